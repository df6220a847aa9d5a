// The bytes of a workbook, in any of the formats, to SheetJS's sheets.
import { read, set_cptable, type WorkBook } from '@e965/xlsx'
import { strFromU8, strToU8, zipSync } from 'fflate'
import { Fault, LimitFault, messageOf } from '../../../base/fault.ts'
import { decode } from '../../../workspace/decode.ts'
import { unzipWithin } from '../../../workspace/unzip.ts'
import { checkRowCount } from '../loading.ts'
import { withWholeCharacters, withWholeTexts } from './mend-text.ts'

/** The XML of a sheet is several times the size of its cells. */
const mostMegabytes = 500
const mostCells = 20_000_000

const hint = 'Save it from the spreadsheet as .xlsx or .csv, with no password.'

const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b
/** Excel's own container, and the bare records of Excel 2 to 4. */
const isOldExcel = (bytes: Uint8Array): boolean =>
  (bytes[0] === 0xd0 && bytes[1] === 0xcf) || (bytes[0] === 9 && bytes[1]! <= 8)
/** Many programs export HTML or Excel 2003's XML, and call it .xls. */
const isMarkup = (bytes: Uint8Array): boolean => /^\s*</.test(decode(bytes.subarray(0, 200)).text)

const isOpenDocument = (bytes: Uint8Array): boolean =>
  strFromU8(bytes.subarray(0, 2000), true).includes('opendocument') ||
  strFromU8(bytes.subarray(-5000), true).includes('content.xml')

export const isWorkbook = (bytes: Uint8Array): boolean => isZip(bytes) || isOldExcel(bytes) || isMarkup(bytes)

/** Excel 95 and older keep text in a code page. The tables for those are as large as SheetJS itself. */
export async function loadCodePages(): Promise<void> {
  set_cptable(await import('@e965/xlsx/dist/cpexcel.full.mjs'))
}

/** Counts the rows that have a value, without parsing the sheet. Titles and notes do not count against the limit. */
function checkSheetSize(xml: string): void {
  const filledRow = /<\/(?:v|is)><\/c>(?:<c [^>]*\/>)*<\/row>/g
  let count = -100
  while (filledRow.test(xml)) checkRowCount(++count)
}

/** OpenDocument writes a run of equal rows or cells once, so a small file may stand for any number of them. */
function checkRepeats(xml: string): void {
  let [rows, cells] = [1, 0]
  for (const [tag, kind] of xml.matchAll(/<table:table-(row|cell)\b[^>]*>/g)) {
    const count = Number(/number-\w+-repeated="(\d+)"/.exec(tag)?.[1] ?? 1)
    if (kind === 'row') rows = count
    else if (tag.includes('value-type') || !tag.endsWith('/>')) cells += rows * count
    if (cells > mostCells) throw new LimitFault('The workbook passes the limit of 20 million cells.')
  }
}

function checkedPart(name: string, part: Uint8Array): Uint8Array {
  if (!/(sheet[^/]*|sharedStrings|workbook|content)\.xml$/i.test(name)) return part
  const xml = new TextDecoder().decode(part)
  if (name === 'content.xml') checkRepeats(xml)
  else checkSheetSize(xml)
  const mended = withWholeTexts(xml)
  return mended === xml ? part : strToU8(mended)
}

/** SheetJS tells the console of records that it passes over, which would end up in the command's output. */
function quietly<Result>(work: () => Result): Result {
  const { log, warn, error } = console
  Object.assign(console, { log() {}, warn() {}, error() {} })
  try {
    return work()
  } finally {
    Object.assign(console, { log, warn, error })
  }
}

/** The library would inflate without a limit, so it gets a zip whose parts are only stored. */
function storedZip(path: string, bytes: Uint8Array): Uint8Array {
  const isWanted = (part: string) =>
    /\.(xml|rels|bin)$|^mimetype$/i.test(part) && !/pivotCache|vbaProject|embeddings/i.test(part)
  const parts = unzipWithin(path, bytes, mostMegabytes, isWanted)
  for (const [name, part] of Object.entries(parts)) parts[name] = checkedPart(name, part)
  if (parts['content.xml']) parts['styles.xml'] ??= strToU8('<office:document-styles/>')
  return zipSync(parts, { level: 0 })
}

export function openWorkbook(path: string, bytes: Uint8Array): WorkBook {
  if (!isWorkbook(bytes)) throw new Fault(`${path} is not a workbook.`, { code: 'data', hint })
  const data = isZip(bytes)
    ? storedZip(path, bytes)
    : isOldExcel(bytes)
      ? bytes
      : withWholeCharacters(decode(bytes).text)
  try {
    const book = quietly(() =>
      read(data, {
        type: typeof data === 'string' ? 'string' : 'array',
        dense: true,
        raw: true,
        UTC: true,
        cellNF: true,
        cellHTML: false,
        // A formula without a value is a stub. In OpenDocument, so is each of a billion repeated blanks.
        sheetStubs: !isOpenDocument(bytes),
      }),
    )
    // Previews of Excel 2007 wrote other records, from which SheetJS reads nonsense.
    if (book.SheetNames.some((name) => name.includes('\0'))) throw new Error('its list of sheets is in an unknown form')
    return book
  } catch (error) {
    const message = messageOf(error)
    const cause = /password|encrypt/i.test(message)
      ? 'is locked with a password'
      : `cannot be read as a workbook: ${message}`
    throw new Fault(`${path} ${cause}.`, { code: 'data', hint })
  }
}
