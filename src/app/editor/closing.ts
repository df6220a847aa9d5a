// Applies the rules of engine/editing/typing.ts after each edit at the cursor.
import { editor, KeyCode, Range, Selection } from 'monaco-editor/editor'
import { wholeTemplate, type Edit } from '../../engine/editing/syntax.ts'
import { assistTyping, textOf, type Closer, type Typing } from '../../engine/editing/typing.ts'
import { onEachEditor } from './actions.ts'
import { helpedLanguages } from './help-request.ts'
import { indentUnitOf, lfTextOf, offsetIn, positionsIn } from './lf-text.ts'
import { hostFileOf, liquidSyntax } from './liquid-syntax.ts'

const longestAssisted = 500_000

/** Counted from the end of the file, a closer's place holds while the user types before it. */
type Placed = Closer & { fromEnd: number }

/** Parts the closers that stand right at the cursor from those further on, and drops any that were passed or edited. */
function around(text: string, cursor: number, placed: Placed[]): { typing: Typing; later: Placed[] } {
  const [closers, later]: [Placed[], Placed[]] = [[], []]
  let end = cursor
  for (const closer of placed) {
    const at = text.length - closer.fromEnd
    if (at < end || !text.startsWith(closer.text, at)) continue
    if (at === end) end += closer.text.length
    ;(at < end ? closers : later).push(closer)
  }
  return { typing: { before: text.slice(0, cursor), closers, after: text.slice(end) }, later }
}

function place({ closers, after }: Typing): Placed[] {
  let fromEnd = after.length
  return closers
    .toReversed()
    .map((closer) => ({ ...closer, fromEnd: (fromEnd += closer.text.length) }))
    .toReversed()
}

/** The stretch around the cursor that differs, if any does. */
function editBetween(old: Typing, wanted: Typing): Edit | undefined {
  const cursor = old.before.length
  let same = old.before === wanted.before ? cursor : 0
  while (same < cursor && old.before[same] === wanted.before[same]) same++
  const ahead = (typing: Typing) => textOf({ ...typing, before: '', after: '' })
  const removed = ahead(old).length + old.after.length - wanted.after.length
  const [from, to, text] = [same, cursor + removed, wanted.before.slice(same) + ahead(wanted)]
  return textOf(old).slice(from, to) === text ? undefined : { from, to, text }
}

function assist(own: editor.ICodeEditor): void {
  let placed: Placed[] = []
  let isOwnEdit = false
  let isEnterDown = false
  /** Text that a keyboard hands over at once arrives as a run of single characters. */
  let isRun = false

  function keyOf({ changes: [change, ...others] }: editor.IModelContentChangedEvent): string | undefined {
    if (isRun || !change || others.length > 0) return undefined
    if (/^\r?\n[ \t]*$/.test(change.text)) return isEnterDown ? '\n' : undefined
    return change.text.length === 1 ? change.text : undefined
  }

  function follow(model: editor.ITextModel, selection: Selection, key: string | undefined): void {
    const text = lfTextOf(model)
    const { typing, later } = around(text, offsetIn(model, selection.getPosition()), placed)
    const wanted = assistTyping(typing, {
      key,
      syntax: liquidSyntax(),
      unit: indentUnitOf(model),
      partAt: (file, at) =>
        (hostFileOf(model, file)?.parts ?? [wholeTemplate(file)]).find(({ from, to }) => from <= at && at <= to),
    })
    placed = [...place(wanted), ...later]
    const edit = wanted !== typing && editBetween(typing, wanted)
    if (!edit) return
    const cursor = Selection.fromPositions(positionsIn(wanted.before).at(wanted.before.length))
    isOwnEdit = true
    // From any other source, the edit would close the suggestions.
    own.executeEdits('keyboard', [{ range: positionsIn(text).of(edit), text: edit.text }], [cursor])
    isOwnEdit = false
  }

  own.onKeyDown(({ keyCode }) => (isEnterDown = keyCode === KeyCode.Enter))
  own.onDidChangeModel(() => (placed = []))
  own.onDidChangeModelContent((event) => {
    const [model, [selection, ...others] = []] = [own.getModel()!, own.getSelections() ?? undefined]
    if (isOwnEdit || !helpedLanguages.includes(model.getLanguageId())) return
    if (event.versionId !== model.getVersionId()) return void (isRun = true)
    const key = keyOf(event)
    // An edit before an opening tag moves that, so its closer is now ordinary text.
    const starts = event.changes.map(({ range }) => offsetIn(model, Range.getStartPosition(range)))
    placed = placed.filter(({ opener }) => starts.every((start) => start > opener))
    isRun = isEnterDown = false
    const isTyping = own.hasTextFocus() && !event.isUndoing && !event.isRedoing && others.length === 0
    if (!isTyping || !selection?.isEmpty() || model.getValueLength() > longestAssisted) placed = []
    else if ((key || placed.length > 0) && !own.inComposition) follow(model, selection, key)
  })
}

export function registerClosing(): void {
  onEachEditor(assist)
}
