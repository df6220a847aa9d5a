// How this browser's user likes the editors. It is no part of a workspace.
import { create } from 'zustand'
import { readLocal, writeLocal } from '../state/local.ts'
import { paneOf } from '../state/store.ts'
import { fontSizes, readEditorSettings, type EditorSettings } from './stored-settings.ts'

const key = 'pipette.editor'

export const useEditorSettings = create<EditorSettings>(() => readEditorSettings(readLocal(key)))

addEventListener('storage', (event) => {
  if (event.key === key) useEditorSettings.setState(readEditorSettings(readLocal(key)))
})

/** A setting that is `undefined` goes back to its default. */
export function changeEditorSettings(changes: Partial<EditorSettings>): void {
  const text = JSON.stringify({ ...useEditorSettings.getState(), ...changes })
  useEditorSettings.setState(readEditorSettings(text))
  writeLocal(key, text)
}

export function changeFontSize(step: 1 | -1): void {
  const fontSize = fontSizes[fontSizes.indexOf(useEditorSettings.getState().fontSize) + step]
  if (fontSize) changeEditorSettings({ fontSize })
}

export const wraps = (wrap: EditorSettings['wrap'], path: string): boolean =>
  wrap === 'always' || (wrap === 'templates' && paneOf(path) === 'template')

/** Turns wrapping on or off for a file, and leaves the other panes as they are if it can. */
export function toggleWrap(path: string): void {
  const isWanted = !wraps(useEditorSettings.getState().wrap, path)
  changeEditorSettings({ wrap: wraps('templates', path) === isWanted ? 'templates' : isWanted ? 'always' : 'never' })
}
