// What the first rows of a grid are: titles, a header, or data already.
import { plainInteger } from '../cells/readers.ts'
import type { Cells } from '../table/sheet.ts'
import { filledCount, isFilled, kindOf, widthOf } from './grid.ts'

const mostTitles = 30

/** Whether the second row names columns of numbers or dates, under a first that reads as a title with a comma in it. */
function isSecondHeader([first, second, ...rest]: Cells[]): boolean {
  const isTitle = first!.length === 2 && /\s/.test(first!.join('')) && !first!.some(isUsualName)
  return isTitle && !second!.some(kindOf) && rest.every((cells) => cells.some(kindOf)) && second!.every(isFilled)
}

/** How many rows stand above the header: a title has one cell, or too few to name the columns below it. */
export function countTitles(rows: Cells[]): number {
  const widest = Math.max(...rows.map(filledCount))
  const usual = rows.map((cells) => cells.length).toSorted((a, b) => a - b)[rows.length >> 1]!
  const isTitle = (cells: Cells) =>
    (/^#( |$)/.test(cells[0] ?? '') && (cells[0] !== '#' || cells.length === 1)) ||
    (cells.length === 2 && usual > 3) ||
    (filledCount(cells) * 2 <= widest && (filledCount(cells) > 1 || widest > 2 || widthOf(cells) === 1))
  const count = rows.findIndex((cells) => !isTitle(cells) && (cells.length !== 2 || usual !== 3))
  if (count === 0 && rows.length > 2) return Number(isSecondHeader(rows))
  if (count < 0 || count > mostTitles || rows.length < count + 2) return 0
  const isLoneCells = rows.slice(0, count).every((cells) => widthOf(cells) === 1)
  const isYear = (cell: string | undefined) => /^(19|20)\d\d$/.test(cell ?? '')
  const isHeader = rows[count]!.every((cell) => !kindOf(cell) || isYear(cell))
  return (isLoneCells ? widthOf(rows[count + 1]!) > 1 : isHeader) ? count : 0
}

const usualNames = new Set(
  `id key name title label type kind category status code text description note comment value amount price cost total count
  number quantity qty date day time year month city country state region address email phone url link image slug tag color
  colour size product item sku user author question answer group nom titre ville pays prix nombre titulo ciudad precio nome
  naam titel stadt ort land preis`.split(/\s+/),
)

const isUsualName = (cell: string | undefined): boolean =>
  (cell ?? '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .split(/\P{L}+/u, 3)
    .some((word) => usualNames.has(word.replace(/s$/, '')) || usualNames.has(word))

/** The look of a cell: the case of its letters, and whether it has digits or underscores. */
const styleOf = (cell: string): string => [/^\p{Lu}/u, /\p{Ll}/u, /\d/, /_/].map((sign) => sign.test(cell)).join()

/** A path, a handle, a colour or a tag, as no name of a column is. */
const isMarked = (cell: string): boolean => /^[^\p{L}\d]|\S[/\\.:@]\S/u.test(cell)

/** With no types to go by, a header shows in its words, or in looking unlike the cells under it. */
function likenessOfWords([first, ...rest]: Cells[]): 'possible' | undefined {
  const columns = first!.flatMap((head, index) => {
    const cells = rest.map((row) => row[index]).filter(isFilled)
    return isFilled(head) && cells.length > 0 ? [{ head, cells }] : []
  })
  const isName = ({ head, cells }: (typeof columns)[number]) =>
    !cells.includes(head) &&
    (/^[a-z]$/i.test(head) ||
      isUsualName(head) ||
      cells.every((cell) => styleOf(cell) !== styleOf(head) || (isMarked(cell) && !isMarked(head))))
  const names = columns.filter(isName).length
  const repeats = columns.filter(({ head, cells }) => cells.includes(head)).length
  return columns.length > 0 && (names === 0 || repeats > names) ? 'possible' : undefined
}

/** Whether the first row is of the same kinds as the rest. Whole numbers alone may as well be years or weeks. */
export function likenessToData(rows: Cells[]): 'sure' | 'possible' | undefined {
  const [first, ...rest] = rows
  const typed = first!.flatMap((cell, index) => {
    const kinds = new Set(
      rest
        .map((cells) => cells[index])
        .filter(isFilled)
        .map(kindOf),
    )
    const [kind] = kinds
    return kinds.size === 1 && kind && isFilled(cell) ? [{ text: cell.trim(), isAlike: kindOf(cell) === kind }] : []
  })
  if (!typed.every(({ isAlike }) => isAlike)) return undefined
  if (typed.some(({ text }) => !plainInteger.test(text))) return 'sure'
  return typed.every(({ text }) => /^(19|20)\d\d$/.test(text)) ? likenessOfWords(rows) : 'possible'
}

/**
 * Whether every row has one cell more than the header, as when R writes its names of rows. Two last cells of bare
 * digits between commas are more likely one number with a decimal comma.
 */
export function isOneNameShort(header: Cells, rows: Cells[], separator: string | undefined): boolean {
  const isSplitNumber = (cells: Cells) => /^-?\d+,\d\d?$/.test(cells.slice(-2).join())
  return (
    rows.length > 0 &&
    rows.every((cells) => cells.length === header.length + 1) &&
    rows.some((cells) => isFilled(cells.at(-1))) &&
    (countsUp(rows) || (rows.length > 1 && !(separator === ',' && rows.every(isSplitNumber))))
  )
}

/** Whether the first cells are the numbers of the rows. */
export const countsUp = (rows: Cells[]): boolean =>
  rows.length > 1 && [0, 1].some((start) => rows.every((cells, index) => cells[0] === String(start + index)))
