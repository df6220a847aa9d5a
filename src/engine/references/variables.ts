// The references to a Liquid variable.
import { Fault } from '../base/fault.ts'
import { within } from '../base/span.ts'
import { contextFile } from '../workspace/files.ts'
import { isLesson } from '../workspace/lesson.ts'
import { Bindings, isPlatformName, lastSegment, type Member, type Site } from './bindings.ts'
import { reservedWords, type Call } from './markup-reader.ts'
import { unreadDoubts, type Template, type Templates } from './templates.ts'
import { holds, type Doubt, type Sources, type Usage } from './usage.ts'
import { wordsOf } from './words.ts'

export const isVariableName = (name: string): boolean =>
  /^[a-z_][\w-]*\??$/i.test(name) && !reservedWords.includes(name)

type IsOwn = (member: Member | undefined) => boolean

/** Where a call passes the variable, or may pass it, in a way that a rename cannot follow. */
function doubtsAtCalls(name: string, calls: Call[], bindings: Bindings, isOwn: IsOwn): Doubt[] {
  const inheriting = [...bindings.effects].flatMap(([template, { mayInherit }]) => (mayInherit ? template : []))
  const [ownInherits, otherInherits] = [inheriting.some(isOwn), !inheriting.every(isOwn)]

  function messageOf(call: Call): string | undefined {
    const { kind, name: partial, subjectEnd, tag } = call
    const [passed, callee] = [bindings.argumentsOf(call), bindings.calleeOf(call)]
    const isShared = kind.shares && isOwn(bindings.visibleAt.get(call))
    if (!partial) {
      const unknown = 'Which partial this names is not known.'
      if (passed.some(isOwn) || (isShared && otherInherits)) return `${unknown} It may read "${name}".`
      const givesAnother = passed.length > 0 || (kind.shares && !isShared && tag.input.includes(name))
      return ownInherits && givesAnother ? `${unknown} It may be given its "${name}" here.` : undefined
    }
    const isNamesake = kind.passesNamesake && !subjectEnd && lastSegment(partial.text) === name
    if (isNamesake && (isShared || isOwn('outside') || isOwn(callee)))
      return `This passes "${name}" only because its partial has the same name.`
    const isLost = !callee && (isShared || passed.some(isOwn))
    return isLost ? `The partial "${partial.text}" is not here, and may read "${name}".` : undefined
  }

  return calls.flatMap((call) => {
    const message = messageOf(call)
    return message ? { message, span: call.tag } : []
  })
}

function doubtsOf(name: string, own: Site[], bindings: Bindings, { byPath }: Templates): Doubt[] {
  const isOwn: IsOwn = (member) => member !== undefined && bindings.groups.together(member, own[0]!)
  const templates = [...byPath.values()]
  const files = new Set(own.map(({ span }) => span.file))
  const sharing = templates.flatMap(({ calls }) =>
    calls
      .filter((call) => call.kind.shares && isOwn(bindings.visibleAt.get(call)))
      .map((call) => bindings.calleeOf(call)),
  )
  const maySee = (template: Template) =>
    isOwn('outside') || isOwn(template) || files.has(template.source.file) || sharing.includes(template)
  return [
    ...bindings.ungiven
      .filter(([template]) => isOwn(template))
      .map(([{ source }, span]) => ({
        message: `Nothing here gives "${name}" to ${source.file}. Whatever does must use the same name.`,
        span,
      })),
    ...unreadDoubts(templates, [name]),
    ...templates
      .flatMap((template) => (template.indirect.length > 0 && maySee(template) ? template.indirect : []))
      .map((span) => ({ message: `This picks a variable by a name that may be "${name}".`, span })),
    ...doubtsAtCalls(
      name,
      templates.flatMap(({ calls }) => calls),
      bindings,
      isOwn,
    ),
  ]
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
