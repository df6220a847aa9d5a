// What a platform may add to the page. Shared panes ask here, and so never import a platform.
import type { languages } from 'monaco-editor/editor'
import type { ComponentType } from 'react'
import type { HostFile } from '../../engine/editing/syntax.ts'
import type { QueryTrace } from '../../engine/result/result.ts'
import { useStore, type State } from './store.ts'

export interface Language {
  conf: languages.LanguageConfiguration
  language: languages.IMonarchLanguage
  /** For a language that has Liquid in its values. */
  readHostFile?(text: string): HostFile
}

export interface OutputView {
  /** The view with the id `preview` takes the place of the preview. */
  id: string
  label: string
  /** Asked at every change of the store. */
  isOffered(state: State): boolean
  /** `stale` says that the latest run failed. A view in the place of the preview dims what it must by itself. */
  View: ComponentType<{ stale: boolean }>
  /** It shows something other than the answer to the visitor's request. */
  hidesAddressBar?: boolean
}

export interface PlatformParts {
  outputViews?: OutputView[]
  /** For a platform whose queries are not tags with a predicate. */
  queries?: {
    /** Such as "Pick some fields". */
    howToStart: string
    Tree: ComponentType<{ tree: QueryTrace['tree']; lit?: string }>
  }
  /** Styles for the preview of a site, which stand in for scripts that its themes rely on. */
  siteCss?: string
  /** Stands beside the choice of dialect, and on a phone among the settings. */
  Setting?: ComponentType<{ className: string }>
  /** Stands in the footer of each table of the datastore. */
  TableAction?: ComponentType<{ table: string }>
  /** Whether the output needs most of the window. */
  needsRoom?(state: State): boolean
  /** The editor's grammars for the files of its projects. An id is their extension. */
  languages?: { id: string; recognises?(example: string): boolean; load(): Promise<Language> }[]
}

let registered: ReadonlyMap<string, PlatformParts> = new Map()
const noParts: PlatformParts = {}

/** By dialect id. The shell calls it once, before anything is drawn. */
export function registerPlatforms(platforms: ReadonlyMap<string, PlatformParts>): void {
  registered = platforms
}

export const usePlatform = (): PlatformParts =>
  useStore(({ workspace }) => registered.get(workspace.dialect) ?? noParts)

export const platformLanguages = () => [...registered.values()].flatMap((parts) => parts.languages ?? [])
