// Makes a change to several files, and keeps them in step when it is undone or redone, from the notice or from an editor.
import { keyLabel } from '../commands/keys.ts'
import { currentWorkspace, notify, offerUndo, useStore, type Notice } from '../state/store.ts'
import { changed, inverseOf, obstacleTo, sameText, type ProjectChange } from './project-change.ts'

interface Made {
  /** What an undo would do, or after one, a redo. */
  next: ProjectChange
  last: ProjectChange
  notice?: Notice
}

const mostKept = 20
let history: Made[] = []

useStore.subscribe(({ opening }, before) => void (opening !== before.opening && (history = [])))

function make(change: ProjectChange): void {
  const { workspace, templateFile, dataFile = '' } = useStore.getState()
  const paths = new Map(change.moves)
  const [from, to] = change.moves.find(([path]) => path === templateFile) ?? change.moves[0] ?? []
  useStore.setState({
    workspace: changed(workspace, change),
    templateFile: paths.get(templateFile) ?? templateFile,
    ...(paths.has(dataFile) && { dataFile: paths.get(dataFile) }),
    ...(from && to && { renamed: { from, to, all: paths } }),
  })
}

function reverse(made: Made): void {
  const { next, last } = made
  const { notice } = useStore.getState()
  const obstacle = obstacleTo(currentWorkspace(), next, last)
  if (obstacle)
    return notify({
      tone: 'error',
      text: `Nothing was undone, since ${obstacle} has been edited. In that file, press ${keyLabel('Mod+Z')} until this change is undone too.`,
    })
  if (notice && notice === made.notice) notify(notice.undoes?.earlier)
  Object.assign(made, { next: last, last: next })
  make(next)
}

/** `text` says what was done. */
export function changeProject(change: ProjectChange, text: string): void {
  const made: Made = { next: inverseOf(currentWorkspace(), change), last: change }
  history = [made, ...history.slice(0, mostKept)]
  make(change)
  offerUndo(text, () => made.last === change && reverse(made))
  made.notice = useStore.getState().notice
}

/** Hears that an editor's own undo or redo has changed a file, and takes the other files of that change along. */
export function followEditorUndo(path: string): void {
  const content = currentWorkspace().files[path]
  const made = history.find(({ next }) => Object.hasOwn(next.files, path) && sameText(next.files[path], content))
  if (!made) return
  const count = Object.keys(made.next.files).length
  reverse(made)
  if (count > 1 && !useStore.getState().notice)
    notify({ tone: 'info', text: `That changed all ${count} files together.` })
}
