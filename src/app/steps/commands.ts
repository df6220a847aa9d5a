import type { Command } from '../commands/registry.ts'
import { chooseOutputView } from '../state/output-view.ts'
import { openSteps } from './choices.ts'

/** What works while the tab is closed. Once it is open, its own commands take these keys over. */
export const stepCommands: Command[] = [
  { id: 'steps.open', title: 'Steps: Step through the render', key: ['F10', 'F8'], run: () => openSteps() },
  {
    id: 'steps.breakpoint',
    title: 'Steps: Set or remove a breakpoint on this line',
    key: 'F9',
    async run() {
      ;(await import('./editor-marks.ts')).toggleBreakpointAtCaret()
      chooseOutputView('steps')
    },
  },
]
