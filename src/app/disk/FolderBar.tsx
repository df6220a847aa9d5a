import { Copy, Folder, FolderSync, TriangleAlert, Unplug } from 'lucide-react'
import type { ReactNode } from 'react'
import { useCommands } from '../commands/registry.ts'
import { counted } from '../controls/wording.ts'
import { isEmbedded } from '../state/address.ts'
import { useStore } from '../state/store.ts'
import './folder-bar.css'
import { useFolder, type Followed } from './folder-store.ts'
import { openFolder } from './open.ts'

const nameOf = (paths: string[]): string => (paths.length === 1 ? paths[0]! : counted(paths.length, 'file'))

interface Wording {
  icon: ReactNode
  heading: string
  detail: string
  isWarning?: boolean
  /** The files that it speaks of. */
  paths?: string[]
}

function ofEdits({ edited, conflicts }: Followed, isKept: boolean): Wording {
  const kept = isKept ? 'kept as a copy in this browser' : 'only in this page'
  if (conflicts.length > 0) {
    const [heading, detail] = [
      `${nameOf(conflicts)} changed on disk too`,
      `The page still shows your edit, which is ${kept}.`,
    ]
    return { icon: <TriangleAlert />, heading, detail, isWarning: true, paths: conflicts }
  }
  const detail = 'Nothing is written to the folder, and its other files are still followed.'
  return { icon: <Copy />, heading: `Your edit to ${nameOf(edited)} is ${kept}`, detail, paths: edited }
}

function wordingOf(followed: Followed | undefined, isKept: boolean): Wording {
  if (!followed) return { icon: <Folder />, heading: 'Not following the folder', detail: 'Other work is open.' }
  const { name, isGone, problem, edited, change } = followed
  if (isGone) {
    const detail = `The page shows the last version of ${name}, and reconnects when "pipette serve" runs again.`
    return { icon: <Unplug />, heading: 'The server is gone', detail, isWarning: true }
  }
  if (problem) {
    const detail = `${problem} The page shows its last version.`
    return { icon: <TriangleAlert />, heading: 'The folder cannot be read', detail, isWarning: true }
  }
  if (edited.length > 0) return ofEdits(followed, isKept)
  const detail = change
    ? `${nameOf(change.paths)} changed at ${change.at.toLocaleTimeString()}`
    : 'Save a file in your editor, and it shows here.'
  return { icon: <FolderSync />, heading: `Following ${name}`, detail, paths: change?.paths }
}

/** Says how the page stands to the folder of `pipette serve FOLDER`. */
export default function FolderBar() {
  const followed = useFolder((state) => state.followed)
  const isKept = useStore((state) => !isEmbedded && state.saving !== 'refused')
  const { icon, heading, detail, isWarning, paths } = wordingOf(followed, isKept)
  const { leftOut = [], edited = [], dropEdits = openFolder } = followed ?? {}
  const differs = !followed || edited.length > 0
  useCommands([{ id: 'folder.back', title: 'Folder: Back to the folder', when: () => differs, run: dropEdits }])
  return (
    <section className={`folder-bar ${isWarning ? 'warning' : ''}`} aria-label="Folder">
      {icon}
      <output title={paths?.slice(0, 30).join('\n')}>
        <strong>{heading}</strong> <span className={isWarning ? '' : 'wide-only'}>{detail}</span>
      </output>
      {leftOut.length > 0 && (
        <span
          className="wide-only"
          title={`These lead to no file of the workspace:\n${leftOut.slice(0, 30).join('\n')}`}
        >
          {counted(leftOut.length, 'link')} left out
        </span>
      )}
      {differs && (
        <button className="button small" onClick={() => void dropEdits()}>
          Back to the folder
        </button>
      )}
    </section>
  )
}
