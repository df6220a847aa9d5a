// Tag names: those that the dialect declares, and those that belong inside a block.
import { declared } from '../liquid/declarations.ts'
import { aboutTag } from './about.ts'
import type { Document, Platform, Suggestion } from './dialect-help.ts'
import type { Piece } from './scan.ts'

/** The tags that divide a block, each with whether markup follows it. */
export function branchesOf(block: string, { dialect }: Platform): [name: string, hasMarkup: boolean][] {
  const conditions = block === 'case' ? ['when'] : /^(if|unless)$/.test(block) ? ['elsif', ...dialect.elsifNames] : []
  const others = conditions.map((name): [string, boolean] => [name, true])
  return conditions.length > 0 || block === 'for' ? [['else', false], ...others] : []
}

/** Whether a block that starts here would find an end tag that no other block needs. */
function hasSpareEnd(name: string, piece: Piece, { pieces }: Document): boolean {
  const count = (wanted: string) => pieces.filter((other) => other !== piece && other.name === wanted).length
  return count(`end${name}`) > count(name)
}

function snippetOf(name: string, hasMarkup: boolean, needsEnd: boolean, { bare }: Piece, close: string): string {
  const opening = hasMarkup ? `${name} $1` : name
  if (bare) return needsEnd ? `${opening}\n\t$0\nend${name}` : opening
  return `${opening} ${close}$0${needsEnd ? `{% end${name} %}` : ''}`
}

/** `to` is where the replaced text ends: past the closing delimiter, if only that follows the name. */
export function tagSuggestions(document: Document, piece: Piece, open: Piece[]): { items: Suggestion[]; to: number } {
  const { text, tags } = document
  const takesCloser = piece.closed && !piece.bare && /^[ \t]*$/.test(piece.markup) && piece.name !== 'liquid'
  const close = takesCloser && text[piece.to] === '-' ? '-%}' : '%}'
  const isWritten = piece.closed && !takesCloser && (!piece.bare || piece.markup.trim() !== '')
  const lead = !piece.bare && piece.from - piece.name.length === piece.begin ? ' ' : ''
  const suggestion = (label: string, owner: string, hasMarkup: boolean, needsEnd = false): Suggestion => ({
    label,
    kind: 'tag',
    detail: label === owner ? tags[owner]!.markup : owner,
    about: aboutTag(owner, tags[owner]!),
    snippet: isWritten ? undefined : lead + snippetOf(label, hasMarkup, needsEnd, piece, close),
  })
  const inner = open.at(-1)?.name
  const items = [
    ...(inner ? [suggestion(`end${inner}`, inner, false)] : []),
    ...(inner ? branchesOf(inner, document).map(([name, hasMarkup]) => suggestion(name, inner, hasMarkup)) : []),
    ...Object.entries(tags)
      .filter(([name]) => name !== '#')
      .map(([name, { markup, block }]) =>
        suggestion(name, name, markup !== '', block && !hasSpareEnd(name, piece, document)),
      ),
  ]
  return { items, to: takesCloser ? piece.to + close.length : piece.from }
}

export function isKnownTag(name: string, platform: Platform): boolean {
  if (declared(platform.tags, name) || declared(platform.tags, name.replace(/^end/, ''))?.block) return true
  return ['if', 'case'].some((block) => branchesOf(block, platform).some(([branch]) => branch === name))
}
