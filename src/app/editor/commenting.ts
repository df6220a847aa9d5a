// Takes the place of Monaco's line comments in templates and in the languages that hold Liquid.
import { editor, KeyCode, KeyMod, Selection } from 'monaco-editor/editor'
import { toggleComment, type Toggle } from '../../engine/editing/comments.ts'
import { reportFailure } from '../state/store.ts'
import { addActionTo, onEachEditor } from './actions.ts'
import { helpedLanguages } from './help-request.ts'
import { lfTextOf, offsetIn, positionsIn } from './lf-text.ts'
import { hostFileOf, liquidSyntax } from './liquid-syntax.ts'

const { CtrlCmd, chord } = KeyMod

const actions = [
  { id: 'editor.action.commentLine', key: CtrlCmd | KeyCode.Slash, allows: () => true },
  {
    id: 'editor.action.addCommentLine',
    key: chord(CtrlCmd | KeyCode.KeyK, CtrlCmd | KeyCode.KeyC),
    allows: ({ removes }: Toggle) => !removes,
  },
  {
    id: 'editor.action.removeCommentLine',
    key: chord(CtrlCmd | KeyCode.KeyK, CtrlCmd | KeyCode.KeyU),
    allows: ({ removes }: Toggle) => removes,
  },
]

function comment(own: editor.ICodeEditor, allows: (toggle: Toggle) => boolean): void {
  const model = own.getModel()!
  const text = lfTextOf(model)
  const [host, positions] = [hostFileOf(model, text), positionsIn(text)]
  const ranges = own.getSelections()!.map((selection) => ({
    from: offsetIn(model, selection.getStartPosition()),
    to: offsetIn(model, selection.getEndPosition()),
  }))
  // Two cursors may ask for the same lines.
  const toggles: Toggle[] = []
  for (const range of ranges.sort((a, b) => a.from - b.from)) {
    const toggle = toggleComment(text, range, liquidSyntax(), host)
    if (allows(toggle) && toggle.edits[0]!.from > (toggles.at(-1)?.edits.at(-1)!.to ?? -1)) toggles.push(toggle)
  }
  const [only] = toggles.length === 1 ? toggles : []
  if (only?.widened) own.setSelection(positions.of(only.widened))
  const edits = toggles
    .flatMap((toggle) => toggle.edits)
    .map((edit) => ({ range: positions.of(edit), text: edit.text }))
  own.pushUndoStop()
  own.executeEdits('comment', edits)
  if (only?.cursor) own.setSelection(Selection.fromPositions(positionsIn(lfTextOf(model)).at(only.cursor)))
  own.pushUndoStop()
}

function replaceActions(own: editor.IStandaloneCodeEditor): void {
  for (const { id, key, allows } of actions) {
    const usual = own.getAction(id)!
    function run() {
      if (!helpedLanguages.includes(own.getModel()!.getLanguageId())) return usual.run()
      try {
        comment(own, allows)
      } catch (error) {
        reportFailure(error)
      }
    }
    addActionTo(own, { id, label: usual.label, keybindings: [key], keybindingContext: 'editorTextFocus', run })
  }
}

export function registerCommenting(): void {
  onEachEditor(replaceActions)
}
