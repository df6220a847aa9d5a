import { zipSync } from 'fflate'
import readXlsxFile from 'read-excel-file/universal'
import { Fault, messageOf } from '../../fault.ts'
import { startOf } from '../../span.ts'
import { unzipWithin } from '../../workspace/unzip.ts'
import { momentText } from './date-cells.ts'
import { isFilled, type Grid } from './layout.ts'

/** The XML of a sheet is several times the size of its cells. */
const mostMegabytes = 500

/** A time of day is a moment on the day that the workbook counts from. */
function momentCell(date: Date): string {
  const text = momentText(Math.round(date.getTime() / 1000) * 1000)
  return /^(1899-12-3[01]|1904-01-01)/.test(text) ? text.slice(11) : text.replace(' 00:00:00', '')
}

/** Excel shows 15 digits, and what it stores beyond them is the noise of binary fractions. */
const cellText = (cell: unknown): string =>
  cell instanceof Date
    ? momentCell(cell)
    : String(typeof cell === 'number' && !Number.isInteger(cell) ? Number(cell.toPrecision(15)) : (cell ?? ''))

function gridOf(path: string, name: string, data: unknown[][]): Grid {
  const rows = data.map((cells, at) => ({ cells: cells.map(cellText), at })).filter(({ cells }) => cells.some(isFilled))
  return {
    scan: (visit) => void rows.every(({ cells, at }) => visit(cells, at) !== false),
    size: data.length,
    last: rows.at(-1),
    spanAt: () => startOf(path),
    placeAt: (at) => `Sheet "${name}", row ${at + 1}: `,
    detected: { sheet: name },
  }
}

/** The sheets that are not empty. */
export async function readWorkbook(path: string, bytes: Uint8Array): Promise<Grid[]> {
  const hint = 'Save it from the spreadsheet as .xlsx or .csv, with no password.'
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b)
    throw new Fault(`${path} is not an .xlsx workbook.`, { code: 'data', hint })
  // The library would inflate without a limit, and on threads that the page's policy forbids, so it gets a stored zip.
  const parts = unzipWithin(path, bytes, mostMegabytes, (part) => /\.(xml|rels)$/.test(part))
  try {
    const sheets = await readXlsxFile(zipSync(parts, { level: 0 }).buffer as ArrayBuffer, { trim: false })
    return sheets.map(({ sheet, data }) => gridOf(path, sheet, data)).filter(({ last }) => last)
  } catch (error) {
    throw new Fault(`${path} cannot be read as a workbook: ${messageOf(error)}`, { code: 'data', hint })
  }
}
