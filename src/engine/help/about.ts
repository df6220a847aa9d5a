// Declarations, as a hover or the reference shows them.
import { declared, type Declaration } from '../liquid/declarations.ts'
import type { About, Platform, Vocabulary } from './dialect-help.ts'

export const aboutDeclared = (signature: string, { summary, example, standing }: Declaration): About => ({
  signature,
  summary,
  example,
  standing: standing ?? 'documented',
})

export function aboutTag(name: string, tag: Vocabulary['tags'][string]): About {
  const opening = `{% ${`${name} ${tag.markup}`.trim()} %}`
  return aboutDeclared(tag.block ? `${opening}…{% end${name} %}` : opening, tag)
}

export const aboutFilter = (name: string, filter: Vocabulary['filters'][string]): About =>
  aboutDeclared(filter.args ? `${name}: ${filter.args}` : name, filter)

const standardOperators: Record<string, string> = {
  '==': 'The two are equal.',
  '!=': 'The two differ.',
  '<>': 'The same as `!=`.',
  '<': 'The left is the smaller.',
  '>': 'The left is the greater.',
  '<=': 'The left is the smaller, or the two are equal.',
  '>=': 'The left is the greater, or the two are equal.',
  contains: 'A text has this part, or a list has this item.',
  and: 'Both conditions hold.',
  or: 'At least one of the conditions holds.',
}

export function aboutOperators({ dialect, help }: Platform): [string, About][] {
  const summaries = { ...standardOperators, ...help.operators }
  return [...Object.keys(dialect.operators), 'and', 'or'].map((name) => [
    name,
    { signature: name.startsWith('is_') ? `a ${name}` : `a ${name} b`, summary: declared(summaries, name) },
  ])
}
