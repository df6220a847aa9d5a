import {
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  Chart as Drawing,
  DoughnutController,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
  Tooltip,
} from 'chart.js'
import annotations from 'chartjs-plugin-annotation'
import valueLabels from 'chartjs-plugin-datalabels'
import { use, useEffect, useEffectEvent, useMemo, useRef, useState, type MouseEvent } from 'react'
import { loadFormatLibrary } from '../../../../engine/dialects/looker/model/number-format.ts'
import type { ResultTable } from '../../../../engine/result/explore-result.ts'
import { Empty } from '../../../controls/Pane.tsx'
import { useStore } from '../../../state/store.ts'
import { colourOr } from '../options/colours.ts'
import type { Options } from '../options/read.ts'
import { CellPopover, type OpenMenu } from '../table/CellMenu.tsx'
import './chart.css'
import { axisConfig } from './config.ts'
import { pieConfig } from './pie.ts'
import { chartDataOf, smallCharts, type ChartData, type ChartKind } from './series.ts'

Drawing.register(ArcElement, BarController, BarElement, CategoryScale, DoughnutController, Filler, Legend)
Drawing.register(LinearScale, LineController, LineElement, LogarithmicScale, PointElement, Title, Tooltip)
Drawing.register(annotations, valueLabels)
Drawing.defaults.set('plugins.datalabels', { display: false })
Object.assign(Drawing.defaults, { animation: false, maintainAspectRatio: false })
Object.assign(Drawing.defaults.font, { size: 11, family: 'Inter, system-ui, sans-serif' })

const formatsLoaded = loadFormatLibrary()
const noOptions: Options = {}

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

interface CanvasProps {
  data: ChartData
  /** The chart that this may be one of the small charts of. */
  whole: ChartData
  kind: ChartKind
  options: Options
}

function Canvas({ data, whole, kind, options }: CanvasProps) {
  const canvas = useRef<HTMLCanvasElement>(null)
  const theme = useStore((state) => state.theme)
  const [menu, setMenu] = useState<OpenMenu>()
  // Each run gives a new table, and most leave a chart as it is.
  const content = useMemo(
    () => JSON.stringify([whole, kind, options], (key, value: unknown) => (key === 'links' ? undefined : value)),
    [whole, kind, options],
  )
  const draw = useEffectEvent(() => {
    const style = getComputedStyle(canvas.current!)
    const [text = '', line = '', surface = ''] = ['--muted', '--line', '--surface'].map((name) =>
      colourOr(style.getPropertyValue(name)),
    )
    const colours = { text, line, surface }
    const config = kind === 'pie' ? pieConfig(data, options, colours) : axisConfig(data, kind, options, colours, whole)
    return new Drawing(canvas.current!, config)
  })
  useEffect(() => {
    const drawing = draw()
    return () => drawing.destroy()
  }, [content, theme])

  function click({ nativeEvent: event }: MouseEvent) {
    const [point] = Drawing.getChart(canvas.current!)!.getElementsAtEventForMode(
      event,
      'nearest',
      { intersect: true },
      false,
    )
    const cell = point && data.series[point.datasetIndex]?.cells[point.index]
    if (!cell) return
    const links = [...cell.links, ...(data.heads[point.index]?.links ?? [])]
    if (links.length > 0) setMenu({ cell: { ...cell, links }, left: event.offsetX, top: event.offsetY })
  }

  return (
    <figure className="chart" aria-label={`A ${kind} chart`}>
      <canvas ref={canvas} onClick={click}>
        {summaryOf(data)}
      </canvas>
      {menu && <CellPopover {...menu} onClose={() => setMenu(undefined)} />}
    </figure>
  )
}

export default function Chart({
  table,
  kind,
  options = noOptions,
}: {
  table: ResultTable
  kind: ChartKind
  options?: Options
}) {
  use(formatsLoaded)
  const data = useMemo(() => chartDataOf(table, kind, options), [table, kind, options])
  if (data.series.length === 0 || table.rows.length === 0)
    return <Empty>A chart needs a numeric measure and some rows.</Empty>
  const parts = smallCharts(data, kind, options)
  const canvases = parts.map((part, at) => <Canvas key={at} data={part} whole={data} kind={kind} options={options} />)
  return parts.length > 1 ? <div className="small-charts">{canvases}</div> : canvases
}
