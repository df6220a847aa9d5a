import { useEffect, useState } from 'react'
import { isNumberType, type Table } from '../../engine/datastore/table.ts'
import { messageOf } from '../../engine/fault.ts'
import type { GridCell } from '../../worker/service.ts'
import { useVisibleRows } from '../controls/visible-rows.ts'
import { engine } from '../engine.ts'
import { addFile, editFile, notify, useStore } from '../store.ts'
import { counted } from '../wording.ts'

const rowHeight = 26
const pageSize = 100

/** Asks the engine for the rows around those in view. */
function useRows(table: Table, first: number, last: number) {
  const [from, to] = [Math.floor(first / pageSize) * pageSize, Math.ceil((last + 1) / pageSize) * pageSize]
  const [page, setPage] = useState<{ table: Table; from: number; rows: GridCell[][] }>()
  useEffect(() => {
    let wanted = true
    engine.remote?.rows(table.name, from, to - from).then(
      (rows) => wanted && setPage({ table, from, rows }),
      () => wanted && setPage(undefined),
    )
    return () => void (wanted = false)
  }, [table, from, to])
  return (index: number) => (page?.table === table ? page.rows[index - page.from] : undefined)
}

const widthOf = ({ name, type }: Table['columns'][number]): number =>
  Math.max({ TEXT: 150, DATETIME: 160, DATE: 100 }[type as string] ?? 70, name.length * 7.5 + 20)

function Rows({ table, count }: { table: Table; count: number }) {
  const { scrollerRef, indexes, before, after } = useVisibleRows(count, rowHeight)
  const rowAt = useRows(table, indexes[0] ?? 0, indexes.at(-1) ?? 0)
  const { columns } = table
  return (
    <section ref={scrollerRef} className="scroll" tabIndex={0} aria-label={`Rows of ${table.name}`}>
      <table
        className="grid"
        aria-rowcount={count + 1}
        style={{ width: columns.reduce((sum, column) => sum + widthOf(column), 0) }}
      >
        <thead>
          <tr>
            {columns.map((column) => (
              <th
                key={column.name}
                style={{ width: widthOf(column) }}
                className={isNumberType(column.type) ? 'number' : undefined}
              >
                {column.name} <small>{column.type}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden style={{ height: before }} />
          {indexes.map((index) => (
            <tr key={index} aria-rowindex={index + 2} style={{ height: rowHeight }}>
              {columns.map(({ name, type }, at) => {
                const cell = rowAt(index)?.[at]
                const text =
                  type === 'BOOLEAN' && typeof cell === 'number' ? String(cell !== 0) : String(cell ?? '').slice(0, 300)
                return (
                  <td key={name} title={text} className={isNumberType(type) ? 'number' : undefined}>
                    {cell === null ? <i>NULL</i> : text}
                  </td>
                )
              })}
            </tr>
          ))}
          <tr aria-hidden style={{ height: after }} />
        </tbody>
      </table>
    </section>
  )
}

async function createView(table: Table): Promise<void> {
  const [view, ...others] = (await engine.remote?.filesForTable(useStore.getState().workspace.dialect, table)) ?? []
  if (!view) return
  for (const [path, text] of others) editFile(path, text)
  addFile(...view)
  notify({ tone: 'info', text: `Wrote ${view[0]}. Its explore is in the explore picker.` })
}

/** The tables that a data file made; all of them when there is no file, as with a dialect's built-in data. */
export function DataGrid({ file }: { file: string | undefined }) {
  const all = useStore((state) => state.tables)
  const isProject = useStore((state) => state.result?.explore !== undefined)
  const own = all.filter((table) => table.file === file)
  const tables = own.length > 0 ? own : all
  const [chosen, setChosen] = useState<string>()
  const table = tables.find(({ name }) => name === chosen) ?? tables[0]!
  const [counting, setCounting] = useState<{ count?: number; failure?: string }>({})
  useEffect(() => {
    engine.remote?.rowCount(table.name).then(
      (count) => setCounting({ count }),
      (error: unknown) => setCounting({ failure: messageOf(error) }),
    )
  }, [table])
  return (
    <div className="fill" data-testid="data-grid">
      <Rows key={table.name} table={table} count={counting.count ?? 0} />
      <div className="pane-footer">
        {tables.length > 1 ? (
          <select aria-label="Table" value={table.name} onChange={(event) => setChosen(event.target.value)}>
            {tables.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        ) : (
          <strong>{table.name}</strong>
        )}
        <span>{counting.failure ?? counted(counting.count ?? 0, 'row')}</span>
        {isProject && (
          <button className="button small" onClick={() => createView(table)}>
            Create view from table
          </button>
        )}
        {file === undefined && <span className="hint">Built in. Data files of your own replace these tables.</span>}
      </div>
    </div>
  )
}
