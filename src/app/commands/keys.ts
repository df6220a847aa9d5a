// A key is written as "Mod+Shift+F", "Alt+ArrowUp" or "F9". Mod is Ctrl, or Command on a Mac.

export const isMac = /Mac|iP/.test(navigator.platform)

type Press = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

const signsByCode: Record<string, string> = {
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Comma: ',',
  Period: '.',
  Slash: '/',
}

/** Option on a Mac, and a layout without Latin letters, give another character, so the key's place decides. */
function nameOf({ key, code, shiftKey }: Press): string {
  if (key === ' ') return 'Space'
  if (/^[a-z]$/i.test(key)) return key.toUpperCase()
  const isPlain = /^[!-~]+$/.test(key) && key !== 'Dead' && !(shiftKey && key.length === 1)
  return isPlain ? key : (/^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? signsByCode[code] ?? key)
}

function partsOf(key: string, onMac: boolean): { modifiers: string[]; name: string } {
  const parts = key.split(/\+(?!$)/).map((part) => (part !== 'Mod' ? part : onMac ? 'Meta' : 'Ctrl'))
  const order = onMac ? ['Ctrl', 'Alt', 'Shift', 'Meta'] : ['Ctrl', 'Shift', 'Alt', 'Meta']
  return { modifiers: order.filter((modifier) => parts.includes(modifier)), name: parts.at(-1)! }
}

export function isPressed(key: string, press: Press, onMac = isMac): boolean {
  const { modifiers, name } = partsOf(key, onMac)
  const held = { Ctrl: press.ctrlKey, Alt: press.altKey, Shift: press.shiftKey, Meta: press.metaKey }
  return (
    nameOf(press) === name &&
    Object.entries(held).every(([modifier, isHeld]) => isHeld === modifiers.includes(modifier))
  )
}

const arrows: Record<string, string> = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' }
const macSigns: Record<string, string> = { Ctrl: '⌃', Alt: '⌥', Shift: '⇧', Meta: '⌘', Enter: '↩', Backspace: '⌫' }

/** As this computer's keyboard has it: "Ctrl+Shift+F" or "⇧⌘F". Keys that are pressed in turn have a space between. */
export function keyLabel(keys: string, onMac = isMac): string {
  const label = (key: string) => {
    const { modifiers, name } = partsOf(key, onMac)
    const parts = [...modifiers, arrows[name] ?? name]
    return onMac ? parts.map((part) => macSigns[part] ?? part).join('') : parts.join('+')
  }
  return keys.split(' ').map(label).join(' ')
}
