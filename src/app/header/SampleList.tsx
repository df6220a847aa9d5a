import { FilePlus, FileUp, FolderOpen } from 'lucide-react'
import gallery from 'virtual:gallery'
import { catalog } from '../../engine/dialects/catalog.ts'
import { Closing } from '../controls/Flyout.tsx'
import { takeFiles } from '../files/actions.ts'
import { pickFiles } from '../files/incoming.ts'
import { openBlank, openSample } from '../storage/opening.ts'
import { useStore } from '../store.ts'
import { DraftList } from './DraftList.tsx'

export default function SampleList() {
  const current = useStore((state) => state.workspace.dialect)
  const dialects = catalog.toSorted((a, b) => Number(b.id === current) - Number(a.id === current))
  return (
    <>
      <div className="button-row">
        <Closing>
          <button className="button" onClick={() => openBlank(current)}>
            <FilePlus /> Blank workspace
          </button>
        </Closing>
        <Closing>
          <button className="button" onClick={() => takeFiles(pickFiles())}>
            <FileUp /> Open a file
          </button>
        </Closing>
        <Closing>
          <button className="button" onClick={() => takeFiles(pickFiles({ folder: true }))}>
            <FolderOpen /> Open a folder
          </button>
        </Closing>
      </div>
      <DraftList />
      {dialects.map(({ id, name }) => (
        <section key={id} aria-label={name}>
          <h2>{name}</h2>
          {gallery.samples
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
    </>
  )
}
