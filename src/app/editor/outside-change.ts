import { monaco } from './monaco.ts'
import { sameEnds } from './same-ends.ts'

const linesOf = (text: string): string[] => text.split(/(?<=\n)/)

/** Replaces only the lines that differ, so that the caret, the scroll and folds stay. It is an undo step of its own. */
export function applyOutsideChange(editor: monaco.editor.ICodeEditor, given: string): void {
  const model = editor.getModel()
  const [shown, text] = [model?.getValue(monaco.editor.EndOfLinePreference.LF) ?? '', given.replace(/\r\n?/g, '\n')]
  if (!model || shown === text) return
  const [before, after] = [linesOf(shown), linesOf(text)]
  const { head, tail } = sameEnds(before, after)
  const range = model.validateRange(new monaco.Range(head + 1, 1, before.length - tail + 1, 1))
  const selection = editor.getSelection()
  const isAboveTail = selection && selection.startLineNumber <= before.length - tail
  model.pushStackElement()
  model.pushEditOperations(
    null,
    [{ range, text: after.slice(head, after.length - tail).join(''), forceMoveMarkers: true }],
    () => null,
  )
  model.pushStackElement()
  // Below the change, the caret has moved along with its line.
  if (isAboveTail) editor.setSelection(selection)
}
