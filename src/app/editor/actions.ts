import { editor } from 'monaco-editor/editor'

/** Calls back for the editors that exist, and for each later one. */
export function onEachEditor(prepare: (own: editor.IStandaloneCodeEditor) => void): void {
  const call = (own: editor.ICodeEditor) => prepare(own as editor.IStandaloneCodeEditor)
  editor.getEditors().forEach(call)
  // The editor is still being constructed when this is heard.
  editor.onDidCreateEditor((created) => queueMicrotask(() => call(created)))
}

export function addActionTo(own: editor.IStandaloneCodeEditor, action: editor.IActionDescriptor): void {
  const added = own.addAction(action)
  own.onDidDispose(() => added.dispose())
}

/** Gives every editor an action. Unlike one of `addEditorAction`, it is among those that the palette lists. */
export const addAction = (action: editor.IActionDescriptor): void => onEachEditor((own) => addActionTo(own, action))
