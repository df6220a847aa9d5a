import { Parser, TokenKind, defaultOptions, type Liquid } from 'liquidjs'
import { excerpt, type Finding } from '../base/diagnostics.ts'
import { SyntaxFault, toFault } from '../base/fault.ts'
import type { Fix } from '../base/fixes.ts'
import { checkNesting } from '../base/limits.ts'
import type { Span } from '../base/span.ts'

import type { ParseMode } from '../workspace/schema.ts'
import {
  compileChain,
  compileCondition,
  compileExpression,
  compileOutput,
  type Evaluate,
  type Test,
} from './compile.ts'
import { curlyQuoteHint, straightenQuotes } from './curly-quotes.ts'
import { declared, type Tags } from './declarations.ts'
import type { Dialect } from './dialect.ts'
import { TextNode, sequence, type Node, type Render, type Statement } from './nodes.ts'
import { probe } from './probe.ts'
import type { Expression } from './syntax.ts'
import { MarkupToken, TemplateTokenizer, unterminated, type TokenSource } from './tokenizer.ts'
import { adviseOnTag } from './unknown-tag.ts'

/** The base class reads only its options. A real one would bring all of the library's tags and filters along. */
const liquid = { options: { ...defaultOptions, relativeReference: false } } as Liquid

/** A stretch of a block, and the tag that opened it: the block's own, or one such as `else`. */
export interface Section {
  tag: MarkupToken
  nodes: Node[]
  /** Where the tag that ends it begins. */
  end?: number
}

/** Parses one file for one dialect. Tags call back into it for their markup and their bodies. */
export class TemplateParser extends Parser {
  readonly warnings: Finding[] = []
  /** Where tokens come from at present. A tag that does not parse its body reads it from here. */
  tokens!: TokenSource
  private depth = 0
  private innerTags?: Tags

  constructor(
    readonly dialect: Dialect,
    readonly mode: ParseMode,
  ) {
    super(liquid)
  }

  override parse(input: string, file?: string): Node[] {
    const source = { file, input, begin: 0, end: input.length }
    return this.parseAll(new TemplateTokenizer(source, this.dialect.braceComments, this.dialect.trimsWhitespace))
  }

  /** Parses to the end of `tokens`, which are the file's or those inside the tag `outer`. */
  parseAll(tokens: TokenSource, outer?: MarkupToken): Node[] {
    const before = this.tokens
    const nodes: Node[] = []
    this.tokens = tokens
    const stray = outer ? this.nested(() => this.parseUntilUnknown(nodes, [])) : this.parseUntilUnknown(nodes, [])
    if (stray) throw this.misplaced(stray, outer)
    this.tokens = before
    return nodes
  }

  /** Parses up to the block's end tag, starting a new section at each of the `dividers`. */
  sections(block: MarkupToken, dividers: string[] = []): Section[] {
    const end = `end${block.name}`
    const sections: Section[] = []
    return this.nested(() => {
      for (let tag = block; tag.name !== end;) {
        const nodes: Node[] = []

        const next = this.parseUntilUnknown(nodes, dividers)
        if (!next) throw neverClosed(block)
        if (next.name !== end && !dividers.includes(next.name)) throw this.misplaced(next, block, dividers)
        sections.push({ tag, nodes, end: next.begin })
        tag = next
      }
      return sections
    })
  }

  /** The body of a block without dividers, whitespace and all. */
  body(block: MarkupToken): Statement {
    const sections = this.sections(block)
    const { nodes } = sections[0]!
    const render = this.scoped(sequence(nodes))
    return { render: probe.bodies?.(sections, [render])[0] ?? render, blank: nodes.every((node) => node.blank) }
  }

  /** The bodies of a control block. If none prints anything, their whitespace is dropped too. */
  branches(sections: Section[]): { bodies: Render[]; blank: boolean } {
    const blank = sections.every(({ nodes }) => nodes.every((node) => node.blank))
    const kept = (nodes: Node[]) =>
      blank && this.dialect.trimsWhitespace ? nodes.filter((node) => !(node instanceof TextNode)) : nodes
    const bodies = sections.map(({ nodes }) => this.scoped(sequence(kept(nodes))))
    return { bodies: probe.bodies?.(sections, bodies, true) ?? bodies, blank }
  }

