// The tags that name a file, and how they follow it when it moves.
import { Fault } from '../base/fault.ts'
import type { Edit } from '../base/fixes.ts'
import { within } from '../base/span.ts'
import { entryOf, isDataFile } from '../workspace/files.ts'
import { baseFolder } from '../workspace/layers.ts'
import { Bindings, lastSegment } from './bindings.ts'
import type { Call } from './markup-reader.ts'
import { partialPath, unreadDoubts, type Templates } from './templates.ts'
import { holds, type Change, type Doubt, type Moves, type Sources, type Usage } from './usage.ts'
import { isVariableName } from './variables.ts'
import { escapePattern, matchesIn, textPaths } from './words.ts'

const withoutEnding = (path: string): string => path.replace(/(\.html)?\.liquid$/i, '')
const withoutUnderscore = (path: string): string => path.replace(/(^|\/)_(?=[^/]*$)/, '$1')
const bareName = (path: string): string => lastSegment(withoutUnderscore(withoutEnding(path)))

/** The shortest name that finds a path, in the style of the name that is `written`. */
function spellingOf(path: string, written: string, finds: (name: string) => boolean): string | undefined {
  const parts = path.split('/')
  const tails = parts.map((_, at) => parts.slice(parts.length - 1 - at).join('/'))
  const short = tails.flatMap((tail) => [withoutUnderscore(withoutEnding(tail)), withoutEnding(tail)])
  const names = /\.\w+$/.test(written) ? [...tails, ...short] : [...short, ...tails]
  const lead = /^\.?\//.exec(written)?.[0] ?? ''
  return [...names.map((name) => lead + name), ...names].find((name) => !/["'{}%]/.test(name) && finds(name))
}

/** `render 'card' with x` calls its value `card`, so a partial of another name needs `as card`. */
function keepSubjectName(call: Call, next: string, sources: Sources, templates: Templates): Change {
  const [before, after] = [lastSegment(call.name!.text), lastSegment(next)]
  const none = { edits: [], doubts: [] }
  if (call.hasAlias || !(call.subjectEnd ?? call.kind.passesNamesake)) return none
  if (before === after && (call.subjectEnd ?? call.name!.text.includes('/') === next.includes('/'))) return none
  const isUsed = (name: string): boolean => {
    if (!isVariableName(name)) return false
    const bindings = new Bindings(sources, templates, name)
    const isSetByCaller = bindings.sites.some(({ span, isDefinition }) => isDefinition && span.file === call.tag.file)
    return bindings.effects.get(bindings.calleeOf(call)!)!.touches || (!call.subjectEnd && isSetByCaller)
  }
  const used = [before, after].find(isUsed)
  if (used === undefined) return none
  if (call.subjectEnd && isVariableName(before))
    return { ...none, edits: [{ span: call.subjectEnd, text: ` as ${before}` }] }
  const message = `This passes a variable of its partial's name, so "${used}" may get another value.`
  return { ...none, doubts: [{ message, span: call.tag }] }
}

/** What else may find a file by its name: the platform, a name that is worked out, or a URL. */
function unseenUsesOf(path: string, next: string, sources: Sources, { byPath, targets }: Templates): Doubt[] {
  const { files, workspace, rules } = sources
  const start = within(files.source(path), 0, 0)
  const template = byPath.get(path)
  const doubts: Doubt[] = []
  const isNamed = [...targets.values()].includes(path)
  const isRouted = template && !isNamed && workspace.settings?.routes === true
  if (isRouted || [path, next].some((own) => rules.platformTemplates?.test(own)))
    doubts.push({ message: `The platform may look for ${path} by its path.`, span: start })
  if (files.has(baseFolder + path))
    doubts.push({ message: `${path} will no longer take the place of the base theme's file.`, span: start })
  const calls = [...byPath.values()].flatMap((own) => own.calls)
  const unknown = calls.filter(({ name }) => !name)
  if (template && (unknown.length === 0 || path === entryOf(workspace))) return doubts
  if (template && !isNamed) doubts.push({ message: `This may name ${path}.`, span: unknown[0]!.tag })
  const name = escapePattern(template ? bareName(path) : lastSegment(path))
  const pattern = new RegExp(template ? `(?<=["'/])${name}(?=["'])` : `(?<![\\w.-])${name}(?![\\w-])`, 'g')
  for (const span of textPaths(files).flatMap((own) => matchesIn(files.source(own), pattern))) {
    const isCall = calls.some(({ name: written }) => written && holds(written.span, span.file!, span.begin))
    if (!isCall) doubts.push({ message: `This may name ${path}, and is not changed.`, span })
  }
  return doubts
}

export function followMoves(sources: Sources, templates: Templates, moves: Moves): Change {
  const paths = new Set(sources.files.paths.map((path) => moves.get(path) ?? path))
  const all = [...templates.byPath.values()]
  const edits: Edit[] = []
  const doubts = unreadDoubts(all, [...moves.keys()].map(bareName))
  for (const { calls } of all) {
    for (const call of calls) {
      if (!call.name) continue
      const { text, span } = call.name
      const before = templates.targets.get(call)
      const wanted = before && (moves.get(before) ?? before)
      const finds = (name: string) => partialPath(sources, call, name, paths) === wanted
      if (!wanted || finds(text)) continue
      const next = call.kind.fixedName ? undefined : spellingOf(wanted, text, finds)
      if (next === undefined) {
        doubts.push({ message: `This tag cannot name ${wanted}.`, span: call.tag })
        continue
      }
      const subject = keepSubjectName(call, next, sources, templates)
      const needsQuotes = /[\s,]/.test(next) && !/["']/.test(span.input[span.begin - 1]!)
      edits.push({ span, text: needsQuotes ? `'${next}'` : next }, ...subject.edits)
      doubts.push(...subject.doubts)
    }
  }
  for (const [path, next] of moves) if (!isDataFile(path)) doubts.push(...unseenUsesOf(path, next, sources, templates))
  return { edits, moves, doubts }
}

/** A new name keeps the folder that the old one left out, and the file's ending. */
function pathFor(path: string, written: string, name: string): string {
  const ending = /\.\w+$/.test(name) ? '' : (/(\.html)?\.\w+$/.exec(path)?.[0] ?? '')
  const depth = written.replace(/^\.?\//, '').split('/').length
  const folder = path.split('/').slice(0, -depth)
  const underscore = lastSegment(path).startsWith('_') && !lastSegment(written).startsWith('_') ? '_' : ''
  return [...folder, name.replace(/^\.?\//, '').replace(/[^/]*$/, `${underscore}$&`) + ending].join('/')
}

export function partialUsage(sources: Sources, templates: Templates, path: string, name = path): Usage {
  const calls = [...templates.targets].flatMap(([call, target]) => (target === path ? call : []))
  return {
    kind: 'partial',
    name,
    references: [
      { span: within(sources.files.source(path), 0, 0), isDefinition: true },
      ...calls.map((call) => ({ span: call.name!.span, isDefinition: false })),
    ],
    doubts: [],
    rename(next) {
      if (!/^(\.?\/)?[\w-][\w .-]*(\/[\w-][\w .-]*)*$/.test(next))
        throw new Fault('Use a name such as card or shop/card.')
      const to = pathFor(path, name, next)
      if (sources.files.has(to)) throw new Fault(`There is already a file named ${to}.`)
      if (isDataFile(to)) throw new Fault(`The name ${to} is reserved for another purpose.`)
      return followMoves(sources, templates, new Map([[path, to]]))
    },
  }
}

export function partialAt(sources: Sources, templates: Templates, path: string, offset: number): Usage | undefined {
  const call = templates.byPath.get(path)?.calls.find(({ name }) => name && holds(name.span, path, offset))
  const target = call && templates.targets.get(call)
  return target === undefined ? undefined : partialUsage(sources, templates, target, call!.name!.text)
}
