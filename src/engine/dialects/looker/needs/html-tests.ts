// The literals that a field's `html` compares values with. Each should occur, so that each branch is seen.
import type { Test } from '../../../job/needs.ts'

export interface HtmlTest {
  /** Absent for the field's own value. */
  field?: string
  test: Test
}

const subject = String.raw`(?:([\w.]+)\._|(?<![\w.]))(?:rendered_)?value`
const literal = String.raw`'[^']*'|"[^"]*"|-?\d+(?:\.\d+)?`
const comparison = new RegExp(String.raw`${subject}\s*([<>]=?|[=!]=|contains)\s*(${literal})`, 'g')
const caseOf = new RegExp(String.raw`^-?\s*case\s+${subject}\b`)

function testOf(written: string, text: string): Test {
  const value = /^['"]/.test(text) ? text.slice(1, -1) : Number(text)
  if (written === 'contains') return { operator: 'like', value: `%${value}%` }
  return { operator: /^[=!]=$/.test(written) ? '=' : written, value } as Test
}

export function htmlTests(html: string): HtmlTest[] {
  let open: RegExpExecArray | null = null
  return html
    .split('{%')
    .slice(1)
    .flatMap((piece): HtmlTest[] => {
      const tag = piece.split('%}')[0]!.slice(0, 1000)
      if (/^-?\s*case\s/.test(tag)) open = caseOf.exec(tag)
      const choices = open && /^-?\s*when\s/.test(tag) ? (tag.match(new RegExp(literal, 'g')) ?? []) : []
      return [
        ...choices.map((text) => ({ field: open![1], test: testOf('==', text) })),
        ...[...tag.matchAll(comparison)].map(([, field, operator, text]) => ({
          field,
          test: testOf(operator!, text!),
        })),
      ]
    })
}
