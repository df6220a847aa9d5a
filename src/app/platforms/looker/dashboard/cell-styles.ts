// How the cells of a table tile look: conditional formats, bars, and each column's own format.
import type { ResultCell } from '../../../../engine/result/explore-result.ts'
import { objectOr } from '../../../state/json-file.ts'
import { along, colourOr, coloursIn, faded, inkOn, tintOn, visibleOn } from '../options/colours.ts'
import { conditionalLooks, type Look } from '../options/conditional-formats.ts'
import { shoreline } from '../options/palettes.ts'
import { alignmentOr, numberOf, optionFor, type Options } from '../options/read.ts'
import type { TableColumn } from '../table/table-columns.ts'

/** `surface` is the colour behind a cell that has none of its own. */
function cssOf({ background: given, colour, bold, italic, strikethrough }: Look, surface: string): string[] {
  const background = given && tintOn(surface, given)
  const ink = colour ? visibleOn(background ?? surface, colour, 3) : background && inkOn(background)
  return [
    background && `background-color:${background}`,
    ink && `color:${ink}`,
    bold && 'font-weight:600',
    italic && 'font-style:italic',
    strikethrough && 'text-decoration:line-through',
  ].filter((own) => typeof own === 'string')
}

/** `series_cell_visualizations`: a bar before each number, which is as long as its share of the field's largest. */
function barsOf(name: string, columns: TableColumn[], options: Options): Map<ResultCell, string> {
  const { is_active: isActive, palette } = objectOr(optionFor(options.series_cell_visualizations, [name]))
  if (isActive !== true) return new Map()
  const cells = columns.flatMap(({ header, cells: own, isRowTotal }) =>
    header.name === name && header.numeric && !isRowTotal ? own : [],
  )
  const sizeOf = (cell: ResultCell) => Math.abs(numberOf(cell) ?? 0)
  const largest = cells.reduce((most, cell) => Math.max(most, sizeOf(cell)), 0)
  const stops = coloursIn(objectOr(palette).custom_colors)
  // The numbers keep a room of their own, at the right.
  const room = cells.reduce((most, { rendered }) => Math.max(most, rendered.length), 0) + 1
  return new Map(
    cells.filter(sizeOf).map((cell) => {
      const share = sizeOf(cell) / largest
      const colour = faded(
        Number(cell.value) < 0 ? '#dc5a5a' : stops.length > 0 ? along(stops, share) : shoreline[0]!,
        0.6,
      )
      return [
        cell,
        `min-width:${room + 4}ch;background-image:linear-gradient(${colour},${colour});background-size:calc(${share.toFixed(3)} * (100% - ${room}ch)) 60%`,
      ]
    }),
  )
}

/** The style of each cell that has one. */
export function cellStyles(columns: TableColumn[], options: Options, surface: string): Map<ResultCell, string> {
  const looks = conditionalLooks(columns, options)
  const bars = new Map(
    [...new Set(columns.map(({ header }) => header.name))].flatMap((name) => [...barsOf(name, columns, options)]),
  )
  const styles = new Map<ResultCell, string>()
  for (const { header, cells, total } of columns) {
    const format = objectOr(optionFor(options.series_text_format, [header.name]))
    const plain = {
      background: colourOr(format.bg_color),
      colour: colourOr(format.fg_color),
      bold: format.bold === true,
      italic: format.italic === true,
    }
    const align = alignmentOr(format.align)
    for (const cell of total ? [...cells, total] : cells) {
      const look = looks.get(cell) ?? plain
      const isFaint = cell.value === null && !look.background && !look.colour
      styles.set(
        cell,
        [...cssOf(look, surface), bars.get(cell) ?? (align ? `text-align:${align}` : []), isFaint ? 'color:#888' : []]
          .flat()
          .join(';'),
      )
    }
  }
  return styles
}
