import { editor } from 'monaco-editor/editor'

/** Gives every editor an action. Unlike one of `addEditorAction`, it is among those that the palette lists. */
export function addAction(action: editor.IActionDescriptor): void {
  const add = (own: editor.ICodeEditor) => {
    const added = (own as editor.IStandaloneCodeEditor).addAction(action)
    own.onDidDispose(() => added.dispose())
  }
  editor.getEditors().forEach(add)
  // The editor is still being constructed when this is heard.
  editor.onDidCreateEditor((created) => queueMicrotask(() => add(created)))
}
