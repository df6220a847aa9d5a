import { Upload } from 'lucide-react'
import { useState } from 'react'
import { limits } from '../../engine/limits.ts'
import { toBase64 } from '../../engine/values/encoding.ts'
import { decodeUnicode } from '../../engine/workspace/files.ts'
import { IconButton } from '../controls/IconButton.tsx'
import { Empty, Pane } from '../controls/Pane.tsx'
import { pickFiles } from '../controls/pick-files.ts'
import { Tabs } from '../controls/Tabs.tsx'
import { FileEditor } from '../editor/FileEditor.tsx'
import { addFile, hasFile, notify, useStore } from '../store.ts'
import { DataGrid } from './DataGrid.tsx'
import { FileTabs } from './FileTabs.tsx'
import { runsQueries } from './selected-query.tsx'

const views = [
  { id: 'source', label: 'Source' },
  { id: 'tables', label: 'Tables' },
] as const

async function importFiles() {
  for (const { name, bytes } of await pickFiles('.csv,.tsv,.json,.jsonl,.sql', true)) {
    if (bytes.length > limits.dataSize) notify({ tone: 'error', text: `${name} passes the limit of 100 MB for data.` })
    else {
      let path = `data/${name}`
      for (let copy = 2; hasFile(path); copy++) path = `data/${name.replace(/(\.\w+)?$/, `_${copy}$&`)}`
      addFile(path, decodeUnicode(bytes) ?? { base64: toBase64(bytes) })
    }
  }
}

export function DataPane() {
  const queries = useStore((state) => runsQueries(state.workspace.dialect))
  const path = useStore((state) => state.dataFile)
  const hasTables = useStore((state) => state.tables.length > 0)
  const sought = useStore((state) => state.target !== undefined && state.target.file === state.dataFile)
  const [chosen, setChosen] = useState<'source' | 'tables'>('source')
  if (sought && chosen !== 'source') setChosen('source')
  const view = path === undefined ? 'tables' : chosen
  const header = (
    <>
      {path === undefined && <h2>Datastore</h2>}
      <FileTabs pane="data" selected={path} folder="data/" suggestion="items.csv" />
      <IconButton label="Import data files" onClick={importFiles}>
        <Upload />
      </IconButton>
      {path !== undefined && (
        <Tabs label="Datastore view" className="segmented" tabs={[...views]} selected={view} onSelect={setChosen} />
      )}
    </>
  )
  return (
    <Pane label="Datastore" header={header}>
      {path !== undefined && (
        <div className="fill" hidden={view !== 'source'}>
          <FileEditor path={path} testId="editor-data" />
        </div>
      )}
      {view === 'tables' && hasTables && <DataGrid file={path} />}
      {view === 'tables' && !hasTables && (
        <Empty>
          <p>
            {queries
              ? 'No tables yet. Each CSV or JSON file becomes a table, and an SQL script makes its own.'
              : 'This dialect reads no tables. Its data goes in context.json.'}
          </p>
          {queries && path === undefined && (
            <button className="button" onClick={() => addFile('data/items.csv', 'name,price\nTeapot,24\nCup,6\n')}>
              Add a table
            </button>
          )}
        </Empty>
      )}
    </Pane>
  )
}
