// After a request of the visitor's, the preview follows redirects, and the editor follows to the page's template.
import { contextFile, entryOf } from '../../engine/workspace/files.ts'
import { showTemporarily } from '../navigate/open-tabs.ts'
import { redirectOf } from '../preview/page-html.ts'
import { inputOf } from '../state/engine.ts'
import { useStore, type State } from '../state/store.ts'
import { useHistory } from '../visitor/history.ts'
import { followRedirect } from '../visitor/requests.ts'

const mostRedirects = 10

/** The last page's template. A user who has gone on to another file is left there. */
let followed: string | undefined

function follow({ result, workspace, templateFile }: State, isFirst: boolean): void {
  const { redirects } = useHistory.getState()
  // Only a request leads elsewhere. An edit never does.
  if (!result || (redirects === undefined && !isFirst)) return
  if (inputOf(result).files[contextFile] !== workspace.files[contextFile]) return
  const location = workspace.settings?.routes && redirectOf(result)
  if (location && (redirects ?? mostRedirects) < mostRedirects && followRedirect(location)) return
  useHistory.setState({ redirects: undefined })
  if (!result.template) return
  if (templateFile === (isFirst ? entryOf(workspace) : followed)) showTemporarily(result.template)
  followed = result.template
}

/** Gives the function that stops it. */
export function followRequests(): () => void {
  follow(useStore.getState(), true)
  return useStore.subscribe((state, before) => state.result !== before.result && follow(state, !before.result))
}
