// Finding references and renaming from the editor. Monaco's own would want a model for every file.
import { editor, KeyCode, KeyMod } from 'monaco-editor/editor'
import { followEditorUndo } from '../navigate/undo.ts'
import { reportFailure } from '../state/store.ts'
import { addAction } from './actions.ts'
import { fileOf } from './models.ts'

const atCaret = (verb: 'showReferences' | 'startRename') => async (own: editor.ICodeEditor) => {
  const [model, position] = [own.getModel(), own.getSelection()?.getStartPosition()]
  const path = model && fileOf(model)
  if (!path || !position) return
  // The model has one kind of line end, where the file may have both, so the place goes by its line.
  const place = { path, line: position.lineNumber, column: position.column }
  await import('../navigate/refactoring.ts').then((verbs) => verbs[verb](verbs.subjectAt(place))).catch(reportFailure)
}

export function registerReferences(): void {
  addAction({
    id: 'pipette.findReferences',
    label: 'Find All References',
    keybindings: [KeyMod.Shift | KeyCode.F12],
    contextMenuGroupId: 'navigation',
    contextMenuOrder: 2,
    run: atCaret('showReferences'),
  })
  addAction({
    id: 'pipette.rename',
    label: 'Rename Everywhere',
    keybindings: [KeyCode.F2],
    contextMenuGroupId: '1_modification',
    run: atCaret('startRename'),
  })
  editor.onDidCreateModel((model) =>
    model.onDidChangeContent(({ isUndoing, isRedoing }) => {
      const path = (isUndoing || isRedoing) && fileOf(model)
      // The store hears of the same change in a moment.
      if (path) queueMicrotask(() => followEditorUndo(path))
    }),
  )
}
