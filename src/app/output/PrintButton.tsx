import { Printer } from 'lucide-react'
import { useCommands } from '../commands/registry.ts'
import { IconButton } from '../controls/IconButton.tsx'
import { printKeyOpensFile } from '../navigate/navigation.ts'
import { mostPortions, pageHtml } from '../preview/page-html.ts'
import { printHtml } from '../preview/print.ts'
import { dressFor } from '../site/use-assets.ts'
import { useStore } from '../state/store.ts'

function print() {
  const { shown, trust } = useStore.getState()
  if (shown) void printHtml(pageHtml(shown, mostPortions), trust, dressFor(shown))
}

/** The browser's print shortcut prints the output too, since nobody wants the editors on paper. */
export function PrintButton() {
  useCommands(() => [
    { id: 'output.print', title: 'Output: Print, or save as PDF', key: printKeyOpensFile() ? [] : 'Mod+P', run: print },
  ])
  return (
    <IconButton label="Print, or save as PDF" onClick={print}>
      <Printer />
    </IconButton>
  )
}
