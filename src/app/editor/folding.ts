// Other languages fold by their indentation, as Monaco does by itself.
import { Emitter, languages } from 'monaco-editor/editor'
import { foldsOf } from '../../engine/editing/folding.ts'
import { helpedLanguages } from './help-request.ts'
import { loadLanguage } from './languages.ts'
import { lfTextOf } from './lf-text.ts'
import { followSyntax, hostFileOf, liquidSyntax } from './liquid-syntax.ts'

export function registerFolding(): void {
  const changes = new Emitter<languages.FoldingRangeProvider>()
  const provider: languages.FoldingRangeProvider = {
    onDidChange: changes.event,
    async provideFoldingRanges(model) {
      await loadLanguage(model.getLanguageId())
      if (model.isDisposed()) return []
      const text = lfTextOf(model)
      return foldsOf(text, liquidSyntax(), hostFileOf(model, text)).map(({ start, end, isComment }) => ({
        start,
        end,
        kind: isComment ? languages.FoldingRangeKind.Comment : undefined,
      }))
    },
  }
  languages.registerFoldingRangeProvider(helpedLanguages, provider)
  followSyntax(() => changes.fire(provider))
}
