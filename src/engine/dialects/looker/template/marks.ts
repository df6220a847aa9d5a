// References are filled in after Liquid has run. They are marked beforehand with Unicode noncharacters, so that a
// `${}` in a user's filter value stays text. A mark is as long as what it replaces, which keeps places right.
import { locate, type Text } from '../lookml/syntax.ts'

export function markSql(value: Text): { text: string; references: Text[] } {
  const references: Text[] = []
  const text = value.text
    .replace(/\$\{([\w.:\s]+)\}/g, (written, inside: string, at: number) => {
      references.push({ text: inside.split('::')[0]!.trim(), span: locate(value, at, at + written.length) })
      return referenceMark(inside)
    })
    .replace(/^([ \t]*)-(?=- if (?:prod|dev) --)/gm, '$1\ufdd2')
  return { text, references }
}

export type Mode = 'prod' | 'dev'

/** `${name::cast}` */
export interface Reference {
  name: string
  cast?: string
}

/** A stretch of marked text, and the SQL or the reference that it stands for. */
interface Stretch {
  begin: number
  end: number
  text: string
  reference?: Reference
}

const marks = /\ufdd2- if (\w+) --|\ufdd0\ufdd0([^\ufdd1]*)\ufdd1|$/g

/** A line that starts `-- if prod --` or `-- if dev --` is SQL in that mode and a comment in the other. */
export function splitAtMarks(marked: string, mode: Mode): Stretch[] {
  const stretches: Stretch[] = []
  let from = 0
  for (const { 0: text, 1: lineMode, 2: inside, index: begin } of marked.matchAll(marks)) {
    if (begin > from) stretches.push({ begin: from, end: begin, text: marked.slice(from, begin) })
    const end = (from = begin + text.length)
    const [name = '', cast] = inside?.split('::') ?? []
    if (inside) stretches.push({ begin, end, text, reference: { name: name.trim(), cast: cast?.trim() } })
    else if (lineMode && lineMode !== mode) stretches.push({ begin, end, text: `-- if ${lineMode} --` })
  }
  return stretches
}

/** The statement's writer has marks of its own, from the same range. */
export const withoutMarks = (text: string): string => text.replace(/[\ufdd0-\ufdef]/g, '\ufffd')

export const referenceMark = (inside: string): string => `\ufdd0\ufdd0${inside}\ufdd1`

/** Marked text as it was written. */
export const unmarked = (text: string): string =>
  text.replaceAll('\ufdd0\ufdd0', '${').replaceAll('\ufdd1', '}').replaceAll('\ufdd2', '-')
