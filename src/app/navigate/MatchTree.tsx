import { Replace, X } from 'lucide-react'
import { useMemo, useState, type MouseEvent, type ReactNode } from 'react'
import { RowTree, type Row } from '../controls/RowTree.tsx'
import { folderOf, nameOf } from './listed-files.ts'
import type { Match } from './matches.ts'
import './navigate.css'
import { openPlace } from './navigation.ts'

/** A file with all of its matches, or one of them. */
type MatchRow<Own> = Row & { matches: Own[] }

interface Props<Own> {
  label: string
  matches: Own[]
  onReplace?(matches: Own[]): void
  onDismiss?(matches: Own[]): void
}

function rowsOf<Own extends Match>(matches: Own[], folded: ReadonlySet<string>): MatchRow<Own>[] {
  const byFile = new Map<string, Own[]>()
  for (const match of matches) (byFile.get(match.file) ?? byFile.set(match.file, []).get(match.file)!).push(match)
  return [...byFile].flatMap(([file, own]) => [
    { id: file, level: 1, isOpen: !folded.has(file), matches: own },
    ...(folded.has(file) ? [] : own).map((match, index) => ({ id: `${index}\n${file}`, level: 2, matches: [match] })),
  ])
}

const Action = ({ title, run, children }: { title: string; run(): void; children: ReactNode }) => (
  <span
    aria-hidden
    className="row-action"
    title={title}
    onClick={(event: MouseEvent) => (event.stopPropagation(), run())}
  >
    {children}
  </span>
)

const Excerpt = ({ match: { before, text, after, replacement } }: { match: Match }) => (
  <span className="row-name spacer excerpt">
    {before}
    {replacement === undefined ? (
      <mark>{text}</mark>
    ) : (
      <>
        <del>{text}</del>
        <ins>{replacement}</ins>
      </>
    )}
    {after}
  </span>
)

/** Places in files, under their files. */
export function MatchTree<Own extends Match>({ label, matches, onReplace, onDismiss }: Props<Own>) {
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set())
  const [activeId, setActiveId] = useState<string>()
  const rows = useMemo(() => rowsOf(matches, folded), [matches, folded])
  if (matches.length === 0) return null
  return (
    <RowTree
      label={label}
      rows={rows}
      activeId={activeId}
      onActive={setActiveId}
      onFold={({ id, isOpen }) =>
        setFolded(new Set(isOpen ? [...folded, id] : [...folded].filter((own) => own !== id)))
      }
      onPick={({ matches: [match] }) => openPlace(match!)}
      onKey={({ key, shiftKey }, row) => {
        if (key === 'Delete' || key === 'Backspace') onDismiss?.(row.matches)
        else if (key.toLowerCase() === 'r' && shiftKey) onReplace?.(row.matches)
      }}
      propsOf={({ level, matches: [match] }) => ({ title: level === 1 ? match!.file : `Line ${match!.line}` })}
    >
      {({ level, matches: own }) => (
        <>
          {level === 1 ? (
            <span className="row-name spacer">
              {nameOf(own[0]!.file)} <span className="hint">{folderOf(own[0]!.file).slice(0, -1)}</span>
            </span>
          ) : (
            <Excerpt match={own[0]!} />
          )}
          {onReplace && (
            <Action title="Replace (Shift+R)" run={() => onReplace(own)}>
              <Replace />
            </Action>
          )}
          {onDismiss && (
            <Action title="Leave out (Delete)" run={() => onDismiss(own)}>
              <X />
            </Action>
          )}
          <span className="row-count hint">{level === 1 ? own.length : own[0]!.note}</span>
        </>
      )}
    </RowTree>
  )
}
