import type { CSSProperties } from 'react'
import type { ResultTable } from '../../../../engine/result/explore-result.ts'
import { useStore } from '../../../state/store.ts'
import { chartDataOf } from '../chart/series.ts'
import { surfaces, visibleOn } from '../options/colours.ts'
import { numberOf, type Options } from '../options/read.ts'

/** Each word is as large as its number. The largest stand in the middle. */
export function WordCloud({ table, options }: { table: ResultTable; options: Options }) {
  const surface = useStore((state) => surfaces[state.theme])
  const words = chartDataOf(table, 'pie', options)
    .series.map(({ label, colour, cells: [cell] }) => ({
      label,
      colour,
      cell: cell!,
      size: Math.abs(numberOf(cell!) ?? 0),
    }))
    .toSorted((a, b) => b.size - a.size)
  const largest = words[0]?.size || 1
  const letters = words.reduce((sum, { label }) => sum + label.length + 1, 0)
  return (
    <p className="word-cloud" tabIndex={0} style={{ '--letters': letters } as CSSProperties}>
      {words.map(({ label, colour, cell, size }, at) => (
        <span
          key={at}
          title={cell.rendered}
          style={{
            order: at % 2 ? at : -at,
            color: visibleOn(surface, colour, 4.5),
            fontSize: `calc(10px + ${size / largest} * var(--growth))`,
          }}
        >
          {label}
        </span>
      ))}
    </p>
  )
}
