import { join, toText } from '../../values/text.ts'
import type { Value } from '../../values/value.ts'
import type { Filters } from '../declarations.ts'

export function replaceAll(text: string, target: string, replacement: string): string {
  return join(target === '' ? ['', ...text, ''] : text.split(target), replacement)
}

export const replaceAt = (text: string, at: number, target: string, replacement: string): string =>
  at < 0 ? text : text.slice(0, at) + replacement + text.slice(at + target.length)

/** Ruby reads backslashes in a replacement: `\0` is the match, and `\\` one backslash. */
function expand(replacement: string, text: string, at: number, target: string): string {
  return replacement.replace(/\\([\d&`'\\+])/g, (_, code: string) => {
    if (code === '0' || code === '&') return target
    return code === '\\' ? code : code === '`' ? text.slice(0, at) : code === "'" ? text.slice(at + target.length) : ''
  })
}

function replaceEach(input: Value, args: Value[]): string {
  const [text, target, replacement] = [toText(input), toText(args[0]), toText(args[1])]
  if (!replacement.includes('\\')) return replaceAll(text, target, replacement)
  return text.replaceAll(target, (_, at: number) => expand(replacement, text, at, target))
}

function replaceFirst(input: Value, args: Value[]): string {
  const [text, target] = [toText(input), toText(args[0])]
  const at = text.indexOf(target)
  return replaceAt(text, at, target, expand(toText(args[1]), text, at, target))
}

function replaceLast(input: Value, args: Value[]): string {
  const [text, target] = [toText(input), toText(args[0])]
  return replaceAt(text, text.lastIndexOf(target), target, toText(args[1]))
}

export const replaceFilters: Filters = {
  replace: {
    args: 'text, [replacement]',
    summary: 'Replaces every occurrence.',
    example: ["{{ 'a-b-c' | replace: '-', '+' }}", 'a+b+c'],
    apply: replaceEach,
  },
  replace_first: {
    args: 'text, [replacement]',
    summary: 'Replaces the first occurrence.',
    example: ["{{ 'a-b-c' | replace_first: '-', '+' }}", 'a+b-c'],
    apply: replaceFirst,
  },
  replace_last: {
    args: 'text, replacement',
    summary: 'Replaces the last occurrence.',
    example: ["{{ 'a-b-c' | replace_last: '-', '+' }}", 'a-b+c'],
    apply: replaceLast,
  },
  remove: {
    args: 'text',
    summary: 'Removes every occurrence.',
    example: ["{{ 'a-b-c' | remove: '-' }}", 'abc'],
    apply: replaceEach,
  },
  remove_first: {
    args: 'text',
    summary: 'Removes the first occurrence.',
    example: ["{{ 'a-b-c' | remove_first: '-' }}", 'ab-c'],
    apply: replaceFirst,
  },
  remove_last: {
    args: 'text',
    summary: 'Removes the last occurrence.',
    example: ["{{ 'a-b-c' | remove_last: '-' }}", 'a-bc'],
    apply: replaceLast,
  },
}
