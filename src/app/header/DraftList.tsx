import { Trash2 } from 'lucide-react'
import { useEffect, useState } from 'react'
import { findDialect } from '../../engine/dialects/catalog.ts'
import { Closing } from '../controls/Flyout.tsx'
import { IconButton } from '../controls/IconButton.tsx'
import { allDrafts, currentDraftId, discardDraft } from '../storage/autosave.ts'
import { saveDraft, type Draft } from '../storage/drafts.ts'
import { openDraft } from '../storage/opening.ts'
import { offerUndo } from '../store.ts'
import { fromNow } from '../wording.ts'

const firstFew = 3

/** The workspaces that the user has edited in this browser. */
export function DraftList() {
  const [drafts, setDrafts] = useState<Draft[]>([])
  const [all, setAll] = useState(false)
  const [openedAt] = useState(Date.now)
  useEffect(() => void allDrafts().then(setDrafts), [])

  async function remove(draft: Draft) {
    await discardDraft(draft.id)
    setDrafts(drafts.filter((other) => other !== draft))
    offerUndo(`Deleted "${draft.workspace.title || 'Untitled'}".`, () => void saveDraft(draft, []))
  }

  if (drafts.length === 0) return null
  return (
    <section aria-label="Your work">
      <h2>Your work</h2>
      {drafts.slice(0, all ? undefined : firstFew).map((draft) => {
        const { title, dialect } = draft.workspace
        const isOpen = draft.id === currentDraftId()
        return (
          <div key={draft.id} className="menu-row">
            <Closing>
              <button className="menu-item" onClick={() => isOpen || openDraft(draft.id)}>
                <strong>{title || 'Untitled'}</strong>
                <span>
                  {findDialect(dialect)?.name ?? dialect} ·{' '}
                  {isOpen ? 'open now' : `edited ${fromNow(draft.savedAt - openedAt)}`}
                </span>
              </button>
            </Closing>
            {!isOpen && (
              <IconButton label={`Delete ${title || 'Untitled'}`} onClick={() => remove(draft)}>
                <Trash2 />
              </IconButton>
            )}
          </div>
        )
      })}
      {!all && drafts.length > firstFew && (
        <button className="menu-item" onClick={() => setAll(true)}>
          <span>Show all {drafts.length}</span>
        </button>
      )}
    </section>
  )
}
