// All of a template that can bear on its needs. It is far quicker to find than to read, so most edits cost next to nothing.
import { Fault } from '../../base/fault.ts'
import { textOf } from '../../base/span.ts'
import { declared } from '../declarations.ts'
import type { Dialect } from '../dialect.ts'
import { TemplateParser } from '../parser.ts'
import type { FilterCall } from '../syntax.ts'
import { filterReader, ignoresLiterals, passesOn } from './filters.ts'
import { attributeOf } from './markup.ts'
import type { PlatformRules } from './template-reader.ts'

export interface Essence {
  /** Its tags and outputs, without the filters and arguments that say nothing of a value. */
  read: string
  /** Its tags in full, and what it captures: all that may become a query. */
  run: string
}

const [opensCapture, closesCapture] = [/^\{%-?\s*(capture|map)\b/, /^\{%-?\s*end(capture|map)\b/]
const holdsChain = /^(\{\{|\{%-?\s*assign\s+[\w-]+\s*=)-?(.*?)-?[%}]$/s
const closers: Record<string, string> = { '{': '}', '%': '%}', '#': '#}' }
const mostRemembered = 20_000

export class Essences {
  private known = new Map<string, Essence>()
  private readonly gists = new Map<string, string>()

  constructor(
    readonly dialect: Dialect,
    private readonly rules: PlatformRules,
  ) {}

  of(texts: string[]): Essence[] {
    this.known = new Map(texts.map((text) => [text, this.known.get(text) ?? this.find(text)]))
    return texts.map((text) => this.known.get(text)!)
  }

  private find(text: string): Essence {
    let [read, run, captures] = ['', '', 0]
    for (let at = text.indexOf('{'), from = 0; at >= 0; at = text.indexOf('{', from)) {
      const closer = closers[text[at + 1] ?? '']
      const close = closer ? text.indexOf(closer, at + 2) : at
      if (close < 0) return { read: read + text.slice(from), run: run + text.slice(from) }
      const piece = text.slice(at, close + 1)
      if (captures > 0) run += text.slice(from, at)
      if (captures > 0 || closer === '%}') run += piece
      if (closer === '%}') captures += Number(opensCapture.test(piece)) - Number(closesCapture.test(piece))
      if (closer === '}' && text[at - 2] === '=') read += attributeOf({ input: text, begin: at })
      if (closer) read += this.gistOf(piece)
      from = close + 1
    }
    return { read, run }
  }

  private gistOf(piece: string): string {
    if (this.gists.size > mostRemembered) this.gists.clear()
    return this.gists.get(piece) ?? this.gists.set(piece, this.findGist(piece)).get(piece)!
  }

  private findGist(piece: string): string {
    const [, head, input] = holdsChain.exec(piece) ?? []
    if (!input) return piece
    try {
      const parser = new TemplateParser(this.dialect, 'lax')
      const { value, filters } = this.dialect.parseChain({ input, begin: 0, end: input.length }, parser)
      const steps = filters.flatMap((filter) => this.stepsOf(filter))
      // To be printed is as much a use as to go through a filter that asks nothing.
      while (head === '{{' && steps.at(-1) === '') steps.pop()
      return `${head}${[textOf(value.span), ...steps].join('|')}}`
    } catch (error) {
      if (error instanceof Fault) return piece
      throw error
    }
  }

  private stepsOf({ name, args, named }: FilterCall): string[] {
    const read = declared(this.rules.filters ?? {}, name) ?? filterReader(name)
    const all = [...args, ...named.map(({ value }) => value)]
    const isPlain = all.every(({ kind }) => kind === 'literal')
    if (isPlain && read === passesOn) return []
    if (isPlain && !read) return ['']
    if (isPlain && ignoresLiterals.has(read!)) return [name]
    return [`${name}:${args.length}:${all.map(({ span }) => textOf(span)).join()}`]
  }
}
