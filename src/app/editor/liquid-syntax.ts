// What typing, folding and commenting know of the open workspace's dialect, and of a model's language.
import type { editor } from 'monaco-editor/editor'
import type { HostFile, LiquidSyntax } from '../../engine/editing/syntax.ts'
import { askEngine } from '../help/ask-engine.ts'
import { useStore, type State } from '../state/store.ts'
import { loadedLanguages } from './languages.ts'

/** It serves until the engine has answered. */
let syntax: LiquidSyntax = {
  blocks: ['if', 'unless', 'case', 'for', 'tablerow', 'capture', 'comment', 'raw'],
  branches: ['else', 'elsif', 'when'],
  braceComments: false,
  commentNesting: 'none',
}

export const liquidSyntax = (): LiquidSyntax => syntax

const keyOf = ({ workspace }: State): string => `${workspace.dialect} ${workspace.settings?.writtenFor}`

/** `onChange` hears of each answer. */
export function followSyntax(onChange: () => void): void {
  async function ask(state: State) {
    const { dialect, settings } = state.workspace
    const answer = await askEngine((remote) => remote.syntax({ version: 1, dialect, settings, files: {} }))
    if (!answer || keyOf(state) !== keyOf(useStore.getState())) return
    syntax = answer
    onChange()
  }
  void ask(useStore.getState())
  useStore.subscribe((state, before) => keyOf(state) !== keyOf(before) && ask(state))
}

/** Nothing for a template, which is Liquid throughout. */
export function hostFileOf(model: editor.ITextModel, text: string): HostFile | undefined {
  const id = model.getLanguageId()
  if (id === 'liquid') return undefined
  return loadedLanguages.get(id)?.readHostFile?.(text) ?? { parts: [], groups: [], lineComment: '#' }
}
