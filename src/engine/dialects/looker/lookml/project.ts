// The first stage: a workspace's files in, parsed LookML out.
import type { Finding } from '../../../base/diagnostics.ts'
import { limits } from '../../../base/limits.ts'
import { startOf } from '../../../base/span.ts'
import type { Job } from '../../../job/job.ts'
import { extensionOf, isDataFile, sameContent, type Files } from '../../../workspace/files.ts'
import type { FileContent } from '../../../workspace/schema.ts'
import { applyConstants, importedConstants, readConstants, type Constants } from './constants.ts'
import { importedFolder } from './includes.ts'
import { checkParameters } from './known-parameters.ts'
import { parseLookml } from './parse.ts'
import { lookmlFinding, type Parameter } from './syntax.ts'

export interface LookmlFile {
  path: string
  body: Parameter[]
  findings: Finding[]
  userAttributes: string[]
}

export interface Project {
  /** In path order. */
  files: Map<string, LookmlFile>
  /** Every path of the workspace, LookML or not. */
  paths: string[]
  manifest?: LookmlFile
  /** The constants that the file at a path can use. */
  constantsFor(path: string): Constants
}

interface Parsed {
  content: FileContent | undefined
  /** The constants that it was read with, if it uses any. */
  constants?: Constants
  file: LookmlFile
}

/** The files of the last run. Later stages cache by their identity, so an edit redoes only what depends on it. */
let lastRun = new Map<string, Parsed>()

export const sameConstants = (a: Constants, b: Constants | undefined): boolean =>
  a.size === b?.size &&
  [...a].every(([name, { text, span }]) => b.get(name)?.text === text && b.get(name)!.span.input === span.input)

export const isDashboardFile = (path: string): boolean => path.endsWith('.dashboard.lookml') && !isDataFile(path)

const oldLookml = 'This is the old YAML form of LookML, which Pipette does not read. Views and models are .lkml files.'
const manifestPath = new RegExp(`^(${importedFolder}/[^/]+/)?manifest\\.lkml$`)
const attributeUse = /_user_attributes(?:\[\s*\\?['"]|\.)(\w+)|\buser_attribute:\s*"?(\w+)/g

/** A check that depends on nothing but one file, so that its findings are cached with the file. */
type FileCheck = (body: Parameter[], findings: Finding[]) => void

function parseFile(
  files: Files,
  path: string,
  constants: Constants | undefined,
  check: FileCheck,
): Omit<Parsed, 'content'> {
  const source = files.source(path)
  if (source.end > limits.templateSize) {
    const message = `${path} passes the limit of 2 MB for one LookML file.`
    const findings: Finding[] = [{ severity: 'error', code: 'limit', message, span: startOf(path) }]
    return { file: { path, body: [], findings, userAttributes: [] } }
  }
  const parsed = parseLookml(source)
  const findings = parsed.error ? [parsed.error] : []
  const used = /@\\?\{/.test(source.input) ? constants : undefined
  const body = used ? applyConstants(parsed.body, used, findings) : parsed.body
  checkParameters(body, findings)
  check(body, findings)
  const userAttributes = [...source.input.matchAll(attributeUse)].map((match) => (match[1] ?? match[2])!)
  return { constants: used, file: { path, body, findings, userAttributes } }
}

export function parseProject(job: Job, check: FileCheck): Project {
  const earlier = lastRun
  const current = new Map<string, Parsed>()
  const load = (path: string, constants?: Constants): LookmlFile => {
    const content = job.files.contents.get(path)
    let parsed = earlier.get(path)
    if (
      !parsed ||
      !sameContent(parsed.content, content) ||
      (parsed.constants && !sameConstants(parsed.constants, constants))
    ) {
      job.checkTime()
      parsed = { content, ...parseFile(job.files, path, constants, check) }
    }
    current.set(path, parsed)
    for (const finding of parsed.file.findings) job.diagnostics.add(finding)
    return parsed.file
  }

  const paths = job.files.paths.toSorted()
  const own = paths.filter((path) => extensionOf(path) === 'lkml' && !isDataFile(path))
  const old = own.length === 0 && paths.find((path) => /\.(view|model)\.lookml$/.test(path))
  if (old) job.diagnostics.add(lookmlFinding('error', oldLookml, startOf(old)))
  const manifestIn = (folder: string) =>
    own.includes(`${folder}manifest.lkml`) ? load(`${folder}manifest.lkml`) : undefined
  const manifest = manifestIn('')
  const constants = new Map([['', readConstants(manifest?.body ?? [])]])
  const constantsFor = (path: string): Constants => {
    const name = path.startsWith(`${importedFolder}/`) ? path.split('/')[1]! : ''
    if (!constants.has(name)) {
      const imported = manifestIn(`${importedFolder}/${name}/`)
      constants.set(name, importedConstants(name, imported?.body ?? [], manifest?.body ?? []))
    }
    return constants.get(name)!
  }
  const files = new Map(
    own.filter((path) => !manifestPath.test(path)).map((path) => [path, load(path, constantsFor(path))]),
  )
  lastRun = current
  return { files, paths, manifest, constantsFor }
}
