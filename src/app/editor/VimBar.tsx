import type { editor as monacoEditor } from 'monaco-editor/editor'
import { initVimMode, VimMode } from 'monaco-vim'
import { useEffect, useRef } from 'react'
import { runCommandNamed } from '../commands/registry.ts'
import './vim-bar.css'

Object.assign(VimMode.commands, { save: () => runCommandNamed('workspace.save') })

/** Gives an editor Vim's keys, and shows its mode and its command line. */
export default function VimBar({ editor }: { editor: monacoEditor.IStandaloneCodeEditor }) {
  const bar = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const vim = initVimMode(editor, bar.current)
    return () => vim.dispose()
  }, [editor])
  return <div ref={bar} className="vim-bar" data-testid="vim" />
}
