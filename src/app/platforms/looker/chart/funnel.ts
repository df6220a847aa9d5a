// A funnel: a centred bar for each stage, with its name on the left and its number on the right.
import type { Scale } from 'chart.js'
import { numberOf, type Options } from '../options/read.ts'
import { colourAt, type Config, type Subject } from './drawn.ts'
import { cellText } from './number-text.ts'
import type { Series } from './series.ts'
import { sideLabel } from './wrapping.ts'

/** Each stage's number, and its share of the largest stage, or of the one before. */
export function stageTexts(stages: Series[], { percentType, percentPosition }: Options): string[] {
  const values = stages.map(({ cells }) => numberOf(cells[0]!) ?? 0)
  return stages.map(({ cells }, at) => {
    const whole = percentType === 'prior' ? values[at - 1] : Math.max(...values)
    const share = whole && percentPosition !== 'hidden' ? ` (${Math.round((100 * values[at]!) / whole)}%)` : ''
    return cellText(cells[0]!) + share
  })
}

export function funnelConfig(subject: Subject): Config {
  const { data, options, theme } = subject
  const stages = data.series
  const labels = stages.map(({ label }) => label)
  const halves = stages.map(({ cells }) => Math.abs(numberOf(cells[0]!) ?? 0) / 2)
  const texts = stageTexts(stages, options)
  const side = { type: 'category', offset: true, grid: { display: false }, border: { display: false } }
  function nameAt(this: Scale, at: number) {
    // With an axis on each side, Chart.js gives each less room.
    return sideLabel(labels[at]!, labels.length, { width: this.chart.width * 0.68, height: this.chart.height })
  }
  const dataset = {
    data: halves.map((half) => [-half, half]),
    backgroundColor: stages.map((stage) => colourAt(stage, 0, subject)),
    categoryPercentage: 1,
    borderRadius: 2,
    borderSkipped: false,
  }
  return {
    type: 'bar',
    data: { labels, datasets: [dataset] },
    options: {
      indexAxis: 'y',
      scales: {
        x: { display: false, bounds: 'data' },
        y: { ...side, ticks: { color: theme.text, callback: nameAt } },
        numbers: { ...side, axis: 'y', position: 'right', labels: texts, ticks: { color: theme.text } },
      },
      plugins: { tooltip: { callbacks: { label: ({ dataIndex }) => texts[dataIndex] } } },
    },
  } as Config
}
