import { fixedFiles, isCurrent } from '../../engine/fixes.ts'
import type { Diagnostic, QuickFix } from '../../engine/result.ts'
import { chooseDialect } from '../starters.ts'
import { changeWorkspace, goTo, notify, offerUndo, setDialect, useStore } from '../store.ts'

const currentFiles = () => useStore.getState().workspace.files

async function switchDialect({ title }: QuickFix, dialect: string): Promise<void> {
  const before = useStore.getState().workspace.dialect
  if (dialect === before) return
  await chooseDialect(dialect)
  // The offer of a starter matters more, and the dialect menu can still go back.
  if (!useStore.getState().notice) offerUndo(`Applied "${title}".`, () => setDialect(before))
}

function editFiles(fix: QuickFix): void {
  const before = currentFiles()
  const fixed = fixedFiles(fix, before)
  if (!fixed) return
  changeWorkspace({ files: { ...before, ...fixed } })
  offerUndo(`Applied "${fix.title}".`, () => {
    const paths = Object.keys(fixed)
    if (paths.some((path) => currentFiles()[path] !== fixed[path] && currentFiles()[path] !== before[path])) {
      return notify({ tone: 'info', text: 'The file has changed since that fix. Undo it in the editor instead.' })
    }
    changeWorkspace({ files: { ...currentFiles(), ...Object.fromEntries(paths.map((path) => [path, before[path]!])) } })
  })
}

/** Applies a problem's fix, unless the text has changed since the run, and takes the focus to the place. */
export function applyFix({ fix, ...place }: Diagnostic): void {
  if (!fix || !isCurrent(fix, currentFiles())) return
  if (fix.dialect) void switchDialect(fix, fix.dialect)
  else editFiles(fix)
  goTo(place)
}
