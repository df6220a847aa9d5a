import type { RunResult } from '../../engine/result.ts'
import { escapeHtml } from '../../engine/values/encoding.ts'

/** Laying out more than this would freeze the page. */
export const longestPreview = 1_500_000

export const headerOf = ({ response }: RunResult, name: string): string | undefined =>
  Object.entries(response?.headers ?? {}).find(([own]) => own.toLowerCase() === name)?.[1]

export const isHtml = (result: RunResult): boolean => /html|svg/i.test(headerOf(result, 'content-type') ?? 'text/html')

/** The output as a browser would show it: as HTML, or as text when the response says that it is something else. */
export function pageHtml(result: RunResult): string {
  const output = result.output.slice(0, longestPreview)
  return isHtml(result) ? output : `<pre style="white-space: pre-wrap">\n${escapeHtml(output)}</pre>`
}
