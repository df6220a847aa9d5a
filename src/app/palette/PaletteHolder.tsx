import { useCommands } from '../commands/registry.ts'
import { closePalette, openPalette, usePalette } from './palette-store.ts'

export function PaletteHolder() {
  useCommands([{ id: 'palette.open', title: 'Help: All commands', key: ['F1', 'Mod+Shift+P'], run: openPalette }])
  const shown = usePalette((state) => state.shown)
  return shown && <shown.Palette commands={shown.commands} onClose={closePalette} />
}
