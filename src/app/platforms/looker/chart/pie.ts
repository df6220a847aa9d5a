// A pie, or one donut of several. Each series is a slice.
import type { ChartOptions } from 'chart.js'
import { inkOn } from '../options/colours.ts'
import { numberOf, numberOr, type Options } from '../options/read.ts'
import { colourAt, markColour, type Config, type Subject } from './drawn.ts'
import { cellText } from './number-text.ts'
import type { Series } from './series.ts'

/** A thinner slice has no room for a label. */
const leastLabelledShare = 0.06

function sharesOf(slices: Series[]): number[] {
  const sizes = slices.map(({ cells, isHidden }) => (isHidden ? 0 : Math.abs(numberOf(cells[0]!) ?? 0)))
  const total = sizes.reduce((sum, size) => sum + size, 0)
  return sizes.map((size) => size / (total || 1))
}

/** What stands by each slice's name: its share, or as `label_type` says. */
export function sliceFigures(slices: Series[], options: Options): string[] {
  const type = options.value_labels === 'labels' ? String(options.label_type ?? 'labPer') : 'labPer'
  return sharesOf(slices).map((share, at) => {
    const { cells, isHidden } = slices[at]!
    return isHidden ? '' : /val/i.test(type) ? cellText(cells[0]!) : /per/i.test(type) ? percentText(share) : ''
  })
}

const percentText = (share: number): string => `${(100 * share).toFixed(1)}%`

export function pieConfig(subject: Subject): Config {
  const { data, kind, options, theme } = subject
  const slices = data.series
  const shares = sharesOf(slices)
  const isDonut = kind === 'donut_multiples'
  const hasLabels = isDonut ? options.show_value_labels === true : options.value_labels === 'labels'
  const figures = isDonut ? shares.map((share) => `${Math.round(100 * share)}%`) : sliceFigures(slices, options)
  const pie: ChartOptions<'doughnut'> = {
    cutout: `${isDonut ? 45 : Math.min(90, numberOr(options.inner_radius) ?? 0)}%`,
    radius: '94%',
    plugins: {
      tooltip: {
        callbacks: {
          label: ({ dataIndex: at }) =>
            `${slices[at]!.measureLabel}: ${slices[at]!.cells[0]!.rendered} (${percentText(shares[at]!)})`,
        },
      },
      datalabels: {
        display: ({ dataIndex }) => hasLabels && shares[dataIndex]! >= leastLabelledShare && 'auto',
        color: ({ dataIndex }) => inkOn(markColour(slices[dataIndex]!.colour, theme)),
        font: { size: isDonut ? 10 : 11 },
        padding: 0,
        formatter: (_, { dataIndex }) => figures[dataIndex],
      },
    },
  }
  const dataset = {
    data: shares,
    backgroundColor: slices.map((slice) => colourAt(slice, 0, subject)),
    borderColor: theme.surface,
    borderWidth: shares.includes(1) ? 0 : 1,
  }
  return {
    type: 'doughnut',
    data: { labels: slices.map(({ label }) => label), datasets: [dataset] },
    options: pie as Config['options'],
  }
}
