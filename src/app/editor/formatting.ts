// Asks the engine to format a file, and applies the answer as one undo step.
import { KeyCode, KeyMod, type editor } from 'monaco-editor/editor'
import type { Edit } from '../../engine/editing/syntax.ts'
import type { FormatAnswer } from '../../engine/formatting/format.ts'
import { isDataFile } from '../../engine/workspace/files.ts'
import { registerCommands } from '../commands/registry.ts'
import { askEngine } from '../help/ask-engine.ts'
import { nameOf } from '../navigate/listed-files.ts'
import { headerOf } from '../preview/page-html.ts'
import { goTo, notify, useStore, type Notice } from '../state/store.ts'
import { addAction } from './actions.ts'
import { activeEditor } from './editor-commands.ts'
import { indentUnitOf, lfTextOf, positionsIn } from './lf-text.ts'
import { fileOf } from './models.ts'

/** The texts differ only in whitespace. Changing no more than that keeps the cursor, the folds and the marks in place. */
function whitespaceEdits(old: string, wanted: string): Edit[] {
  const [before, after] = [/[ \t\r\n]*/y, /[ \t\r\n]*/y]
  const edits: Edit[] = []
  for (; before.lastIndex <= old.length; before.lastIndex++, after.lastIndex++) {
    const from = before.lastIndex
    const [was, text] = [before.exec(old)![0], after.exec(wanted)![0]]
    if (was !== text) edits.push({ from, to: before.lastIndex, text })
  }
  return edits
}

function ask(model: editor.ITextModel, path: string, text: string): Promise<FormatAnswer | undefined> {
  const { workspace, shown } = useStore.getState()
  const files = Object.fromEntries(Object.entries(workspace.files).filter(([name]) => !isDataFile(name)))
  const type = shown && headerOf(shown, 'content-type')
  const isPlainText = Boolean(shown?.response?.email) || (type !== undefined && !type.includes('html'))
  const request = { workspace: { ...workspace, files }, path, text, unit: indentUnitOf(model), isPlainText }
  return askEngine((remote) => remote.format(request))
}

/** The last notice of ours, which the next formatting outdates. */
let said: Notice | undefined

function report(path: string, answer: FormatAnswer | undefined, isChanged: boolean): void {
  if (useStore.getState().notice === said) notify(undefined)
  if (!answer) return notify((said = { tone: 'error', text: `${path} was not formatted: the engine is busy.` }))
  if (!answer.reason) return
  const { text, place } = answer.reason
  const action = { label: `Go to ${nameOf(place.file)}:${place.line}`, run: () => goTo(place) }
  const outcome = isChanged ? 'was formatted in part' : 'was not formatted'
  notify((said = { tone: 'info', text: `${path} ${outcome}. ${text}`, action }))
}

async function format(own: editor.ICodeEditor | undefined): Promise<void> {
  const model = own?.getModel()
  const path = model && fileOf(model)
  if (!own || !model || !path) return
  const [old, version] = [lfTextOf(model), model.getVersionId()]
  const answer = await ask(model, path, old)
  // What was typed meanwhile matters more.
  if (own.getModel() !== model || model.getVersionId() !== version) return
  const positions = positionsIn(old)
  const edits = whitespaceEdits(old, answer?.text ?? old).map((edit) => ({
    range: positions.of(edit),
    text: edit.text,
  }))
  own.pushUndoStop()
  own.executeEdits('format', edits)
  own.pushUndoStop()
  report(path, answer, edits.length > 0)
}

export function registerFormatting(): void {
  const [id, label] = ['editor.format', 'Format Document']
  const when = () => activeEditor() !== undefined
  registerCommands([{ id, title: `Editor: ${label}`, key: 'Shift+Alt+F', when, run: () => format(activeEditor()) }])
  // For the context menu.
  const keybindings = [KeyMod.Shift | KeyMod.Alt | KeyCode.KeyF]
  addAction({ id, label, keybindings, contextMenuGroupId: '1_modification', run: format })
}
