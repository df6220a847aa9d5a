// The variables and the open blocks at a place in a template.
import { declared } from '../liquid/declarations.ts'
import { callsOf } from './callers.ts'
import type { Document } from './dialect-help.ts'
import { withoutStrings, type Piece } from './scan.ts'
import { listOf, membersOf, mergeMembers, named, objectOf, type Shape } from './shape.ts'

export interface Scope {
  variables: Map<string, Shape>
  /** Those of them that a tag made or a caller gave. */
  own: Map<string, Shape>
  /** Outermost first. */
  open: Piece[]
}

const name = String.raw`[\p{L}_][\p{L}\p{N}_-]*\??`
const path = String.raw`${name}(?:\.${name}|\[[^\]]*\])*`
const pathAtStart = new RegExp(`^\\s*(${path})`, 'u')
const pathAtEnd = new RegExp(`${path}$`, 'u')
const steps = new RegExp(String.raw`(${name})|\[\s*(?:["']([^\]]*)["']\s*|[^\]]*)\]`, 'gu')
const loop = new RegExp(String.raw`(?:^|\sfor\s)\s*(${name})\s+in\s+(.*)`, 'su')
const target = new RegExp(String.raw`^\s*(?:(?:var|set|assign)\s+)?["']?(${name})["']?\s*(?:=(.*))?`, 'su')

const keepsItems = /^(where|reject|sort|reverse|uniq|compact|slice|concat|default|shuffle|push)/
const picksItem = /^(first|last|find|find_exp|sample)$/

const forloop: Shape = {
  type: 'loop',
  members: () => new Map([...named('index index0 rindex rindex0 first last length name'), ['parentloop', forloop]]),
}
const tablerowloop = objectOf(
  named('index index0 rindex rindex0 first last length col col0 col_first col_last row'),
  'loop',
)

function shapeOfPath(text: string, variables: Map<string, Shape>): Shape {
  let shape: Shape | undefined = { members: () => variables }
  for (const [, dotted, quoted] of text.matchAll(steps)) {
    const key = dotted ?? quoted
    shape = key === undefined ? shape?.item?.() : (membersOf(shape).get(key) ?? shape?.anyMember)
  }
  return shape ?? {}
}

/** The shape of the path that a text ends with. */
export const shapeBefore = (text: string, variables: Map<string, Shape>): Shape =>
  shapeOfPath(pathAtEnd.exec(text.slice(-300))?.[0] ?? '', variables)

/** The shape of a value with its filters. */
export function shapeOfChain(chain: string, variables: Map<string, Shape>): Shape {
  const start = pathAtStart.exec(chain)?.[1]
  let shape = start ? shapeOfPath(start, variables) : {}
  for (const { 1: filter = '', index } of withoutStrings(chain).matchAll(/\|\s*(\w+)/g)) {
    const item = shape.item?.()
    if (filter === 'map') {
      const key = /["']([^"']*)/.exec(chain.slice(index))?.[1] ?? ''
      shape = listOf(() => membersOf(item).get(key) ?? {})
    } else if (filter === 'split') shape = listOf(() => ({ type: 'text' }))
    else if (picksItem.test(filter)) shape = item ?? {}
    else if (!keepsItems.test(filter)) shape = {}
  }
  return shape
}

/** A variable has the members of what it was made from, but not its description. */
const inherit = ({ type, members, anyMember, item }: Shape): Shape => ({ type, members, anyMember, item })

/** The name that a tag stores its result under. */
export const targetOf = (tag: Piece): string | undefined => target.exec(tag.markup)?.[1]

/** A declaration's markup tells whether its tag makes a variable. */
const stores = (tag: Piece, markup: string): boolean =>
  /^\[var\||^name =/.test(markup) || /^(capture|increment|decrement)$/.test(tag.name)

type Received = Map<string, Map<string, Shape>>

/** Callers have callers of their own, so the search stops at this many files. */
const mostCallers = 20

/** What a partial's callers give it. `received` has each file's answer, and is empty for one still being worked out. */
function receivedBy(document: Document, received: Received): Map<string, Shape> {
  const known = received.get(document.path)
  if (known || received.size >= mostCallers) return known ?? new Map()
  received.set(document.path, new Map())
  const calls = callsOf(document).map(({ caller, tag, passed }) => {
    const { variables, own } = scopeAt(caller, tag.begin, received)
    const given = passed.flatMap(({ name: variable, value, each }): [string, Shape][] => {
      const shape = shapeOfChain(value, variables)
      const about = { signature: variable, note: `Passed by ${caller.path}.` }
      const argument: [string, Shape] = [variable, { ...inherit(each ? (shape.item?.() ?? {}) : shape), about }]
      return each && tag.name === 'render' ? [argument, ['forloop', forloop]] : [argument]
    })
    // Only `include` shares the caller's variables.
    return new Map([...(tag.name === 'include' ? own : []), ...given])
  })
  received.set(document.path, mergeMembers(calls))
  return received.get(document.path)!
}

export function scopeAt(document: Document, offset: number, received: Received = new Map()): Scope {
  const variables = new Map([...document.given(), ...(document.help.variables?.(document, offset) ?? [])])
  const open: { tag: Piece; hidden: [string, Shape | undefined][] }[] = []
  const made = new Set<string>()
  const define = (variable: string, shape: Shape) => {
    made.delete(variable)
    made.add(variable)
    variables.set(variable, shape)
  }
  for (const argument of receivedBy(document, received)) define(...argument)
  for (const tag of document.pieces) {
    if (tag.to >= offset) break
    const closes = tag.name.startsWith('end') ? open.findLastIndex((block) => `end${block.tag.name}` === tag.name) : -1
    if (closes >= 0) {
      for (const [variable, shape] of open
        .splice(closes)
        .flatMap((block) => block.hidden)
        .toReversed()) {
        if (shape) variables.set(variable, shape)
        else variables.delete(variable)
      }
    }
    const declaration = declared(document.tags, tag.name)
    if (!declaration) continue
    const own = document.help.bind?.(tag, document)
    const [, variable, value] = (stores(tag, declaration.markup) && target.exec(tag.markup)) || []
    if (own) define(...own)
    else if (variable) define(variable, inherit(shapeOfChain(value ?? '', variables)))
    const [, item, list = ''] = (declaration.markup.includes('item in list') && loop.exec(tag.markup)) || []
    const locals: [string, Shape][] = item
      ? [
          tag.name === 'tablerow' ? ['tablerowloop', tablerowloop] : ['forloop', forloop],
          [item, inherit(shapeOfChain(list, variables).item?.() ?? {})],
        ]
      : (document.help.blockVariables?.(tag) ?? [])
    if (declaration.block) open.push({ tag, hidden: locals.map(([local]) => [local, variables.get(local)]) })
    for (const local of locals) define(...local)
  }
  // The latest to be made are the likeliest to be wanted.
  const latest = [...made].toReversed().filter((variable) => variables.has(variable))
  const own = new Map(latest.map((variable) => [variable, variables.get(variable)!]))
  return {
    variables: new Map([...own, ...variables]),
    own,
    open: open.map(({ tag }) => tag),
  }
}
