// A waterfall: each bar starts where the one before ended, and the last is their total.
import { plainCell } from '../../../../engine/dialects/looker/dynamic/columns.ts'
import { colourOr } from '../options/colours.ts'
import { shoreline } from '../options/palettes.ts'
import { numberOf } from '../options/read.ts'
import { axisConfig } from './config.ts'
import { colourAt, type Config, type Subject } from './drawn.ts'
import { sharedWriter } from './number-text.ts'

export function waterfallConfig(subject: Subject): Config {
  const { data, options } = subject
  const first = data.series[0]!
  // Without a dimension, the measures are the steps.
  const [labels, cells] =
    data.dimensions.length > 0
      ? [data.labels, first.cells]
      : [data.series.map(({ label }) => label), data.series.map((own) => own.cells[0]!)]
  let total = 0
  const ranges = cells.map((cell) => [total, (total += numberOf(cell) ?? 0)])
  const colours = cells.map((cell) =>
    Number(cell.value) < 0
      ? (colourOr(options.down_color) ?? '#ea4335')
      : (colourOr(options.up_color) ?? shoreline[0]!),
  )
  const totalCell = { ...plainCell(total), rendered: sharedWriter([first])(total) }
  const config = axisConfig({
    ...subject,
    options: { ...options, stacking: null },
    data: { ...data, labels: [...labels, 'Total'], series: [{ ...first, cells: [...cells, totalCell] }] },
  })
  Object.assign(config.data.datasets[0]!, {
    data: [...ranges, [0, total]],
    borderSkipped: false,
    backgroundColor: [...colours, colourOr(options.total_color) ?? '#80868b'].map((colour, at) =>
      colourAt({ ...first, colour }, at, subject),
    ),
  })
  return config
}
