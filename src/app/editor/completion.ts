import { editor, KeyCode, languages, Range } from 'monaco-editor/editor'
import type { Suggestion } from '../../engine/help/dialect-help.ts'
import { onEachEditor } from './actions.ts'
import { markdownOf } from './help-markdown.ts'
import { askAbout, helpedLanguages } from './help-request.ts'

const { CompletionItemKind: Kind, CompletionItemInsertTextRule, CompletionTriggerKind } = languages

const icons: Record<Suggestion['kind'], languages.CompletionItemKind> = {
  tag: Kind.Keyword,
  filter: Kind.Function,
  keyword: Kind.Operator,
  variable: Kind.Variable,
  member: Kind.Field,
  table: Kind.Struct,
  column: Kind.Field,
  file: Kind.File,
  parameter: Kind.Property,
}

/** The latest list, and the offset at which its word starts. */
let offered = { from: 0, labels: new Set<string>() }

const provider: languages.CompletionItemProvider = {
  triggerCharacters: [' ', '.', '"', "'", '{', '[', '|'],
  async provideCompletionItems(model, position, { triggerKind }) {
    const [offset, version] = [model.getOffsetAt(position), model.getVersionId()]
    const found = await askAbout(model, (remote, request) => remote.suggest(request, offset))
    if (!found || model.isDisposed()) return undefined
    const isUnwanted = triggerKind === CompletionTriggerKind.TriggerCharacter && !found.eager
    // Monaco does not ask again for a word that was begun while it waited, so that word gets this answer.
    const wordBegun =
      version !== model.getVersionId() && model.getWordAtPosition(position)?.startColumn === position.column
    if (isUnwanted && !wordBegun) return undefined
    offered = { from: found.from, labels: new Set(found.items.map(({ label }) => label.toLowerCase())) }
    const { lineNumber, column } = position
    const range = new Range(
      lineNumber,
      Math.max(1, column - offset + found.from),
      lineNumber,
      column + found.to - offset,
    )
    const suggestions = found.items.map(({ label, kind, detail, snippet, about }, index) => ({
      label: { label, description: detail },
      kind: icons[kind],
      insertText: snippet ?? label,
      insertTextRules: snippet ? CompletionItemInsertTextRule.InsertAsSnippet : undefined,
      documentation: about && { value: markdownOf(about).join('\n\n') },
      sortText: String(index).padStart(5, '0'),
      range,
    }))
    return { suggestions }
  },
}

/** Enter starts a new line after a whole word or no word at all, unless the user has moved through the list. */
function keepEnter(own: editor.ICodeEditor): void {
  let hasChosen = false
  own.onDidChangeModelContent(() => (hasChosen = false))
  own.onKeyDown(({ keyCode, ctrlKey }) => {
    const [model, position] = [own.getModel(), own.getPosition()]
    if (keyCode === KeyCode.DownArrow || keyCode === KeyCode.UpArrow || (ctrlKey && keyCode === KeyCode.Space))
      hasChosen = true
    if (keyCode !== KeyCode.Enter || hasChosen || !model || !position) return
    const typed = model.getValueInRange(Range.fromPositions(model.getPositionAt(offered.from), position))
    if (typed === '' || offered.labels.has(typed.toLowerCase())) own.trigger('keyboard', 'hideSuggestWidget', null)
  })
}

export function registerCompletion(): void {
  languages.registerCompletionItemProvider(helpedLanguages, provider)
  onEachEditor((created) => {
    const options: editor.IEditorOptions & editor.IGlobalEditorOptions = {
      quickSuggestions: { other: true, strings: true, comments: false },
      wordBasedSuggestions: 'off',
      suggest: { showWords: false, snippetsPreventQuickSuggestions: false },
    }
    created.updateOptions(options)
    keepEnter(created)
  })
}
