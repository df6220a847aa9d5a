import type { ChartOptions } from 'chart.js'
import { excerpt } from '../../../../engine/base/diagnostics.ts'
import { inkOn } from '../options/colours.ts'
import { numberOf, numberOr, optionFor, textOr, type Options } from '../options/read.ts'
import { legendOf, markColour, type Config, type Theme } from './drawn.ts'
import { cellText } from './number-text.ts'
import { colourAt, type ChartData } from './series.ts'

/** A thinner slice has no room for a label. */
const leastLabelledShare = 0.06

export function pieConfig({ labels, series: [own] }: ChartData, options: Options, theme: Theme): Config {
  const { cells, label: measure } = own!
  const data = cells.map(numberOf)
  const total = data.reduce<number>((sum, value) => sum + Math.abs(value ?? 0), 0)
  const shares = data.map((value) => Math.abs(value ?? 0) / (total || 1))
  const names = labels.map((label) => textOr(optionFor(options.series_labels, [label])) ?? label)
  const hasLabels = options.value_labels === 'labels'
  const type = hasLabels ? String(options.label_type ?? 'labPer') : 'labPer'
  const figures = cells.map((cell, at) =>
    /val/i.test(type) ? cellText(cell) : /per/i.test(type) ? `${(100 * shares[at]!).toFixed(1)}%` : '',
  )
  const colours = labels.map((label, at) => markColour(colourAt(at, labels.length, [label], options), theme))
  const pie: ChartOptions<'doughnut'> = {
    cutout: `${Math.min(90, numberOr(options.inner_radius) ?? 0)}%`,
    radius: '92%',
    plugins: {
      legend: { position: labels.length > 4 ? 'right' : 'bottom', labels: legendOf(theme) },
      tooltip: { callbacks: { label: ({ dataIndex }) => `${measure}: ${cells[dataIndex]!.rendered}` } },
      datalabels: {
        display: ({ dataIndex }) => hasLabels && shares[dataIndex]! >= leastLabelledShare && 'auto',
        color: ({ dataIndex }) => inkOn(colours[dataIndex]!),
        formatter: (_, { dataIndex }) => figures[dataIndex],
      },
    },
  }
  return {
    type: 'doughnut',
    data: {
      labels: names.map((name, at) => [excerpt(name, 22), figures[at]].filter(Boolean).join(': ')),
      datasets: [{ data, backgroundColor: colours, borderColor: theme.surface, borderWidth: 1 }],
    },
    options: pie as Config['options'],
  }
}
