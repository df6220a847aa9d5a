import type { Remote } from 'comlink'
import type { editor } from 'monaco-editor/editor'
import { limits } from '../../engine/base/limits.ts'
import { sourceExtensions } from '../../engine/workspace/catalog.ts'
import { isDataFile } from '../../engine/workspace/files.ts'
import type { HelpQuestion } from '../../worker/help-service.ts'
import type { Service } from '../../worker/service.ts'
import { updateTo } from '../../worker/update.ts'
import { askEngine } from '../help/ask-engine.ts'
import { engine } from '../state/engine.ts'
import { useStore } from '../state/store.ts'
import { fileOf } from './models.ts'

/** A source file's language has its extension for an id. */
export const helpedLanguages = sourceExtensions

/** Asks about a model's text. Gives nothing if the engine does not answer. `isAlone` sends no other file. */
export function askAbout<Answer>(
  model: editor.ITextModel,
  ask: (remote: Remote<Service>, request: HelpQuestion) => Promise<Answer>,
  isAlone = false,
): Promise<Answer | undefined> {
  const { workspace, tables } = useStore.getState()
  const path = fileOf(model)
  const isHelped = helpedLanguages.includes(model.getLanguageId()) && model.getValueLength() <= limits.templateSize
  if (!isHelped || path === undefined) return Promise.resolve(undefined)
  const kept = isAlone ? [] : Object.entries(workspace.files).filter(([name]) => !isDataFile(name))
  const files = Object.fromEntries([...kept, [path, model.getValue()]])
  const update = updateTo({ ...workspace, files }, engine.connect().files)
  return askEngine((remote) => ask(remote, { update, path, tables }))
}
