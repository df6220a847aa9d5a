import { projectOf } from '../../../engine/workspace/catalog.ts'
import { contextFile, extensionOf } from '../../../engine/workspace/files.ts'
import type { MenuItem } from '../../controls/Menu.tsx'
import { showSideView } from '../../navigate/navigation.ts'
import { copyText } from '../../share/clipboard.ts'
import { currentWorkspace, notify, reportFailure } from '../../state/store.ts'
import { canDelete, canRender, isFolder, renderAsPage } from '../file-verbs.ts'
import { removeEntry, startAdding, startRenaming, useTree } from './tree-state.ts'

const findTags = (path: string) =>
  import('../../navigate/refactoring.ts').then(({ showReferences }) => showReferences({ path })).catch(reportFailure)

async function copyPath(path: string): Promise<void> {
  if (!(await copyText(path))) notify({ tone: 'error', text: 'The browser did not let the page copy the path.' })
}

async function searchIn(paths: string): Promise<void> {
  const { changeSearch } = await import('../../navigate/search/searching.ts')
  changeSearch({ paths })
  showSideView('search')
}

/** For a row, or with an empty id for the room under the rows. */
export function menuOf(id: string): MenuItem[][] {
  const adding = [
    { label: 'New file', run: () => startAdding(id, false) },
    { label: 'New folder', run: () => startAdding(id, true) },
  ]
  if (id === '') return [adding]
  const isPartial = /^(liquid|html)$/.test(extensionOf(id)) && !projectOf(currentWorkspace().dialect)
  const isFixed = id === contextFile
  return [
    adding,
    [
      ...(canRender(id) ? [{ label: 'Render as the page', run: () => renderAsPage(id) }] : []),
      ...(isPartial ? [{ label: 'Find the tags that name it', run: () => findTags(id) }] : []),
      ...(isFolder(id) ? [{ label: 'Search in this folder', run: () => searchIn(id).catch(reportFailure) }] : []),
      { label: 'Copy the path', run: () => copyPath(id) },
    ],
    [
      { label: 'Rename', hint: 'F2', isDisabled: isFixed, run: () => startRenaming(id) },
      { label: 'Move to…', isDisabled: isFixed, run: () => useTree.setState({ moving: id }) },
      { label: 'Delete', hint: 'Delete', isDisabled: !canDelete(id), run: () => removeEntry(id) },
    ],
  ]
}
