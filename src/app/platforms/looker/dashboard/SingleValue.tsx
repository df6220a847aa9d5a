import { useState, type CSSProperties } from 'react'
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import type { ResultCell, ResultTable } from '../../../../engine/result/explore-result.ts'
import { useStore } from '../../../state/store.ts'
import { colourOr, inkOn, surfaces, visibleOn } from '../options/colours.ts'
import { conditionalLooks, type Look } from '../options/conditional-formats.ts'
import { numberOf } from '../options/read.ts'
import { CellFrame } from '../table/CellFrame.tsx'
import { CellPopover, type OpenMenu } from '../table/CellMenu.tsx'
import { columnsOf } from '../table/table-columns.ts'
import { formattedText } from './displayed-part.ts'
import { valuePage } from './tile-pages.ts'

/** Without a format, a quotient has fifteen digits, which no tile has room for. */
const shortened = ({ value, rendered }: ResultCell): string =>
  typeof value === 'number' && /^[-\d,]+\.\d{7,}$/.test(rendered)
    ? value.toLocaleString('en', Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 })
    : rendered

interface ComparisonProps {
  options: Tile['options']
  cell: ResultCell
  other: ResultCell
  label: string
}

function Comparison({ options, cell, other, label }: ComparisonProps) {
  const [type, number] = [options.comparison_type, numberOf(other)]
  const caption = options.show_comparison_label === false ? '' : String(options.comparison_label || label)
  if (type === 'change' && number) {
    const isGood = number > 0 !== (options.comparison_reverse_colors === true)
    return (
      <p className="comparison">
        <b className={isGood ? 'ok' : 'error'}>
          {number > 0 ? '▲' : '▼'} {shortened(other)}
        </b>{' '}
        {caption}
      </p>
    )
  }
  const share = String(type).startsWith('progress') && number ? (numberOf(cell) ?? 0) / number : undefined
  const percent = type === 'progress_percentage' && share !== undefined ? `${Math.round(100 * share)}% of ` : ''
  return (
    <>
      <p className="comparison">
        <b>{percent + shortened(other)}</b> {caption}
      </p>
      {share !== undefined && <progress aria-label={caption || 'Progress'} value={Math.min(1, Math.max(0, share))} />}
    </>
  )
}

/** A rule's colours come before `custom_color`. Either is kept readable on what is behind it. */
function lookOf(cell: ResultCell | undefined, table: ResultTable, options: Tile['options'], surface: string): Look {
  const look = (cell && conditionalLooks(columnsOf(table), options).get(cell)) ?? {}
  const colour = look.colour ?? (options.custom_color_enabled === true ? colourOr(options.custom_color) : undefined)
  const { background } = look
  if (!background) return { ...look, colour: colour && visibleOn(surface, colour, 3) }
  return { ...look, colour: colour && visibleOn(background, colour, 1.8) === colour ? colour : inkOn(background) }
}

/** The first measure of the first row. It is compared with the next column, or else with the next row. */
export function SingleValue({ tile, table, onSelect }: { tile: Tile; table: ResultTable; onSelect: () => void }) {
  const theme = useStore((state) => state.theme)
  const loadsRemote = useStore((state) => state.trust.remote)
  const [menu, setMenu] = useState<OpenMenu>()
  const { options, title } = tile
  const { headers, rows } = table
  const at = Math.max(
    0,
    headers.findIndex(({ kind }) => kind === 'measure'),
  )
  const cell = rows[0]?.[at]
  const [other, label = ''] = headers[at + 1]
    ? [rows[0]?.[at + 1], headers[at + 1]!.label]
    : [rows[1]?.[at], rows[1]?.[0]?.rendered]
  // Looker exports a tile without a title under the name "Untitled" or "New Tile".
  const isCaptioned = options.show_single_value_title !== false && options.title_hidden !== true
  const caption =
    isCaptioned && String(options.single_value_title || title.replace(/^(Untitled|New Tile)( \(.*)?$/, ''))
  const hasHtml = cell?.html.includes('<')
  const plain =
    cell &&
    (cell.html.includes('&')
      ? new DOMParser().parseFromString(cell.html, 'text/html').body.textContent
      : cell.html.trim())
  const text = !cell ? 'No results' : plain === cell.rendered ? (formattedText(tile, cell) ?? shortened(cell)) : plain!
  const look = lookOf(cell, table, options, surfaces[theme])
  const { background, colour, bold, italic } = look
  const ink = background && inkOn(background)
  return (
    <div
      className="single-value"
      style={{ background, '--muted': ink, '--ok': ink, '--error': ink, '--accent': ink } as CSSProperties}
    >
      {cell && hasHtml ? (
        <CellFrame
          title={title}
          html={valuePage(cell.html, theme, look, loadsRemote)}
          cellAt={() => (onSelect(), cell)}
        />
      ) : (
        <button
          className={!cell ? 'hint' : cell.value === null ? 'figure hint' : 'figure'}
          style={
            {
              color: colour,
              fontWeight: bold ? 700 : undefined,
              fontStyle: italic ? 'italic' : undefined,
              '--length': Math.max(4, text.length),
            } as CSSProperties
          }
          onClick={({ currentTarget: { offsetLeft: left, offsetTop, offsetHeight } }) => {
            onSelect()
            if (cell?.links.length) setMenu({ cell, left, top: offsetTop + offsetHeight })
          }}
        >
          {text}
        </button>
      )}
      {caption && <h3 title={caption}>{caption}</h3>}
      {options.show_comparison === true && cell && other && (
        <Comparison options={options} cell={cell} other={other} label={label} />
      )}
      {menu && <CellPopover {...menu} onClose={() => setMenu(undefined)} />}
    </div>
  )
}
