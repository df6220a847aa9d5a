// Pasted LookML is often a piece of a file: a lone field, join or `html`. This puts each piece in the block that takes it.
import { parseLookml } from '../lookml/parse.ts'
import type { Parameter } from '../lookml/syntax.ts'

type Level = 'file' | 'view' | 'table' | 'explore' | 'join' | 'field'

const levels: [Level, RegExp][] = [
  ['view', /^(dimension|dimension_group|measure|filter|parameter|set|derived_table|sql_table_name)$/],
  ['explore', /^(join|sql_always_\w+|always_\w+|conditionally_filter|access_filter|fields)$/],
  ['join', /^(sql_on|sql_where|relationship|foreign_key)$/],
  ['field', /^(sql|html|link|action|type|case|drill_fields|value_format\w*|description|(view_|group_)?label)$/],
]

function levelOf(parameter: Parameter): Level {
  const isQuery =
    parameter.key === 'sql' && parameter.kind === 'scalar' && /^(select|with)\s/i.test(parameter.value.text)
  return isQuery ? 'table' : (levels.find(([, keys]) => keys.test(parameter.key))?.[0] ?? 'file')
}

export const parseText = (input: string) => parseLookml({ input, begin: 0, end: input.length })

const straighten = (text: string): string => text.replace(/[“”]/g, '"').replace(/[‘’]/g, "'")

/** A web page curls quotes, and an excerpt may stop before its closing braces. Text that stays broken is left as it was. */
export function mendExcerpt(text: string): string {
  if (!parseText(text).error)
    return text.replace(/\{%.*?%\}|\{\{.*?\}\}/g, (markup) => (/["']/.test(markup) ? markup : straighten(markup)))
  const straight = straighten(text).trimEnd()
  return (
    [0, 1, 2, 3].map((count) => `${straight}\n${'}\n'.repeat(count)}`).find((mended) => !parseText(mended).error) ??
    text
  )
}

/** The view of lone fields: the one that they use for each other, as in `_filters['sales.own_field']`. */
function homeViewOf(text: string, body: Parameter[]): string {
  const own = new Set(body.flatMap((parameter) => (parameter.kind === 'block' ? parameter.name : [])))
  const pairs = [...text.matchAll(/(?<![\w.}])([a-z]\w*)\.(\w+)/g)]
  const isLookmlName = ({ index, 0: pair }: RegExpExecArray) =>
    /(\$\{|\[['"]|\{%.*)$/.test(text.slice(Math.max(0, index - 40), index)) ||
    text.startsWith('._', index + pair.length)
  // A lone derived table has no fields yet, and its Liquid asks about those that it will have.
  const isTable = body.some((parameter) => levelOf(parameter) === 'table')
  const isOwn = ([, , name]: RegExpExecArray) => own.has(name!) || (isTable && name !== 'SQL_TABLE_NAME')
  return pairs.find((pair) => isOwn(pair) && isLookmlName(pair))?.[1] ?? 'orders'
}

const indented = (text: string): string => text.trim().replace(/^(?=.)/gm, '  ')
export const blockText = (key: string, name: string, body: string): string =>
  `${`${key}: ${name}`.trim()} {${body.trim() && `\n${indented(body)}\n`}}\n`

/** The text as a whole file. One that is whole already, or cannot be parsed, is unchanged. */
export function asWholeFile(text: string): string {
  const { body } = parseText(text)
  // A model may have a label of its own.
  const isWhole = body.every((parameter) => levelOf(parameter) === 'file' || parameter.key === 'label')
  if (body.length === 0 || (isWhole && body.some((parameter) => levelOf(parameter) === 'file'))) return text
  const starts = body.map(({ key, span }, index) => {
    // A block's span is its name, which may itself start like its key.
    const colon =
      text.startsWith(key, span.begin) && /^\s*:/.test(text.slice(span.end))
        ? span.end
        : text.lastIndexOf(':', span.begin)
    return index === 0 ? 0 : text.lastIndexOf(key, colon)
  })
  const textAt = (level: Level): string =>
    body
      .map((parameter, index) => (levelOf(parameter) === level ? text.slice(starts[index], starts[index + 1]) : ''))
      .join('')
  const named = [...text.matchAll(/\$\{(\w+)\.\w+\}/g)].map((match) => match[1]!)
  const joined = body.flatMap((parameter) =>
    parameter.kind === 'block' && parameter.key === 'join' ? parameter.name : [],
  )
  const isExplorePart = Boolean(textAt('explore') || textAt('join'))
  const view = (isExplorePart && named.find((name) => !joined.includes(name))) || homeViewOf(text, body)
  const inView =
    (textAt('table') && blockText('derived_table', '', textAt('table'))) +
    textAt('view') +
    (textAt('field') && blockText('dimension', 'example', textAt('field')))
  const inExplore =
    textAt('explore') +
    (textAt('join') && blockText('join', named.find((name) => name !== view) ?? 'users', textAt('join')))
  return [textAt('file'), inView && blockText('view', view, inView), inExplore && blockText('explore', view, inExplore)]
    .filter(Boolean)
    .join('\n')
}
