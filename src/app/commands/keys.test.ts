import { expect, test, vi } from 'vitest'

vi.stubGlobal('navigator', { platform: 'Linux' })
const { isPressed, keyLabel } = await import('./keys.ts')

const press = (key, code, held = '') => ({
  key,
  code,
  ctrlKey: held.includes('ctrl'),
  metaKey: held.includes('meta'),
  altKey: held.includes('alt'),
  shiftKey: held.includes('shift'),
})

test.each([
  ['Mod+S', press('s', 'KeyS', 'ctrl'), false, true],
  ['Mod+S', press('s', 'KeyS', 'ctrl'), true, false],
  ['Mod+S', press('s', 'KeyS', 'meta'), true, true],
  ['Mod+S', press('S', 'KeyS', 'ctrl shift'), false, false],
  ['Mod+S', press('ы', 'KeyS', 'ctrl'), false, true],
  ['Mod+S', press('o', 'KeyS', 'ctrl'), false, false],
  ['Shift+Alt+F', press('Ï', 'KeyF', 'shift alt'), true, true],
  ['Mod+Shift+[', press('{', 'BracketLeft', 'ctrl shift'), false, true],
  ['Mod+Space', press(' ', 'Space', 'ctrl'), false, true],
  ['Shift+F11', press('F11', 'F11', 'shift'), false, true],
  ['F11', press('F11', 'F11', 'shift'), false, false],
])('%s and %j, on a Mac: %s', (key, event, onMac, expected) => expect(isPressed(key, event, onMac)).toBe(expected))

test.each([
  ['Mod+Shift+P', 'Ctrl+Shift+P', '⇧⌘P'],
  ['Shift+Alt+F', 'Shift+Alt+F', '⌥⇧F'],
  ['Alt+ArrowUp', 'Alt+↑', '⌥↑'],
  ['Mod+K Mod+0', 'Ctrl+K Ctrl+0', '⌘K ⌘0'],
  ['Mod++', 'Ctrl++', '⌘+'],
])('%s is shown as %s, or as %s', (key, usual, onMac) =>
  expect([keyLabel(key, false), keyLabel(key, true)]).toEqual([usual, onMac]),
)
