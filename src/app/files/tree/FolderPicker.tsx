import { Picker } from '../../controls/Picker.tsx'
import { isFolder } from '../file-verbs.ts'
import { foldersAbove } from './rows.ts'
import { moveInto, parentOf, useTree } from './tree-state.ts'

/** Asks where a file or a folder is to go. */
export function FolderPicker({ moving, paths }: { moving: string; paths: string[] }) {
  const folders = [...new Set(['', ...paths.flatMap((path) => foldersAbove(`${path}.`))])]
    .filter((folder) => folder !== parentOf(moving) && !(isFolder(moving) && folder.startsWith(moving)))
    .toSorted()
  return (
    <Picker
      label="Move to a folder"
      placeholder={`Move ${moving} to…`}
      items={folders.map((id) => ({ id, label: id || '/', detail: id === '' && 'The top of the workspace' }))}
      onPick={({ id }) => void moveInto(moving, id)}
      onClose={() => useTree.setState({ moving: undefined })}
    />
  )
}
