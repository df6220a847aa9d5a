import { Printer } from 'lucide-react'
import { keyLabel } from '../commands/keys.ts'
import { useCommands } from '../commands/registry.ts'
import { IconButton } from '../controls/IconButton.tsx'
import { mostPortions, pageHtml } from '../preview/page-html.ts'
import { printHtml } from '../preview/print.ts'
import { dressFor } from '../site/use-assets.ts'
import { useStore } from '../state/store.ts'

function print() {
  const { shown, trust } = useStore.getState()
  if (shown) void printHtml(pageHtml(shown, mostPortions), trust, dressFor(shown))
}

const [label, key] = ['Print, or save as PDF', 'Shift+Alt+P']

export function PrintButton() {
  useCommands([{ id: 'output.print', title: `Output: ${label}`, key, run: print }])
  return (
    <IconButton label={label} title={`${label} (${keyLabel(key)})`} onClick={print}>
      <Printer />
    </IconButton>
  )
}
