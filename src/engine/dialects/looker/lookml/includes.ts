import type { Finding } from '../../../base/diagnostics.ts'
import type { LookmlFile, Project } from './project.ts'
import { lookmlFinding, type Parameter, type Text } from './syntax.ts'

/** Another project's files are looked for where Looker shows them. */
export const importedFolder = 'imported_projects'

export function absolute(pattern: string, from: string): string {
  if (pattern.startsWith('//')) return `${importedFolder}/${pattern.slice(2)}`
  const root = from.startsWith(`${importedFolder}/`) ? from.split('/').slice(0, 2) : []
  const parts = pattern.startsWith('/') ? root : from.split('/').slice(0, -1)
  for (const part of pattern.split('/')) {
    if (part === '..') parts.pop()
    else if (part !== '.' && part !== '') parts.push(part)
  }
  return parts.join('/')
}

/** Where in `path` a part of a pattern can end, if it starts at any of `starts`, which ascend. */
function endsOf(part: string, path: string, starts: number[]): number[] {
  if (!part.startsWith('*')) return starts.filter((at) => path.startsWith(part, at)).map((at) => at + part.length)
  const ends: number[] = []
  for (let at = starts[0] ?? Infinity, open = false; at <= path.length; at++) {
    const startsHere = starts.includes(at)
    open = startsHere || (open && (part !== '*' || path[at - 1] !== '/'))
    if (part.endsWith('/') ? startsHere || path[at - 1] === '/' : open) ends.push(at)
  }
  return ends
}

/**
 * `*` stays in one folder and `**` does not. The file's ending may be left off. A regular expression would backtrack
 * without end over a pattern of many stars.
 */
export function matching(pattern: string, paths: string[]): string[] {
  const parts = pattern.match(/\*{2,}\/|\*+|[^*]+/g) ?? []
  return paths.filter((path) =>
    parts
      .reduce((starts, part) => endsOf(part, path, starts), [0])
      .some((end) => /^((\.view|\.explore)?\.lkml|\.lookml)?$/.test(path.slice(end))),
  )
}

function unmatched({ text, span }: Text): Finding | undefined {
  // A model works without its dashboards, and they are often left behind.
  if (/dashboard/.test(text)) return undefined
  const advice = text.startsWith('//') ? ` Put that project's files under ${importedFolder}/.` : ''
  return lookmlFinding('error', `This include does not match any files: "${text}".${advice}`, span)
}

const matchesOf = new WeakMap<Text, { listing: string; paths: string[] }>()

/** The parameters of some files, with each include expanded in place. A file counts once, at its first position. */
export function expandIncludes(roots: LookmlFile[], project: Project, findings: Finding[]): Parameter[] {
  const listing = project.paths.join('\n')
  const seen = new Set<LookmlFile>()
  const missing = new Set<string>()
  const body: Parameter[] = []

  function include(pattern: Text, from: string): void {
    if (matchesOf.get(pattern)?.listing !== listing) {
      matchesOf.set(pattern, { listing, paths: matching(absolute(pattern.text, from), project.paths) })
    }
    const { paths } = matchesOf.get(pattern)!
    const finding = paths.length === 0 && unmatched(pattern)
    // A project that is missing is one fault, however many of its files are included.
    const other = /^\/\/[^/]+\//.exec(pattern.text)?.[0]
    const isMissing = other !== undefined && !listing.includes(absolute(other, from))
    if (finding && !(isMissing && missing.has(other))) findings.push(finding)
    if (finding && isMissing) missing.add(other)
    for (const path of paths) visit(project.files.get(path))
  }

  function visit(file: LookmlFile | undefined): void {
    if (!file || seen.has(file)) return
    seen.add(file)
    for (const parameter of file.body) {
      if (parameter.key === 'include' && parameter.kind === 'scalar') include(parameter.value, file.path)
      else body.push(parameter)
    }
  }

  roots.forEach(visit)
  return body
}
