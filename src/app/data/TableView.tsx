import { Download, SlidersHorizontal } from 'lucide-react'
import { useEffect, useState } from 'react'
import { messageOf } from '../../engine/base/fault.ts'
import { Closing, Flyout } from '../controls/Flyout.tsx'
import { IconButton } from '../controls/IconButton.tsx'
import { counted } from '../controls/wording.ts'
import { MadeUpMark } from '../stand-ins/MadeUpMark.tsx'
import { engine } from '../state/engine.ts'
import { madeUpTables } from '../state/made-up.ts'
import { usePlatform } from '../state/platform.ts'
import { useStore } from '../state/store.ts'
import './data.css'
import { DataGrid } from './DataGrid.tsx'
import { ReadingOptions, summaryOf } from './ReadingOptions.tsx'
import { exportDatastore, exportTable } from './table-actions.ts'

const builtInHint = 'Data files of your own replace these tables.'

const ExportMenu = ({ table }: { table: string }) => (
  <Flyout
    label="Export data"
    className="menu narrow"
    trigger={
      <IconButton label="Export data">
        <Download />
      </IconButton>
    }
  >
    <Closing>
      <button className="menu-item" onClick={() => exportTable(table)}>
        <strong>This table as CSV</strong>
        <span>Safe to open in a spreadsheet</span>
      </button>
    </Closing>
    <Closing>
      <button className="menu-item" onClick={exportDatastore}>
        <strong>All tables as SQLite</strong>
        <span>The database that the queries run on</span>
      </button>
    </Closing>
  </Flyout>
)

/** The tables that a data file made; all of them when it made none, as with a script of edits or built-in data. */
export default function TableView({ file }: { file: string | undefined }) {
  const all = useStore((state) => state.tables)
  const { TableAction } = usePlatform()
  const madeUp = useStore(madeUpTables)
  const own = all.filter((table) => table.file === file)
  const tables = own.length > 0 ? [...own, ...all.filter(({ name }) => madeUp.includes(name))] : all
  const [chosen, setChosen] = useState<string>()
  const table =
    tables.find(({ name }) => name === chosen) ??
    own[0] ??
    tables.find(({ name }) => madeUp.includes(name)) ??
    tables[0]
  const [counting, setCounting] = useState<{ count?: number; failure?: string }>({})
  useEffect(() => {
    if (!table) return
    engine.remote?.rowCount(table.name).then(
      (count) => setCounting({ count }),
      (error: unknown) => setCounting({ failure: messageOf(error) }),
    )
  }, [table])
  if (!table) return null
  const { name, detected } = table
  const isMadeUp = madeUp.includes(name)
  return (
    <div className="fill" data-testid="data-grid">
      <DataGrid key={name} table={table} count={counting.count ?? 0} isOwn={file !== undefined && !isMadeUp} />
      <div className="pane-footer table-footer" data-commands="Table">
        {tables.length > 1 ? (
          <select aria-label="Table" value={name} onChange={(event) => setChosen(event.target.value)}>
            {tables.map((other) => (
              <option key={other.name}>{other.name}</option>
            ))}
          </select>
        ) : (
          <strong>{name}</strong>
        )}
        <span>{counting.failure ?? counted(counting.count ?? 0, 'row')}</span>
        <span className="spacer">
          {isMadeUp ? (
            <MadeUpMark />
          ) : file === undefined ? (
            <span className="whole-sentences" title={builtInHint}>
              Built in. <span>{builtInHint}</span>
            </span>
          ) : (
            detected && summaryOf(detected)
          )}
        </span>
        {TableAction && !isMadeUp && <TableAction table={name} />}
        {detected && (
          <Flyout
            label="How this table is read"
            trigger={
              <IconButton label="How this table is read">
                <SlidersHorizontal />
              </IconButton>
            }
          >
            <ReadingOptions table={table} />
          </Flyout>
        )}
        <ExportMenu table={name} />
      </div>
    </div>
  )
}
