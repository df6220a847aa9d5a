// `conditional_formatting`: how each cell looks, by its value.
import type { ResultCell } from '../../../../engine/result/explore-result.ts'
import { objectOr } from '../../../state/json-file.ts'
import type { TableColumn } from '../table/table-columns.ts'
import { along, colourOr, coloursIn, customColours } from './colours.ts'
import { listOr, numberOf, numberOr, type Options } from './read.ts'

export interface Look {
  background?: string
  colour?: string
  bold?: boolean
  italic?: boolean
  strikethrough?: boolean
}

type Rule = Record<string, unknown>

const tests = new Map<unknown, (value: number, first: number, second: number) => boolean>([
  ['equal to', (value, first) => value === first],
  ['not equal to', (value, first) => value !== first],
  ['greater than', (value, first) => value > first],
  ['less than', (value, first) => value < first],
  ['between', (value, first, second) => value >= first && value <= second],
  ['not between', (value, first, second) => value < first || value > second],
])

const standardScales = { sequential: ['#ffffff', '#5c9fe0'], diverging: ['#e8837a', '#ffffff', '#5fb98a'] }

function holds({ type, value: written }: Rule, value: number | null): boolean {
  if (type === 'null' || type === 'not null') return (value === null) === (type === 'null')
  const [first, second = NaN] = (Array.isArray(written) ? written : [written]).map(numberOr)
  return value !== null && first !== undefined && Boolean(tests.get(type)?.(value, first, second))
}

function stopsOf({ type, palette, color_application: application }: Rule): string[] {
  const own = [customColours(application).colours, coloursIn(objectOr(palette).colors)].find(({ length }) => length > 1)
  const { palette_id: name, options } = objectOr(application)
  const standard = standardScales[/diverging/.test(String(name)) ? 'diverging' : 'sequential']
  const stops = own ?? (objectOr(options).reverse === true ? standard.toReversed() : standard)
  return type === 'high to low' ? stops.toReversed() : stops
}

/** Where each value stands on a rule's scale, from 0 to 1. */
function scaleOf({ color_application: application }: Rule, values: number[]): (value: number) => number {
  const { constraints, mirror, stepped, steps } = objectOr(objectOr(application).options)
  const sorted = values.toSorted((a, b) => a - b)
  const at = (share: number) => sorted[Math.round(Math.min(1, Math.max(0, share)) * (sorted.length - 1))]!
  function bound(name: string): number | undefined {
    const { type, value } = objectOr(objectOr(constraints)[name])
    if (type === 'average') return sorted.reduce((sum, own) => sum + own, 0) / sorted.length
    if (type === 'median' || type === 'percentile') return at((type === 'median' ? 50 : (numberOr(value) ?? 50)) / 100)
    return type === 'number' ? numberOr(value) : undefined
  }
  const [least, most] = [bound('min') ?? at(0), bound('max') ?? at(1)]
  const middle = bound('mid') ?? (least + most) / 2
  const count = stepped === true ? Math.max(2, numberOr(steps) ?? 5) : undefined
  return (value) => {
    const sides = [middle - least, most - middle]
    const reach = mirror === true ? Math.max(...sides) : sides[Number(value > middle)]!
    const share = 0.5 + (reach > 0 ? (value - middle) / reach / 2 : 0)
    return count ? Math.min(count - 1, Math.floor(share * count)) / (count - 1) : share
  }
}

function lookOf(rule: Rule, values: number[]): (value: number | null) => Look | undefined {
  if (/^(along a scale|low to high|high to low)/.test(String(rule.type))) {
    const [stops, shareOf] = [stopsOf(rule), scaleOf(rule, values)]
    return (value) => (value === null ? undefined : { background: along(stops, shareOf(value)) })
  }
  const look = {
    background: colourOr(rule.background_color),
    colour: colourOr(rule.font_color),
    bold: rule.bold === true,
    italic: rule.italic === true,
    strikethrough: rule.strikethrough === true,
  }
  return (value) => (holds(rule, value) ? look : undefined)
}

/** A rule without `fields` covers every number, and of several that fit a cell, the first counts. */
export function conditionalLooks(columns: TableColumn[], options: Options): Map<ResultCell, Look> {
  const looks = new Map<ResultCell, Look>()
  if (options.enable_conditional_formatting !== true) return looks
  const withTotals = options.conditional_formatting_include_totals === true
  const valueOf = (cell: ResultCell) =>
    cell.value === null && options.conditional_formatting_include_nulls === true ? 0 : numberOf(cell)
  for (const rule of listOr(options.conditional_formatting).map(objectOr)) {
    const fields = listOr(rule.fields)
    const cells = columns
      .filter(({ header }) => header.numeric && (fields.length === 0 || fields.includes(header.name)))
      .filter(({ isRowTotal }) => withTotals || !isRowTotal)
      .flatMap(({ cells: own, total }) => (withTotals && total ? [...own, total] : own))
    const lookFor = lookOf(
      rule,
      cells.flatMap((cell) => valueOf(cell) ?? []),
    )
    for (const cell of cells) {
      const look = looks.get(cell) ?? lookFor(valueOf(cell))
      if (look) looks.set(cell, look)
    }
  }
  return looks
}
