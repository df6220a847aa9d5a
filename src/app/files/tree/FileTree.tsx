import { ChevronsDownUp, Ellipsis, File, FilePlus, FolderPlus, ListFilter, Search } from 'lucide-react'
import { memo, useEffect, useMemo, useRef, useState, type KeyboardEvent, type MouseEvent } from 'react'
import { isPressed, keyLabel } from '../../commands/keys.ts'
import { IconButton } from '../../controls/IconButton.tsx'
import Menu, { type MenuRequest } from '../../controls/Menu.tsx'
import { RowTree } from '../../controls/RowTree.tsx'
import { counted } from '../../controls/wording.ts'
import { useFilesUsed } from '../../navigate/files-used.ts'
import { listedPaths } from '../../navigate/listed-files.ts'
import { openFile, useNavigation } from '../../navigate/navigation.ts'
import { notify, useStore, type State } from '../../state/store.ts'
import { NameField } from '../NameField.tsx'
import { FolderPicker } from './FolderPicker.tsx'
import { foldersAbove, problemCounts, rowsOf, treeOf, type FileRow, type ProblemCount } from './rows.ts'
import { menuOf } from './tree-menu.ts'
import {
  finishNaming,
  fold,
  refusalOfName,
  removeEntry,
  reveal,
  startAdding,
  startRenaming,
  suggestionFor,
  useTree,
  type Naming,
} from './tree-state.ts'
import './tree.css'
import { useDragging } from './use-dragging.ts'

/** The row of a file that has no name yet. No path has a line break. */
const newId = '\n'
const typingPauseMs = 700

function withNewRow(rows: FileRow[], naming: Naming | undefined): FileRow[] {
  if (!naming || naming.from) return rows
  const at = rows.findIndex(({ id }) => id === naming.folder)
  const row = { id: newId, name: naming.isFolder ? '' : suggestionFor(naming), level: (rows[at]?.level ?? 0) + 1 }
  return rows.toSpliced(at + 1, 0, naming.isFolder ? { ...row, isOpen: false } : row)
}

function undoLast(): void {
  const { notice } = useStore.getState()
  if (!notice?.undoes) return
  notify(notice.undoes.earlier)
  notice.action?.run()
}

const describe = ({ error, warning }: ProblemCount): string =>
  [error && counted(error, 'error'), warning && counted(warning, 'warning')].filter(Boolean).join(', ')

let last: Pick<State, 'result' | 'assetProblems'> & { counts: Map<string, ProblemCount> } = { counts: new Map() }

/** It is the same map for as long as the counts are, so typing redraws no row. */
function problemsOf({ result, assetProblems }: State): Map<string, ProblemCount> {
  if (result === last.result && assetProblems === last.assetProblems) return last.counts
  const counts = problemCounts([...(result?.diagnostics ?? []), ...(assetProblems ?? [])])
  const isSame = JSON.stringify([...counts]) === JSON.stringify([...last.counts])
  last = { result, assetProblems, counts: isSame ? last.counts : counts }
  return last.counts
}

function Toolbar({ near, usedCount }: { near: string; usedCount: number | undefined }) {
  const showsOnlyUsed = useTree((state) => state.showsOnlyUsed)
  const closeAll = () => fold(listedPaths(useStore.getState()).flatMap(foldersAbove), false)
  return (
    <div className="tree-toolbar" data-commands="Files">
      <button
        className="button small"
        data-command="Files: Show only the files in use"
        title="Show only the files that the output was made from"
        aria-pressed={showsOnlyUsed}
        onClick={() => useTree.setState({ showsOnlyUsed: !showsOnlyUsed, folds: new Map() })}
      >
        <ListFilter /> {usedCount} in use
      </button>
      <span className="spacer" />
      <IconButton
        label={`Go to a file (${keyLabel('Mod+P')})`}
        data-command=""
        onClick={() => useNavigation.setState({ dialog: { kind: 'open' } })}
      >
        <Search />
      </IconButton>
      <IconButton label="New file" onClick={() => startAdding(near, false)}>
        <FilePlus />
      </IconButton>
      <IconButton label="New folder" onClick={() => startAdding(near, true)}>
        <FolderPlus />
      </IconButton>
      <IconButton label="Close all folders" onClick={closeAll}>
        <ChevronsDownUp />
      </IconButton>
    </div>
  )
}

