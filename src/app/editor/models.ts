// Between the workspace's files and places, and Monaco's models and ranges.
import type { editor, IRange } from 'monaco-editor/editor'
import type { Place } from '../../engine/result.ts'
import { useStore } from '../store.ts'

/** Each file of each opened workspace has a model of its own, which keeps its undo history. */
export const modelPath = (opening: number, path: string): string => `pipette:/${opening}/${encodeURIComponent(path)}`

/** Nothing for a model of a workspace that is no longer open. */
export function fileOf({ uri }: editor.ITextModel): string | undefined {
  const [, opening, path] = /^\/(\d+)\/(.*)/s.exec(uri.path) ?? []
  return Number(opening) === useStore.getState().opening ? path : undefined
}

export const rangeOf = ({ line, column, endLine, endColumn }: Place): IRange => ({
  startLineNumber: line,
  startColumn: column,
  endLineNumber: endLine,
  endColumn,
})
