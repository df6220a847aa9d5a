import { ExternalLink } from 'lucide-react'
import type { SyntheticEvent } from 'react'
import { findDialect } from '../../engine/workspace/catalog.ts'
import { linkTo } from '../share/links.ts'
import { linkOf } from '../state/address.ts'
import { notify, useStore } from '../state/store.ts'

/** The link is made when it is about to be used, so that it has the last keystroke and costs the others nothing. */
function aim(event: SyntheticEvent<HTMLAnchorElement>): void {
  const { workspace, study } = useStore.getState()
  const isUntouched = study && workspace === study.course.lessons[study.index]
  const { link, failure = '' } = isUntouched
    ? { link: linkOf({ ...study.address, lesson: study.index + 1 }) }
    : linkTo({ shared: { ...workspace, id: undefined } })
  if (link) event.currentTarget.href = link
  else if (event.type === 'click') {
    event.preventDefault()
    notify({ tone: 'error', text: failure })
  }
}

/** An embed saves nothing, so its link is how edits leave it. */
export default function EmbedBar() {
  const title = useStore((state) => state.workspace.title)
  const dialect = useStore((state) => findDialect(state.workspace.dialect))
  return (
    <header className="header embed-bar">
      <img src="icon.svg" alt="" width={18} height={18} />
      <h1>{title || 'Pipette'}</h1>
      <span className="hint spacer">{dialect?.name} · Edits here are not saved</span>
      <a
        className="button small"
        href="./"
        title="Takes your edits along"
        data-command="Workspace: Open in Pipette"
        target="_blank"
        rel="noopener"
        onPointerDown={aim}
        onFocus={aim}
        onClick={aim}
      >
        Open in Pipette <ExternalLink />
      </a>
    </header>
  )
}
