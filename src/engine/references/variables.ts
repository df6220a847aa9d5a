// The references to a Liquid variable.
import { Fault } from '../base/fault.ts'
import { textOf, within } from '../base/span.ts'
import { contextFile } from '../workspace/files.ts'
import { isLesson } from '../workspace/lesson.ts'
import { Bindings, isPlatformName, lastSegment, type Site } from './bindings.ts'
import { reservedWords } from './markup-reader.ts'
import type { Templates } from './templates.ts'
import { holds, type Doubt, type Sources, type Usage } from './usage.ts'
import { wordsOf } from './words.ts'

export const isVariableName = (name: string): boolean =>
  /^[a-z_][\w-]*\??$/i.test(name) && !reservedWords.includes(name)

function doubtsOf(name: string, own: Site[], bindings: Bindings, { byPath }: Templates): Doubt[] {
  const { groups, effects } = bindings
  const doubts: Doubt[] = []
  const isOwn = (member: Parameters<typeof groups.together>[0]) => groups.together(member, own[0]!)
  const files = new Set(own.map(({ span }) => span.file))
  const inherits = [...effects].some(([template, { mayInherit }]) => mayInherit && isOwn(template))
  const othersInherit = [...effects].some(([template, { mayInherit }]) => mayInherit && !isOwn(template))

  for (const [template, span] of bindings.ungiven.filter(([reader]) => isOwn(reader))) {
    const message = `Nothing here gives "${name}" to ${template.source.file}. Whatever does must use the same name.`
    doubts.push({ message, span })
  }
  for (const [path, template] of byPath) {
    const { calls, indirect, unread } = template
    if (unread && textOf(unread).includes(name))
      doubts.push({ message: 'This is never closed, so what follows was not read.', span: unread })
    if (
      files.has(path) ||
      isOwn('outside') ||
      calls.some((call) => isOwn(bindings.calleeOf(call) ?? template)) ||
      isOwn(template)
    )
      for (const span of indirect)
        doubts.push({ message: `This picks a variable by a name that may be "${name}".`, span })
    for (const call of calls) {
      const { tag: span, kind } = call
      const [passed, callee] = [bindings.argumentsOf(call), bindings.calleeOf(call)]
      const shared = kind.shares && isOwn(bindings.visibleAt.get(call)!)
      const isNamesake = kind.passesNamesake && !call.subjectEnd && lastSegment(call.name?.text ?? '') === name
      if (isNamesake && (shared || isOwn('outside') || (callee && isOwn(callee))))
        doubts.push({ message: `This passes "${name}" only because its partial has the same name.`, span })
      else if (call.name && !callee && (shared || passed.some(isOwn)))
        doubts.push({ message: `The partial "${call.name.text}" is not here, and may read "${name}".`, span })
      else if (!call.name && (passed.some(isOwn) || (shared && othersInherit)))
        doubts.push({ message: `Which partial this names is not known. It may read "${name}".`, span })
      else if (
        !call.name &&
        inherits &&
        !shared &&
        (passed.length > 0 || (kind.shares && call.tag.input.includes(name)))
      )
        doubts.push({ message: `Which partial this names is not known. It may be given its "${name}" here.`, span })
    }
  }
  return doubts
}

function nameAt({ files }: Sources, { byPath }: Templates, path: string, offset: number): string | undefined {
  if (path === contextFile) return wordsOf(files.source(path)).find(({ span }) => holds(span, path, offset))?.text
  const words = (byPath.get(path)?.steps ?? []).flatMap((step) =>
    step.action === 'call' ? step.call.passed : step.action === 'provide' ? [] : step.word,
  )
  return words.find(({ span }) => holds(span, path, offset))?.text
}

export function variableAt(sources: Sources, templates: Templates, path: string, offset: number): Usage | undefined {
  const name = nameAt(sources, templates, path, offset)
  if (name === undefined) return undefined
  const bindings = new Bindings(sources, templates, name)
  const { groups, sites } = bindings
  const asked = sites.find(({ span, isFixed }) => !isFixed && holds(span, path, offset))
  if (!asked) return undefined
  const own = sites.filter((site) => groups.together(site, asked))
  const isOutside = groups.together(asked, 'outside')
  const isPlatforms = own.some(({ isFixed }) => isFixed) || (isOutside && isPlatformName(sources, name))
  const doubts = doubtsOf(name, own, bindings, templates)
  if (isOutside && isLesson(sources.workspace)) {
    const span = within(sources.files.source(contextFile), 0, 0)
    doubts.push({ message: "The lesson's solution and checks are not changed.", span })
  }
  return {
    kind: 'variable',
    name,
    references: own,
    doubts,
    refusal: isPlatforms ? `"${name}" is the platform's own variable, so it cannot be renamed.` : undefined,
    rename(next) {
      if (!isVariableName(next))
        throw new Fault(`A variable cannot be named "${next}". Use letters, digits and _, and none of Liquid's words.`)
      if (isPlatformName(sources, next)) throw new Fault(`"${next}" is the platform's own variable.`)
      return { edits: own.map(({ span, isImplied }) => ({ span, text: isImplied ? ` as ${next}` : next })), doubts }
    },
  }
}
