import { ExternalLink } from 'lucide-react'
import { useEffect, useState } from 'react'
import { findDialect } from '../../engine/dialects/catalog.ts'
import { linkOf } from '../storage/address.ts'
import { useStore } from '../store.ts'

const pauseMs = 150

/** An embed saves nothing, so this link is how edits leave it. */
export function EmbedBar() {
  const workspace = useStore((state) => state.workspace)
  const [link, setLink] = useState<string>()
  useEffect(() => {
    let wanted = true
    const timer = setTimeout(async () => {
      const { linkTo } = await import('../share/links.ts')
      const { study } = useStore.getState()
      const isUntouched = study && workspace === study.course.lessons[study.index]
      if (wanted)
        setLink(
          isUntouched
            ? linkOf({ ...study.address, lesson: study.index + 1 })
            : linkTo({ shared: { ...workspace, id: undefined } }).link,
        )
    }, pauseMs)
    return () => {
      wanted = false
      clearTimeout(timer)
    }
  }, [workspace])
  return (
    <header className="header embed-bar">
      <img src="icon.svg" alt="" width={18} height={18} />
      <h1>{workspace.title || 'Pipette'}</h1>
      <span className="hint spacer">
        {findDialect(workspace.dialect)?.name}
        <span className="wide-only"> · Edits here are not saved</span>
      </span>
      {link && (
        <a
          className="button small"
          href={link}
          title="Takes your edits along, and saves them"
          target="_blank"
          rel="noopener"
        >
          Open in Pipette <ExternalLink />
        </a>
      )}
    </header>
  )
}
