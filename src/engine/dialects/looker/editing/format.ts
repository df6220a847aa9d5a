// Lays LookML out with one parameter a line. Comments stay, and so does the text of every value.
import { Fault } from '../../../base/fault.ts'
import { within, type Span } from '../../../base/span.ts'
import { indentAt } from '../../../editing/lines.ts'
import type { Formatted } from '../../../formatting/formatted.ts'
import { parseLookml } from '../lookml/parse.ts'
import { tokensOf, type Token } from './tokens.ts'

const widthOf = (indent: string): number => indent.replaceAll('\t', '  ').length
const leadOf = (line: string): number => widthOf(/^[ \t]*/.exec(line)![0])

/** Indentation is part of a string or a capture that runs over several lines. */
const canShift = (sql: string): boolean =>
  !/\\['"]|\$\w*\$|\bcapture\b/.test(sql) && !/['"`]/.test(sql.replace(/'[^'\n]*'|"[^"\n]*"|`[^`\n]*`|--.*/g, ''))

/** From the colon to the `;;`. The lines of SQL move together, and those of HTML not at all. */
function rawValue(raw: string, key: string, oldIndent: string, indent: string, unit: string): string {
  const [, lead = '', value = '', trail = ''] = /^([ \t\n]*)([^]*[^ \t\n])?([^]*)$/.exec(raw)!
  if (value === '') return ' '
  const startsBelow = lead.includes('\n')
  const end = trail.includes('\n') ? `\n${indent}` : ' '
  const [first = '', ...rest] = value.split('\n')
  if (rest.length > 0 && (key.startsWith('html') || !canShift(value)))
    return (startsBelow ? lead.slice(lead.lastIndexOf('\n')) : ' ') + value + end
  const lines = startsBelow ? [lead.slice(lead.lastIndexOf('\n') + 1) + first, ...rest] : rest
  const least = lines.reduce((min, line) => (line.trim() ? Math.min(min, leadOf(line)) : min), Infinity)
  const [base, margin] = startsBelow ? [least, indent + unit] : [Math.min(least, widthOf(oldIndent)), indent]
  const shifted = lines.map((line) =>
    line.trim() ? margin + ' '.repeat(leadOf(line) - base) + line.replace(/^[ \t]+|[ \t]+$/g, '') : '',
  )
  return [startsBelow ? '' : ` ${first}`, ...shifted].join('\n') + end
}

function layOut(input: string, unit: string): string {
  const tokens = tokensOf(input)
  let [text, depth] = ['', 0]
  let list: 'one line' | 'many lines' | undefined

  function startsLine(token: Token, last: Token): boolean {
    if (last.kind === 'comment') return true
    if (token.kind === 'comment') return input.slice(last.to, token.from).includes('\n')
    if (list)
      return (
        list === 'many lines' && token.text !== ',' && (token.text === ']' || last.text === '[' || last.text === ',')
      )
    return token.kind === 'key' || (token.text === '}' && last.text !== '{')
  }

  function spaceBefore(token: Token, last: Token): string {
    if (token.kind === 'comment') return ' '
    const isTight = /^([,:\]]|;+)$/.test(token.text) || last.text === '[' || (last.text === '{' && token.text === '}')
    return isTight ? '' : ' '
  }

  for (const [index, token] of tokens.entries()) {
    const last = tokens[index - 1]
    if (token.kind === 'raw') {
      text += rawValue(token.text, last!.text, indentAt(input, last!.from), unit.repeat(depth), unit)
      continue
    }
    const closes = token.text === '}' || token.text === ']'
    if (closes) depth--
    if (last && startsLine(token, last)) {
      const isApart = /\n\s*\n/.test(input.slice(last.to, token.from)) && !closes && !/^[{[]$/.test(last.text)
      text += (isApart ? '\n\n' : '\n') + unit.repeat(depth)
    } else if (last) text += spaceBefore(token, last)
    text +=
      token.kind === 'key'
        ? token.text.replace(/\s+/, '')
        : token.kind === 'comment'
          ? token.text.trimEnd()
          : token.text
    if (token.text === '{' || token.text === '[') depth++
    if (token.text === ']') list = undefined
    if (token.text === '[') {
      let end = index
      while (tokens[end]!.text !== ']') end++
      list = input.slice(token.to, tokens[end]!.from).includes('\n') ? 'many lines' : 'one line'
    }
  }
  return `${text}\n`
}

/** The parameters without their places, and without the indentation of their lines. */
function meaningOf(source: Span): string {
  const { body, error } = parseLookml(source)
  if (error) throw new Fault(error.message, { span: error.span })
  const plain = (key: string, value: unknown) =>
    key === 'span' ? 0 : typeof value === 'string' ? value.replace(/[ \t]*\n[ \t]*/g, '\n') : value
  return JSON.stringify(body, plain)
}

export function formatLookml(source: Span, unit: string): Formatted {
  const meaning = meaningOf(source)
  const text = layOut(source.input, unit)
  if (meaningOf(within({ ...source, input: text }, 0, text.length)) !== meaning)
    throw new Fault('The file would then mean something else.')
  return { text }
}
