import { ChevronDown, FilePlus, FolderOpen } from 'lucide-react'
import samples from 'virtual:samples'
import { catalog } from '../../engine/dialects/catalog.ts'
import { messageOf } from '../../engine/fault.ts'
import { decodeText } from '../../engine/workspace/files.ts'
import { readWorkspace } from '../../engine/workspace/schema.ts'
import { Closing, Flyout } from '../controls/Flyout.tsx'
import { pickFiles } from '../controls/pick-files.ts'
import { openBlank, openNew, openSample } from '../storage/opening.ts'
import { notify, useStore } from '../store.ts'
import { DraftList } from './DraftList.tsx'

async function openFile() {
  const [file] = await pickFiles('.json')
  if (!file) return
  try {
    openNew(readWorkspace(JSON.parse(decodeText(file.bytes))))
  } catch (error) {
    notify({ tone: 'error', text: `${file.name} cannot be opened. ${messageOf(error)}` })
  }
}

export function SampleMenu() {
  const current = useStore((state) => state.workspace.dialect)
  const dialects = catalog.toSorted((a, b) => Number(b.id === current) - Number(a.id === current))
  return (
    <Flyout
      label="Samples and your work"
      align="start"
      className="menu"
      trigger={
        <button className="button">
          Samples <ChevronDown className="hint" />
        </button>
      }
    >
      <div className="button-row">
        <Closing>
          <button className="button" onClick={() => openBlank(current)}>
            <FilePlus /> Blank workspace
          </button>
        </Closing>
        <Closing>
          <button className="button" onClick={openFile}>
            <FolderOpen /> Open a file
          </button>
        </Closing>
      </div>
      <DraftList />
      {dialects.map(({ id, name }) => (
        <section key={id} aria-label={name}>
          <h2>{name}</h2>
          {samples
            .filter((sample) => sample.dialect === id)
            .map((sample) => (
              <Closing key={sample.id}>
                <button className="menu-item" onClick={() => openSample(sample.id)}>
                  <strong>{sample.title}</strong>
                  <span>{sample.description}</span>
                </button>
              </Closing>
            ))}
        </section>
      ))}
    </Flyout>
  )
}
