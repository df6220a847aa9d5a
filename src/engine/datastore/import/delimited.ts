import Papa from 'papaparse'
import { Fault } from '../../fault.ts'
import { within, type Span } from '../../span.ts'
import { extensionOf } from '../../workspace/files.ts'
import { isFilled, widthOf, type Grid, type Row } from './layout.ts'

/** The separator under which most of the first rows have the same number of cells, and more than one. */
function guessSeparator(text: string, preferred: string): string {
  const scored = [...new Set([preferred, ';', '\t', '|', ','])].map((delimiter) => {
    const { data } = Papa.parse<string[]>(text.slice(0, 100_000), { delimiter, preview: 30, skipEmptyLines: 'greedy' })
    const widths = data.map((cells) => cells.length)
    // The header may stand under a few titles. It has as many cells as the rows, where a decimal comma is only in those.
    const fits = widths.slice(0, 11).map((header, above) => {
      const alike = widths.filter((width) => width === header).length
      return header > 1 ? alike * (above === 0 && alike > 1 ? 2 : 1) - above : 0
    })
    const score = Math.max(0, ...fits)
    return { delimiter, score, width: widths[fits.indexOf(score)] ?? 0 }
  })
  return scored.reduce((a, b) => (b.score > a.score || (b.score === a.score && b.width > a.width) ? b : a)).delimiter
}

function lineAt(source: Span, begin: number): Span {
  const end = source.input.indexOf('\n', begin)
  return within(source, begin, end < 0 ? source.input.length : end)
}

/** A table that was copied from Markdown brings its fence, or the rule under its header. */
const isDecoration = (cells: string[], delimiter: string): boolean =>
  cells.length === 1
    ? /^```\w*$/.test(cells[0]!)
    : delimiter === '|' && cells.every((cell) => /^\s*(:?-{2,}:?\s*)?$/.test(cell))

/** A file's text with one kind of line end, and from its first row on. */
export interface DelimitedText extends Span {
  separator: string
}

export function delimitedText({ file = '', input: typed }: Span, chosen: string | undefined): DelimitedText {
  const input = typed.includes('\r') ? typed.replace(/\r\n?/g, '\n') : typed
  const declared = /^"?sep=(.)"?\n/i.exec(input)
  const begin = declared?.[0].length ?? 0
  const separator = chosen ?? declared?.[1] ?? guessSeparator(input, extensionOf(file) === 'tsv' ? '\t' : ',')
  return { file, input, begin, end: input.length, separator }
}

/** Visits the rows that are not blank, each with its start and its end, until `visit` returns false. */
export function scanRows(
  text: DelimitedText,
  visit: (cells: string[], at: number, end: number) => boolean | void,
): void {
  let at = text.begin
  Papa.parse<string[]>(text.input.slice(text.begin), {
    delimiter: text.separator,
    newline: '\n',
    // The fast mode splits the whole text into lines first, which costs more than it saves.
    fastMode: false,
    step({ data, errors, meta }, parser) {
      const error = errors.find(({ type }) => type === 'Quotes')
      if (error) {
        const cause = error.code === 'MissingQuotes' ? 'is never closed' : 'has text after its closing quote'
        throw new Fault(`A quoted cell in this row ${cause}.`, {
          code: 'data',
          hint: 'Inside quotes, write a quote twice.',
          span: lineAt(text, at),
        })
      }
      const end = text.begin + meta.cursor
      if (data.some(isFilled) && !isDecoration(data, text.separator) && visit(data, at, end) === false) parser.abort()
      at = end
    },
  })
}

function lastRow({ input, separator }: DelimitedText): Row | undefined {
  const from = Math.max(0, input.length - 2000)
  const line = [...input.slice(from).matchAll(/^.*[\p{L}\p{N}].*$/gmu)].at(-1)
  const [cells] = line ? Papa.parse<string[]>(line[0], { delimiter: separator }).data : []
  return line && cells?.some(isFilled) ? { cells, at: from + line.index } : undefined
}

/** CSV and TSV, with any of the usual separators and line ends. */
export const delimitedGrid = (text: DelimitedText): Grid => ({
  scan: (visit) => scanRows(text, visit),
  size: text.end,
  last: lastRow(text),
  spanAt: (at) => lineAt(text, at),
  detected: { separator: text.separator },
  checkRow({ cells, at }, header) {
    if (widthOf(cells) <= header.length) return
    throw new Fault(`This row has ${widthOf(cells)} cells, but the header has ${header.length}.`, {
      code: 'data',
      hint: `Put a cell that holds ${text.separator === '\t' ? 'a tab' : `"${text.separator}"`} in double quotes.`,
      span: lineAt(text, at),
    })
  },
})
