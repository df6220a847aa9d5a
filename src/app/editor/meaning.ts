// The hover on a name, and going to where it is defined.
import { editor, KeyCode, languages, Range, type IPosition } from 'monaco-editor/editor'
import { Places } from '../../engine/base/span.ts'
import { fileText } from '../../engine/workspace/files.ts'
import { isMac } from '../commands/keys.ts'
import { goTo, hasFile, useStore } from '../state/store.ts'
import { addAction } from './actions.ts'
import { markdownOf, plainText } from './help-markdown.ts'
import { askAbout, helpedLanguages } from './help-request.ts'

const meaningAt = (model: editor.ITextModel, position: IPosition) =>
  askAbout(model, (remote, request) => remote.meaning(request, model.getOffsetAt(position)))

async function goToDefinition(model: editor.ITextModel | null, position: IPosition | null): Promise<void> {
  const definition = model && position && (await meaningAt(model, position))?.definition
  if (!definition || !hasFile(definition.file)) return
  const { file, offset } = definition
  const input = offset === 0 ? '' : fileText(file, useStore.getState().workspace.files[file]!)
  goTo(new Places().of({ file, input, begin: offset, end: offset }))
}

export function registerMeaning(): void {
  languages.registerHoverProvider(helpedLanguages, {
    async provideHover(model, position) {
      const found = await meaningAt(model, position)
      if (!found || model.isDisposed()) return undefined
      const { about, definition, from, to } = found
      const paragraphs = about ? markdownOf(about) : []
      if (definition && hasFile(definition.file))
        paragraphs.push(plainText(`F12 or ${isMac ? '⌘' : 'Ctrl'}+click goes to ${definition.file}.`))
      const range = Range.fromPositions(model.getPositionAt(from), model.getPositionAt(to))
      return { range, contents: paragraphs.map((value) => ({ value })) }
    },
  })
  // Monaco's own command wants a model for each target, and a file has none until it has been shown.
  addAction({
    id: 'pipette.goToDefinition',
    label: 'Go to Definition',
    keybindings: [KeyCode.F12],
    precondition: helpedLanguages.map((id) => `editorLangId == ${id}`).join(' || '),
    contextMenuGroupId: 'navigation',
    run: (own) => goToDefinition(own.getModel(), own.getPosition()),
  })
  editor.onDidCreateEditor((created) =>
    created.onMouseUp(({ event, target }) => {
      const isAsked = event.leftButton && (isMac ? event.metaKey : event.ctrlKey)
      if (isAsked && target.type === editor.MouseTargetType.CONTENT_TEXT)
        void goToDefinition(created.getModel(), target.position)
    }),
  )
}
