import { excerpt, findingOf, type Finding } from '../../../base/diagnostics.ts'
import { SyntaxFault, toFault } from '../../../base/fault.ts'
import { checkNesting } from '../../../base/limits.ts'
import { within, type Span } from '../../../base/span.ts'
import { skipSpace, skipSpaceBack } from '../../../values/text.ts'
import type { Block, Item, Parameter, Text } from './syntax.ts'

const keyPattern = /\w+/y
const barePattern = /(?:@\{\w+\}|[^\s,[\]{}:;#"“”])+/y
const spacedExclusion = /-[ \t]+[\w.*]+/y
const blankPattern = /\s*/y

/** These values run raw up to `;;`. */
export const isRawKey = (key: string): boolean =>
  key.startsWith('sql') || key === 'html' || key.startsWith('expression')

class Reader {
  private readonly input: string
  private at = 0

  constructor(private readonly source: Span) {
    this.input = source.input
  }

  /** Fills `body` as it goes, so that what came before an error is kept. */
  parameters(body: Parameter[], open: Block | undefined, depth: number): void {
    for (;;) {
      const next = this.peek()
      if (next === undefined && !open) return
      if (next === undefined) {
        const message = `Invalid LookML syntax: "${`${open!.key}: ${open!.name}`.trim()}" is never closed.`
        throw new SyntaxFault(message, { span: open!.span, hint: 'Add a }.' })
      }
      if (open && this.accept('}')) return
      this.parameter(body, depth)
      this.accept(',')
    }
  }

  private parameter(body: Parameter[], depth: number): void {
    const { text: key, span } = this.take(keyPattern) ?? this.fail('the name of a parameter')
    if (!this.accept(':')) this.fail(`":" after "${key}"`)
    if (isRawKey(key)) return void body.push({ kind: 'scalar', key, span, value: this.raw(key, span) })
    if (this.accept('[')) return void body.push({ kind: 'list', key, span, items: this.items() })
    const value = this.peek() === '{' ? undefined : this.value()
    if (!this.accept('{')) return void body.push({ kind: 'scalar', key, span, value: value! })
    const block: Block = { kind: 'block', key, name: value?.text ?? '', span: value?.span ?? span, body: [] }
    body.push(block)
    try {
      checkNesting(depth + 1, 'blocks')
      this.parameters(block.body, block, depth + 1)
    } catch (error) {
      const fault = toFault(error)
      block.broken = findingOf(fault, (fault.span ??= block.span))
      throw fault
    }
  }

  private raw(key: string, keySpan: Span): Text {
    const close = this.input.indexOf(';;', this.at)
    if (close < 0)
      throw new SyntaxFault(`Invalid LookML syntax: the value of "${key}" must end in ";;".`, { span: keySpan })
    const begin = skipSpace(this.input, this.at, close)
    const end = skipSpaceBack(this.input, begin, close)
    for (this.at = close; this.input[this.at] === ';';) this.at++
    return { text: this.input.slice(begin, end), span: within(this.source, begin, end) }
  }

  private items(): Item[] {
    const items: Item[] = []
    // A list may start with a comma, as well as end with one.
    this.accept(',')
    while (!this.accept(']')) {
      const spaced = this.take(spacedExclusion)
      const item: Item = spaced ? { ...spaced, text: spaced.text.replace(/\s+/, '') } : this.value('a value or "]"')
      if (this.accept(':')) item.value = this.value()
      items.push(item)
      if (!this.accept(',') && this.peek() !== ']') this.fail('"," or "]"')
    }
    return items
  }

  private value(what = 'a value'): Text {
    if (!this.accept('"')) return this.take(barePattern) ?? this.fail(what)
    const { input, at: begin } = this
    let end = begin
    while (end < input.length && input[end] !== '"') end += input[end] === '\\' ? 2 : 1
    if (end >= input.length) {
      throw new SyntaxFault('Invalid LookML syntax: this quote is never closed.', {
        span: within(this.source, begin - 1, begin),
      })
    }
    this.at = end + 1
    return { text: input.slice(begin, end).replace(/\\(["\\])/g, '$1'), span: within(this.source, begin, end) }
  }

  private peek(): string | undefined {
    for (;;) {
      blankPattern.lastIndex = this.at
      blankPattern.test(this.input)
      this.at = blankPattern.lastIndex
      if (this.input[this.at] !== '#') return this.input[this.at]
      while (this.at < this.input.length && !'\r\n'.includes(this.input[this.at]!)) this.at++
    }
  }

  private accept(symbol: string): boolean {
    const found = this.peek() === symbol
    if (found) this.at++
    return found
  }

  private take(pattern: RegExp): Text | undefined {
    this.peek()
    const begin = (pattern.lastIndex = this.at)
    if (!pattern.test(this.input)) return undefined
    this.at = pattern.lastIndex
    return { text: this.input.slice(begin, this.at), span: within(this.source, begin, this.at) }
  }

  private fail(expected: string): never {
    const found = this.take(/\w+|;;|[^]/uy)
    const shown = found ? `"${excerpt(found.text)}"` : 'the end of the file'
    throw new SyntaxFault(`Invalid LookML syntax: expected ${expected}, but found ${shown}.`, {
      span: found?.span ?? within(this.source, this.at, this.at),
      hint: /[“”]/.test(found?.text ?? '') ? 'LookML needs straight quotes.' : undefined,
    })
  }
}

/** A file's parameters, as far as they can be read. */
export function parseLookml(source: Span): { body: Parameter[]; error?: Finding } {
  const body: Parameter[] = []
  try {
    new Reader(source).parameters(body, undefined, 0)
    return { body }
  } catch (error) {
    return { body, error: findingOf(toFault(error), source) }
  }
}
