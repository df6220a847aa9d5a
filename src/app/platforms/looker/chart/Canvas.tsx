import {
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  Chart as Drawing,
  DoughnutController,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
} from 'chart.js'
import annotations from 'chartjs-plugin-annotation'
import valueLabels from 'chartjs-plugin-datalabels'
import { useEffect, useEffectEvent, useMemo, useRef, type MouseEvent } from 'react'
import { useStore } from '../../../state/store.ts'
import { colourOr } from '../options/colours.ts'
import { usePointMenu } from '../table/use-point-menu.tsx'
import { axisConfig } from './config.ts'
import type { Config, Subject } from './drawn.ts'
import { funnelConfig } from './funnel.ts'
import { pieConfig } from './pie.ts'
import { hasAxes, type ChartData, type ChartKind } from './series.ts'
import { waterfallConfig } from './waterfall.ts'

Drawing.register(ArcElement, BarController, BarElement, CategoryScale, DoughnutController, Filler)
Drawing.register(LinearScale, LineController, LineElement, LogarithmicScale, PointElement, Tooltip)
Drawing.register(annotations, valueLabels)
Drawing.defaults.set('plugins.datalabels', { display: false })
Object.assign(Drawing.defaults, { animation: false, maintainAspectRatio: false })
Object.assign(Drawing.defaults.font, { size: 11, family: 'Inter, system-ui, sans-serif' })

const configs: Partial<Record<ChartKind, (subject: Subject) => Config>> = {
  pie: pieConfig,
  donut_multiples: pieConfig,
  funnel: funnelConfig,
  waterfall: waterfallConfig,
}

/** What a screen reader is told. */
const summaryOf = ({ labels, series }: ChartData): string =>
  series
    .slice(0, 8)
    .map(
      ({ label, cells }) =>
        `${label}: ${cells
          .flatMap(({ rendered }, at) => (rendered ? `${labels[at]} ${rendered}`.trim() : []))
          .slice(0, 12)
          .join(', ')}`,
    )
    .join('. ')

export function Canvas(props: Omit<Subject, 'theme' | 'selected'>) {
  const { data, whole, kind, options } = props
  const canvas = useRef<HTMLCanvasElement>(null)
  const theme = useStore((state) => state.theme)
  const { activate, selected, menu } = usePointMenu()
  // Each run gives a new table, and most leave a chart as it is.
  const content = useMemo(
    () =>
      JSON.stringify([whole ?? data, kind, options, selected], (key, value: unknown) =>
        key === 'links' ? undefined : value,
      ),
    [whole, data, kind, options, selected],
  )
  const draw = useEffectEvent(() => {
    const style = getComputedStyle(canvas.current!)
    const [text = '', line = '', surface = ''] = ['--muted', '--line', '--surface'].map((name) =>
      colourOr(style.getPropertyValue(name)),
    )
    const config = (configs[kind] ?? axisConfig)({ ...props, selected, theme: { text, line, surface } })
    return new Drawing(canvas.current!, config)
  })
  useEffect(() => {
    const drawing = draw()
    return () => drawing.destroy()
  }, [content, theme])

  function click(event: MouseEvent) {
    const drawing = Drawing.getChart(canvas.current!)!
    const [found] = drawing.getElementsAtEventForMode(event.nativeEvent, 'nearest', { intersect: true }, false)
    if (!found) return
    // Slices, stages and the steps of a single row are each a series of their own.
    const isByRow = hasAxes(kind) || (kind === 'waterfall' && data.dimensions.length > 0)
    const [series, row] = isByRow ? [data.series[found.datasetIndex], found.index] : [data.series[found.index], 0]
    const cell = series?.cells[row]
    if (cell) activate(event, { cell, values: [...data.categories[row]!, ...series.values] })
  }

  return (
    <figure className="chart" aria-label={data.title ?? `A ${kind.replace('_', ' ')} chart`}>
      {data.title !== undefined && <figcaption title={data.title}>{data.title}</figcaption>}
      <div>
        <canvas ref={canvas} onClick={click} onContextMenu={click}>
          {summaryOf(data)}
        </canvas>
      </div>
      {menu}
    </figure>
  )
}
