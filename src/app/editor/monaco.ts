// Monaco, bundled, with only the features that the panes use.
import { loader } from '@monaco-editor/react'
import * as monaco from 'monaco-editor/editor'
import EditorWorker from 'monaco-editor/editor/editor.worker?worker'
import 'monaco-editor/editor/contrib/suggest/browser/suggestController'
import 'monaco-editor/features/bracketMatching/register'
import 'monaco-editor/features/clipboard/register'
import 'monaco-editor/features/codeEditor/register'
import 'monaco-editor/features/codicon/register'
import 'monaco-editor/features/comment/register'
import 'monaco-editor/features/contextmenu/register'
import 'monaco-editor/features/cursorUndo/register'
import 'monaco-editor/features/find/register'
import 'monaco-editor/features/folding/register'
import 'monaco-editor/features/gotoError/register'
import 'monaco-editor/features/gotoLine/register'
import 'monaco-editor/features/hover/register'
import 'monaco-editor/features/lineSelection/register'
import 'monaco-editor/features/linesOperations/register'
import 'monaco-editor/features/multicursor/register'
import 'monaco-editor/features/placeholderText/register'
import 'monaco-editor/features/snippet/register'
import 'monaco-editor/features/toggleTabFocusMode/register'
import 'monaco-editor/features/wordOperations/register'
import { hasFile, useStore } from '../state/store.ts'
import { registerClosing } from './closing.ts'
import { registerCommenting } from './commenting.ts'
import { registerFormatting } from './formatting.ts'
import { registerFolding } from './folding.ts'
import { registerCompletion } from './completion.ts'
import { registerDialectColours } from './dialect-colours.ts'
import { registerEditorCommands } from './editor-commands.ts'
import { registerLanguages } from './languages.ts'
import { registerMeaning } from './meaning.ts'
import { fileOf } from './models.ts'
import { defineThemes } from './themes.ts'
import './widgets.css'
import { registerReferences } from './references.ts'

export { monaco }

self.MonacoEnvironment = { getWorker: () => new EditorWorker() }
loader.config({ monaco })
registerLanguages()
registerCompletion()
registerClosing()
registerCommenting()
registerFolding()
registerFormatting()
registerMeaning()
registerReferences()
registerEditorCommands()
registerDialectColours()
defineThemes()

// Once the editors have moved on, the models of closed workspaces and deleted files are dropped.
useStore.subscribe((state, before) => {
  if (
    state.opening === before.opening &&
    Object.keys(before.workspace.files).every((path) => path in state.workspace.files)
  )
    return
  setTimeout(() => {
    for (const model of monaco.editor.getModels()) {
      const file = fileOf(model)
      if ((file === undefined || !hasFile(file)) && !model.isAttachedToEditor()) model.dispose()
    }
  }, 100)
})
