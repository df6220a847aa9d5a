import { use, useMemo, useState, type CSSProperties } from 'react'
import { loadFormatLibrary } from '../../../../engine/dialects/looker/model/number-format.ts'
import type { ResultTable } from '../../../../engine/result/explore-result.ts'
import { Empty } from '../../../controls/Pane.tsx'
import { useStore } from '../../../state/store.ts'
import { surfaces } from '../options/colours.ts'
import type { Options } from '../options/read.ts'
import { Canvas } from './Canvas.tsx'
import './chart.css'
import { markColour } from './drawn.ts'
import { legendItems, legendSide, type LegendItem } from './legend.ts'
import { chartDataOf, smallCharts, type ChartKind } from './series.ts'

const formatsLoaded = loadFormatLibrary()
const noOptions: Options = {}

function LegendEntry({ label, figure, colour, shape }: LegendItem) {
  const surface = useStore((state) => surfaces[state.theme])
  return (
    <>
      <i className={shape} style={{ color: markColour(colour, { surface }) }} />
      <span title={label}>{label}</span>
      {figure && <b>{figure}</b>}
    </>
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
  // The series that the viewer has hidden or shown, by label.
  const [hidden, setHidden] = useState(new Map<string, boolean>())
  const data = useMemo(() => {
    const given = chartDataOf(table, kind, options)
    return {
      ...given,
      series: given.series.map((own) => ({ ...own, isHidden: hidden.get(own.label) ?? own.isHidden })),
    }
  }, [table, kind, options, hidden])
  if (data.series.length === 0 || table.rows.length === 0)
    return <Empty>A chart needs a numeric measure and some rows.</Empty>
  const parts = smallCharts(data, kind, options)
  const items = legendItems(data, kind, options)
  const canvases = parts.map((part, at) => (
    <Canvas key={at} data={part} whole={parts.length > 1 ? data : undefined} kind={kind} options={options} />
  ))
  return (
    <div className="chart-room" data-kind={kind}>
      <div data-legend={legendSide(kind, options)}>
        {parts.length > 1 ? (
          <div className="small-charts" style={{ '--count': parts.length } as CSSProperties}>
            {canvases}
          </div>
        ) : (
          canvases
        )}
        {items.length > 0 && (
          <ul className="legend" aria-label="Legend">
            {items.map((item, at) => {
              const series = data.series[item.series ?? -1]
              return (
                <li key={at}>
                  {series ? (
                    <button
                      aria-pressed={!series.isHidden}
                      onClick={() => setHidden(new Map(hidden).set(series.label, !series.isHidden))}
                    >
                      <LegendEntry {...item} />
                    </button>
                  ) : (
                    <LegendEntry {...item} />
                  )}
                </li>
              )
            })}
          </ul>
        )}
      </div>
    </div>
  )
}
