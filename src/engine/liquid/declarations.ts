// Each tag, filter and global is declared once. The reference pages and a test of every example come from here.
import type { Value } from '../values/value.ts'
import type { Evaluate } from './compile.ts'
import type { RenderContext } from './context.ts'
import type { Render, Statement } from './nodes.ts'
import type { TemplateParser } from './parser.ts'
import type { Expression } from './syntax.ts'
import type { MarkupToken } from './tokenizer.ts'

export type Example = [template: string, output: string, files?: Record<string, string>]

export interface Declaration {
  summary: string
  example: Example
  /** Documented by the vendor, unless it says that the behaviour is our assumption. */
  standing?: 'documented' | 'assumed'
}

export interface TagDeclaration extends Declaration {
  /** What follows the name. */
  markup: string
  /** It has a body and an end tag. */
  block?: boolean
  parse(tag: MarkupToken, parser: TemplateParser): Render | Statement
}

export interface FilterDeclaration extends Declaration {
  /** Such as `offset, [length]`. It also fixes how many arguments are accepted; `…` stands for any number. */
  args?: string
  /** Named arguments come as one hash after the others, as in Ruby. */
  apply(input: Value, args: Value[], context: RenderContext): Value
  /** A reading of its own for an argument, where it has one. */
  readArgument?(argument: Expression, parser: TemplateParser): Evaluate | undefined
}

export interface GlobalDeclaration extends Declaration {
  /** `given` is what context.json holds under the same name. */
  read(context: RenderContext, given: Value): Value
}

export type Tags = Record<string, TagDeclaration>
export type Filters = Record<string, FilterDeclaration>
export type Globals = Record<string, GlobalDeclaration>

/** Looks up a name that came from a template, which may well be `constructor`. */
export const declared = <Entry>(table: Record<string, Entry>, name: string): Entry | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined

export function arityOf({ args }: FilterDeclaration): [least: number, most: number] {
  const names = args?.split(', ') ?? []
  const least = names.filter((name) => !/^[[…]/.test(name)).length
  return [least, args?.includes('…') ? Infinity : names.length]
}

/** The same behaviour under another name. */
export function alias<Entry extends Declaration>(entry: Entry, of: string, name: string): Entry {
  const [template, ...rest] = entry.example
  const renamed = template.replace(new RegExp(`(?<=\\b|end)${of}\\b`, 'g'), name)
  return { ...entry, summary: `The same as \`${of}\`.`, example: [renamed, ...rest] }
}

export function pick<Entry>(table: Record<string, Entry>, names: string): Record<string, Entry> {
  return Object.fromEntries(names.split(' ').map((name) => [name, table[name]!]))
}

/** The same filters, each applied through `around`. */
export function wrapFilters(
  filters: Filters,
  around: (apply: FilterDeclaration['apply'], name: string) => FilterDeclaration['apply'],
): Filters {
  return Object.fromEntries(
    Object.entries(filters).map(([name, filter]) => [name, { ...filter, apply: around(filter.apply, name) }]),
  )
}