function Tree({ used }: { used: ReadonlySet<string> | undefined }) {
  const listed = useStore(listedPaths)
  const shown = useStore((state) => state.templateFile)
  const problems = useStore(problemsOf)
  const { folds, emptyFolders, activeId, showsOnlyUsed, naming, moving } = useTree()
  const [menu, setMenu] = useState<MenuRequest>()
  const { target, dragProps, dropProps } = useDragging()
  const typed = useRef({ text: '', at: 0 })
  useEffect(() => reveal(shown), [shown, showsOnlyUsed])

  const only = showsOnlyUsed ? used : undefined
  const paths = useMemo(
    () => (only ? listed.filter((path) => only.has(path)) : [...listed, ...emptyFolders]),
    [listed, emptyFolders, only],
  )
  const tree = useMemo(() => treeOf(paths), [paths])
  const rows = useMemo(
    () =>
      withNewRow(
        rowsOf(tree, (id) => folds.get(id) ?? showsOnlyUsed),
        naming,
      ),
    [tree, folds, showsOnlyUsed, naming],
  )
  const usedIds = useMemo(() => new Set([...(used ?? [])].flatMap((path) => [path, ...foldersAbove(path)])), [used])

  function openMenu(event: MouseEvent, id: string) {
    event.preventDefault()
    event.stopPropagation()
    if (id) useTree.setState({ activeId: id })
    setMenu({ label: id || 'Files', x: event.clientX, y: event.clientY, groups: menuOf(id) })
  }

  /** Letters go to the next row whose name starts with them. */
  function seek({ key, timeStamp }: KeyboardEvent, at: number) {
    const text = (timeStamp - typed.current.at < typingPauseMs ? typed.current.text : '') + key.toLowerCase()
    typed.current = { text, at: timeStamp }
    const onward = [...rows.slice(at + (text.length === 1 ? 1 : 0)), ...rows]
    useTree.setState({ activeId: onward.find(({ name }) => name.toLowerCase().startsWith(text))?.id ?? activeId })
  }

  function press(event: KeyboardEvent, row: FileRow) {
    const is = (...keys: string[]) => keys.some((key) => isPressed(key, event))
    const at = rows.indexOf(row)
    if (is('F2')) startRenaming(row.id)
    else if (is('Mod+Z')) undoLast()
    else if (is('Delete', 'Mod+Backspace')) {
      if (!event.repeat) removeEntry(row.id)
      useTree.setState({ activeId: (rows.slice(at + 1).find(({ level }) => level <= row.level) ?? rows[at - 1])?.id })
    } else if (is('Shift+F10', 'ContextMenu')) {
      const box = (
        event.currentTarget.querySelector('[aria-selected=true]') ?? event.currentTarget
      ).getBoundingClientRect()
      setMenu({ label: row.id, x: box.left + 40, y: box.bottom, groups: menuOf(row.id) })
    } else if (event.key.length === 1 && !event.ctrlKey && !event.metaKey) seek(event, at)
    else return
    event.preventDefault()
  }

  function contentOf({ id, name, isOpen }: FileRow) {
    const icon = isOpen === undefined && <File />
    if (naming && id === (naming.from ?? newId)) {
      const finish = (text: string | undefined, isLeaving: boolean) => {
        if (!isLeaving) document.activeElement?.closest<HTMLElement>('[role=tree]')?.focus()
        finishNaming(naming, text)
      }
      return (
        <>
          {icon}
          <NameField
            label={naming.isFolder ? 'Folder name' : 'File name'}
            initial={name}
            isNew={!naming.from}
            refusalOf={(text) => refusalOfName(naming, text)}
            onDone={finish}
          />
        </>
      )
    }
    const count = isOpen ? undefined : problems.get(id)
    const tone = count && (count.error > 0 ? 'error' : 'warning')
    return (
      <>
        {icon}
        <span className={`row-name spacer ${tone ?? ''}`}>{name}</span>
        <span aria-hidden className="row-action" title="More" onClick={(event) => openMenu(event, id)}>
          <Ellipsis />
        </span>
        {count && (
          <span aria-hidden className={`row-count ${tone}`}>
            {count.error + count.warning}
          </span>
        )}
        <span className={usedIds.has(id) && !isOpen && !only ? 'use-mark used' : 'use-mark'} />
      </>
    )
  }

  function propsOf({ id }: FileRow) {
    const notes = [usedIds.has(id) && 'in use', problems.has(id) && describe(problems.get(id)!)].filter(Boolean)
    return {
      ...(!naming && dragProps(id)),
      ...dropProps(id),
      title: [id.trim(), ...notes].join(', '),
      'aria-current': id === shown || undefined,
      'data-drop': target && id.startsWith(target) ? '' : undefined,
      onContextMenu: (event: MouseEvent) => openMenu(event, id),
    }
  }

  return (
    <>
      <Toolbar near={rows.find(({ id }) => id === activeId)?.id ?? ''} usedCount={used?.size} />
      <RowTree
        label="Files"
        rows={rows}
        activeId={naming && !naming.from ? newId : activeId}
        onActive={(id) => useTree.setState({ activeId: id })}
        onFold={({ id, isOpen }) => fold([id], !isOpen)}
        onPick={({ id }, isEnter) => id !== newId && openFile(id, isEnter)}
        onKey={press}
        propsOf={propsOf}
        data-drop={target === '' ? '' : undefined}
        onContextMenu={(event) => (menu ? event.preventDefault() : openMenu(event, ''))}
        {...dropProps('')}
      >
        {contentOf}
      </RowTree>
      {menu && <Menu key={`${menu.x} ${menu.y}`} {...menu} onClose={() => setMenu(undefined)} />}
      {moving && <FolderPicker moving={moving} paths={[...listed, ...emptyFolders]} />}
    </>
  )
}

const KeptTree = memo(Tree)

/** Which files are in use is asked again after every run, and only a new answer redraws the tree. */
export default function FileTree() {
  return <KeptTree used={useFilesUsed()} />
}
