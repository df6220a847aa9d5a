import { CloudOff, HardDriveDownload } from 'lucide-react'
import { useCommands } from '../commands/registry.ts'
import { isEmbedded } from '../state/address.ts'
import { downloadWorkspace } from '../state/download.ts'
import { saveNow, scheduleSave } from '../state/storage/autosave.ts'
import { usePersistence } from '../state/storage/persistence.ts'
import { currentWorkspace, notify, useStore } from '../state/store.ts'

const downloadCopy = () => downloadWorkspace(currentWorkspace())

/** Saves at once, even a sample that has no edit yet, and says where the work is. If the browser refuses, it downloads. */
async function saveOnRequest(): Promise<void> {
  const action = { label: 'Download a copy', run: downloadCopy }
  if (isEmbedded) return notify({ tone: 'info', text: 'An embedded Pipette saves nothing.', action })
  if (useStore.getState().saving !== 'saved') scheduleSave(currentWorkspace())
  await saveNow()
  if (useStore.getState().saving === 'saved')
    notify({ tone: 'info', text: 'Saved in this browser, as every edit is. Find it again under "Your work".', action })
  else downloadCopy()
}

/** A refusal stays for as long as it lasts, where a notice could be dismissed and forgotten. */
export function SaveStatus() {
  const saving = useStore((state) => state.saving)
  const isKept = usePersistence((state) => state.granted)
  useCommands([
    { id: 'workspace.save', title: 'Workspace: Save in this browser', key: 'Mod+S', run: saveOnRequest },
    { id: 'workspace.download', title: 'Workspace: Download as one file', run: downloadCopy },
  ])
  if (!saving) return null
  if (saving === 'refused') {
    return (
      <button className="status-item unsaved" onClick={downloadCopy}>
        <CloudOff /> Not saved: download
      </button>
    )
  }
  const caveat = isKept ? '' : ' The browser may clear it when space is short, so download what matters.'
  return (
    <button
      className="status-item saved"
      title={`Every edit is saved in this browser.${caveat}`}
      onClick={saveOnRequest}
    >
      <HardDriveDownload /> Saved
    </button>
  )
}
