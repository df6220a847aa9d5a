import Papa from 'papaparse'
import { excerpt, type Finding } from '../../diagnostics.ts'
import { Fault } from '../../fault.ts'
import { startOf, within, type Span } from '../../span.ts'
import { extensionOf } from '../../workspace/files.ts'
import { textReadings, typeColumn } from './column-types.ts'
import { checkRowCount, doubtsOf, type Sheet } from './sheet.ts'

interface Line {
  cells: string[]
  begin: number
}

const isFilled = (cell: string | undefined): boolean => Boolean(cell?.trim())
const widthOf = (cells: string[]): number => cells.findLastIndex(isFilled) + 1

/** The separator under which most of the first rows have the same number of cells, and more than one. */
function guessSeparator(text: string, preferred: string): string {
  const scored = [...new Set([preferred, ';', '\t', '|', ','])].map((delimiter) => {
    const { data } = Papa.parse<string[]>(text.slice(0, 100_000), { delimiter, preview: 20, skipEmptyLines: 'greedy' })
    const widths = data.map((cells) => cells.length)
    // The header is among the first three rows: up to two may be titles.
    const fits = widths
      .slice(0, 3)
      .map((header, above) => (header > 1 ? widths.filter((width) => width === header).length - above : 0))
    return { delimiter, score: Math.max(0, ...fits) * (widths[0]! > 1 ? 2 : 1), header: widths[0] ?? 0 }
  })
  const best = scored.reduce((a, b) => (b.score > a.score || (b.score === a.score && b.header > a.header) ? b : a))
  return best.delimiter
}

function readLines(source: Span, delimiter: string): Line[] {
  const lines: Line[] = []
  let begin = source.begin
  Papa.parse<string[]>(source.input.slice(source.begin), {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      const error = errors.find(({ type }) => type === 'Quotes')
      if (error) {
        const cause = error.code === 'MissingQuotes' ? 'is never closed' : 'has text after its closing quote'
        throw new Fault(`A quoted cell in this row ${cause}.`, {
          code: 'data',
          hint: 'Inside quotes, write a quote twice.',
          span: lineAt(source, begin),
        })
      }
      if (data.some(isFilled)) checkRowCount(lines.push({ cells: data, begin }) - 1)
      begin = source.begin + meta.cursor
    },
  })
  return lines
}

function lineAt(source: Span, begin: number): Span {
  const end = source.input.indexOf('\n', begin)
  return within(source, begin, end < 0 ? source.input.length : end)
}

/** CSV and TSV, with any of the usual separators and line ends. */
export function readDelimited({ file = '', input: typed }: Span, findings: Finding[]): Sheet | undefined {
  const input = typed.replace(/\r\n?/g, '\n')
  const declared = /^"?sep=(.)"?\n/i.exec(input)
  const source = { file, input, begin: declared?.[0].length ?? 0, end: input.length }
  const delimiter = declared?.[1] ?? guessSeparator(input, extensionOf(file) === 'tsv' ? '\t' : ',')
  const lines = readLines(source, delimiter)

  const headerAt = lines.slice(0, 3).findIndex(({ cells }) => widthOf(cells) > 1)
  const titled = headerAt > 0 && lines.length > headerAt + 1 && widthOf(lines[headerAt + 1]!.cells) > 1
  for (const { cells, begin } of titled ? lines.splice(0, headerAt) : []) {
    const message = `"${excerpt(cells[0]!)}" stands above the header, and is skipped as a title.`
    findings.push({ severity: 'info', code: 'data', message, span: lineAt(source, begin) })
  }
  const header = lines.shift()
  if (!header) {
    findings.push({
      severity: 'warning',
      code: 'data',
      message: `${file} is empty, so it makes no table.`,
      span: startOf(file),
    })
    return undefined
  }
  let width = widthOf(header.cells)
  for (const { cells, begin } of lines) {
    const own = widthOf(cells)
    if (own > header.cells.length) {
      throw new Fault(`This row has ${own} cells, but the header has ${header.cells.length}.`, {
        code: 'data',
        hint: `Put a cell that holds ${delimiter === '\t' ? 'a tab' : `"${delimiter}"`} in double quotes.`,
        span: lineAt(source, begin),
      })
    }
    width = Math.max(width, own)
  }
  const headers = header.cells.slice(0, width)
  const columns = headers.map((_, index) =>
    typeColumn(
      lines.map(({ cells }) => cells[index]),
      textReadings(delimiter),
    ),
  )
  findings.push(...doubtsOf({ headers, columns }, (row) => lineAt(source, lines[row]!.begin)))
  return { headers, columns }
}
