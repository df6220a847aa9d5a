import { List, PanelLeft, Pencil, Play, Plus, Trash2 } from 'lucide-react'
import { useMemo, useState } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { entryOf } from '../../engine/workspace/files.ts'
import { Closing, Flyout } from '../controls/Flyout.tsx'
import { IconButton } from '../controls/IconButton.tsx'
import { Tabs } from '../controls/Tabs.tsx'
import { folderOf, hasManyFiles, listedPaths } from '../navigate/listed-files.ts'
import { focusEditor, showSideView, useIsSideBarOpen } from '../navigate/navigation.ts'
import { addFile, goTo, paneOf, showFile, useStore } from '../state/store.ts'
import { canRender, move, refusalOf, remove, renderAsPage, withExtension } from './file-verbs.ts'
import { NameField } from './NameField.tsx'
import { OpenTabs } from './OpenTabs.tsx'

interface Props {
  pane: 'template' | 'data'
  selected: string | undefined
  /** The folder that the pane's files are in, which their tabs leave out. */
  folder: string
  /** The name offered for a new file. Its extension goes on a name typed without one. */
  suggestion: string
}

/** With more, some tabs may be out of sight. */
const fewFiles = { template: 4, data: 2 }

export function FileTabs({ pane, selected, folder, suggestion }: Props) {
  const entry = useStore((state) => entryOf(state.workspace))
  const listed = useStore(listedPaths)
  const hasTree = useStore((state) => pane === 'template' && hasManyFiles(state))
  const isSideBarOpen = useIsSideBarOpen()
  const isRenderable = useStore(() => selected !== undefined && canRender(selected))
  const failing = useStore(
    useShallow((state) => state.result?.diagnostics.filter((d) => d.severity === 'error').map((d) => d.file) ?? []),
  )
  const [naming, setNaming] = useState<{ from?: string }>()
  const paths = useMemo(
    () => [...new Set([entry, ...listed])].filter((path) => paneOf(path) === pane),
    [entry, listed, pane],
  )

  // Beside a tree, a tab shows only the file's own name.
  const base = hasTree ? folderOf(naming?.from ?? selected!) : folder
  const pathOf = (typed: string) => base + withExtension(typed, naming?.from ?? suggestion)

  function finishNaming(typed: string | undefined, isLeaving: boolean) {
    setNaming(undefined)
    const from = naming?.from
    const path = typed === undefined ? from : pathOf(typed)
    if (from && path !== from) void move(from, path!)
    else if (!from && path) addFile(path, '')
    if (isLeaving || !path) return
    if (from) focusEditor(path)
    else goTo({ file: path, line: 1, column: 1, endLine: 1, endColumn: 1 })
  }

  const label = (path: string) => (
    <span className={failing.includes(path) ? 'error' : undefined}>{path.slice(folder.length)}</span>
  )
  return (
    <>
      {hasTree && !isSideBarOpen && (
        <IconButton
          className="icon-button show-tree"
          data-command=""
          label="Show the files"
          onClick={() => showSideView('files')}
        >
          <PanelLeft />
        </IconButton>
      )}
      {hasTree ? (
        <OpenTabs selected={selected!} failing={failing} onRename={(from) => setNaming({ from })} />
      ) : (
        <Tabs
          label={`${pane} files`}
          tabs={paths.map((id) => ({ id, label: label(id) }))}
          selected={selected}
          onSelect={showFile}
          propsOf={(from) => ({ onDoubleClick: () => setNaming({ from }) })}
        />
      )}
      {naming ? (
        <NameField
          label="File name"
          initial={naming.from?.slice(base.length) ?? suggestion}
          isNew={!naming.from}
          refusalOf={(typed) => (pathOf(typed) === naming.from ? undefined : refusalOf(pathOf(typed), pane))}
          onDone={finishNaming}
        />
      ) : (
        <IconButton label={`Add a ${pane} file`} onClick={() => setNaming({})}>
          <Plus />
        </IconButton>
      )}
      <span className="spacer" />
      {paths.length > fewFiles[pane] && !hasTree && !naming && (
        <Flyout
          label={`All ${pane} files`}
          className="menu"
          trigger={
            <IconButton label={`List the ${pane} files`}>
              <List />
            </IconButton>
          }
        >
          {paths.toSorted().map((path) => (
            <Closing key={path}>
              <button className="menu-item" onClick={() => showFile(path)}>
                {label(path)}
              </button>
            </Closing>
          ))}
        </Flyout>
      )}
      {selected !== undefined && !naming && (
        <>
          {isRenderable && (
            <IconButton label={`Render ${selected} as the page`} onClick={() => renderAsPage(selected)}>
              <Play />
            </IconButton>
          )}
          <IconButton label={`Rename ${selected}`} onClick={() => setNaming({ from: selected })}>
            <Pencil />
          </IconButton>
          <IconButton
            label={`Delete ${selected}`}
            disabled={selected === entry}
            onClick={({ detail }) => detail < 2 && remove(selected)}
          >
            <Trash2 />
          </IconButton>
        </>
      )}
    </>
  )
}