  /** Parses with further tags, which exist only inside one block. */
  withTags<Result>(tags: Tags, parse: () => Result): Result {
    const before = this.innerTags
    this.innerTags = tags
    const result = parse()
    this.innerTags = before
    return result
  }

  /** A value with its filters. */
  chain(markup: Span): Evaluate {
    return compileChain(this.dialect.parseChain(markup, this), this)
  }

  condition(markup: Span): Test {
    return compileCondition(this.dialect.parseCondition(markup, this), this.dialect)
  }

  value(expression: Expression, needed = false): Evaluate {
    return compileExpression(expression, this.dialect, needed)
  }

  warn(code: string, message: string, span: Span, fix?: Fix): void {
    this.warnings.push({ severity: 'warning', code, message, span, fix })
  }

  private nested<Result>(parse: () => Result): Result {
    checkNesting(++this.depth, 'blocks')
    const result = parse()
    this.depth--
    return result
  }

  private scoped(render: Render): Render {
    return this.dialect.blockScopes ? (context, out) => context.inScope(new Map(), render, out) : render
  }

  private parseUntilUnknown(nodes: Node[], dividers: string[]): MarkupToken | undefined {
    for (let token; (token = this.tokens.next());) {
      try {
        if (!(token instanceof MarkupToken)) {
          nodes.push(new TextNode(token))
          continue
        }
        const statement = this.parseMarkup(token, dividers)
        if (!statement) return token
        nodes.push(
          typeof statement === 'function'
            ? { token, render: statement, blank: false }
            : { token, render: statement.render, blank: statement.blank },
        )
      } catch (error) {
        const fault = toFault(error)
        fault.span ??= token
        if (fault.span === token && token instanceof MarkupToken && fault.code === 'syntax' && !fault.hint) {
          fault.fix = straightenQuotes(token.markup)
          fault.hint = fault.fix && curlyQuoteHint
        }
        throw fault
      }
    }
    return undefined
  }

  protected parseMarkup(token: MarkupToken, dividers: string[]): Render | Statement | undefined {
    if (!this.dialect.trimsWhitespace) this.checkHyphens(token)
    if (token.kind === TokenKind.Output) {
      if (token.input[token.end - 2] !== '}') throw unterminated('Variable', token)
      return compileOutput(token, this)
    }
    if (token.name === '') throw unterminated('Tag', token)
    if (dividers.includes(token.name)) return undefined
    const tag = declared(this.dialect.tags, token.name) ?? (this.innerTags && declared(this.innerTags, token.name))
    return tag?.parse(token, this)
  }

  private checkHyphens(token: MarkupToken): void {
    const text = token.getText()
    const cause =
      "This platform's Liquid is older than whitespace control, so it reads the hyphen as part of the markup."
    if (text.startsWith('{%-')) throw unterminated('Tag', token, cause)
    if (/^\{\{-(?!\d)|-[%}]\}$/.test(text)) this.warn('lax-syntax', cause, token)
  }

  private misplaced(tag: MarkupToken, block?: MarkupToken, dividers: string[] = []): SyntaxFault {
    const name = excerpt(tag.name)
    if (name === 'else') {
      const message = block ? `${block.name} tag does not expect 'else' tag` : "Unexpected outer 'else' tag"
      return new SyntaxFault(message, { span: tag })
    }
    if (block && name.startsWith('end')) {
      const delimiter = block.name === 'liquid' ? '%}' : `end${block.name}`
      return new SyntaxFault(`'${name}' is not a valid delimiter for ${block.name} tags. use ${delimiter}`, {
        span: tag,
      })
    }
    const hint = name.startsWith('end') ? 'No block is open here.' : this.dialect.whyMissing('tag', name)
    const known = [...Object.keys({ ...this.dialect.tags, ...this.innerTags }), ...dividers]
    const advice = hint ? { hint } : adviseOnTag(tag.name, tag, block ? [...known, `end${block.name}`] : known)
    return new SyntaxFault(`Unknown tag '${name}'`, { code: 'unknown-tag', span: tag, ...advice })
  }
}

export const neverClosed = (block: MarkupToken): SyntaxFault =>
  new SyntaxFault(`'${block.name}' tag was never closed`, { span: block, hint: `Add {% end${block.name} %}.` })
