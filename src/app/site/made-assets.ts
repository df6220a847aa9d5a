// Requests the assets that are no plain file, such as compiled SCSS, as a browser would. Sass takes seconds, so they
// have a thread of their own, and are requested again only when typing pauses in a file that they may depend on.
import { create } from 'zustand'
import { applyEdits, modify } from 'jsonc-parser'
import type { RunResult } from '../../engine/result/result.ts'
import { assetTypeOf, isSass } from '../../engine/workspace/asset-types.ts'
import { contextFile, fileText } from '../../engine/workspace/files.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { EngineClient } from '../../worker/client.ts'
import { threadNamed } from '../state/engine.ts'
import { readJsonFile } from '../state/json-file.ts'
import { useStore } from '../state/store.ts'

const pauseMs = 400
/** A stylesheet that is a template could name new ones without end. */
const mostMade = 100

export const isMade = (path: string): boolean => path === '' || isSass(path)

interface Made {
  /** By the path of its URL, the last answer that worked. An asset that never has is empty. */
  answers: ReadonlyMap<string, RunResult>
  /** The file being compiled, or else the URL being requested. */
  working?: string
}

export const useMadeAssets = create<Made>(() => ({ answers: new Map() }))

const client = new EngineClient(threadNamed('assets'))
/** By the path of its URL, the files that each asset was last made from, and the problems found then. */
const requested = new Map<string, { files: Workspace['files']; problems: RunResult['diagnostics'] }>()
let opening = 0
let turn = 0
let timer: ReturnType<typeof setTimeout> | undefined

/** SCSS reads only stylesheets, images and fonts. A template may read any file, and any variable but the page's request. */
function sourcesOf({ files }: Workspace, urlPath: string, path: string): Workspace['files'] {
  const sources = Object.entries(files).filter(([own]) => !path || assetTypeOf(own) || own.endsWith('manifest.json'))
  const context = !path && readJsonFile(files[contextFile]) ? fileText(contextFile, files[contextFile] ?? '') : ''
  const request = { url: urlPath.split('/').map(encodeURIComponent).join('/') }
  return {
    ...Object.fromEntries(sources),
    [contextFile]: applyEdits(context, modify(context, ['request'], request, {})),
  }
}

const madeAmong = (assets: RunResult['assets'] = {}) => Object.entries(assets).filter(([, path]) => isMade(path))

const sameFiles = (a: Workspace['files'], b: Workspace['files'] = {}): boolean =>
  Object.keys({ ...a, ...b }).every((path) => a[path] === b[path])

function showProblems(urlPaths: string[]): void {
  const problems = urlPaths.flatMap((urlPath) => requested.get(urlPath)?.problems ?? [])
  const { assetProblems = [] } = useStore.getState()
  if (problems.length !== assetProblems.length || problems.some((own, at) => own !== assetProblems[at]))
    useStore.setState({ assetProblems: problems })
}

/** Says whether the workspace is still open. */
async function makeOne(workspace: Workspace, urlPath: string, path: string): Promise<boolean> {
  const files = sourcesOf(workspace, urlPath, path)
  if (sameFiles(files, requested.get(urlPath)?.files)) return true
  useMadeAssets.setState({ working: path || urlPath })
  const outcome = await client.run({ ...workspace, files })
  if (!outcome || useStore.getState().opening !== opening) return false
  const { result } = outcome
  // The page's own run has listed the problems of every template.
  const problems = result.diagnostics.filter(({ file }) => path || file === result.template)
  requested.set(urlPath, { files, problems })
  const { answers } = useMadeAssets.getState()
  if (result.completed || !answers.has(urlPath))
    useMadeAssets.setState({ answers: new Map(answers).set(urlPath, result) })
  return true
}

async function make(workspace: Workspace, ofPage: [urlPath: string, path: string][], ownTurn: number): Promise<void> {
  const wanted = new Map(ofPage)
  for (const [urlPath, path] of wanted) {
    if (!(await makeOne(workspace, urlPath, path)) || turn !== ownTurn) return
    // What a made stylesheet names may have to be made too.
    const named = madeAmong(useMadeAssets.getState().answers.get(urlPath)?.assets)
    if (wanted.size < mostMade) for (const asset of named) wanted.set(...asset)
  }
  useMadeAssets.setState({ working: undefined })
  showProblems([...wanted.keys()])
}

let running = Promise.resolve()

/** Brings the made assets of a page up to date with the workspace. */
export function updateMadeAssets(workspace: Workspace, assets: RunResult['assets']): void {
  if (opening !== useStore.getState().opening) {
    opening = useStore.getState().opening
    client.cancel()
    requested.clear()
    useMadeAssets.setState({ answers: new Map(), working: undefined })
  }
  const wanted = madeAmong(assets)
  const isFirst = wanted.some(([urlPath]) => !requested.has(urlPath))
  const ownTurn = ++turn
  clearTimeout(timer)
  timer = setTimeout(
    () => (running = running.then(() => (turn === ownTurn ? make(workspace, wanted, ownTurn) : undefined))),
    isFirst ? 0 : pauseMs,
  )
}
