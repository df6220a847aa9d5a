import { CornerDownRight } from 'lucide-react'
import { useState } from 'react'
import { findDialect } from '../../engine/dialects/catalog.ts'
import { Empty } from '../controls/Pane.tsx'
import { highlightCss } from '../explain/highlight.ts'
import { goToClicked, useLitPreview } from '../explain/linked-preview.ts'
import { useStore } from '../store.ts'
import { followLink, submitForm } from '../visitor/requests.ts'
import { headerOf, longestPreview, pageHtml } from './page-html.ts'
import { SafeFrame } from './SafeFrame.tsx'

export function Preview() {
  const shown = useStore((state) => state.shown)
  const trust = useStore((state) => state.trust)
  const opening = useStore((state) => state.opening)
  const requests = useStore((state) => state.requests)
  const css = useStore((state) => findDialect(state.workspace.dialect)?.previewCss)
  const [document, setDocument] = useState<Document>()
  useLitPreview(document, shown)
  const status = shown?.response?.status ?? 200
  const redirect = shown && status >= 300 && status < 400 ? headerOf(shown, 'location') : undefined
  return (
    <>
      {redirect && (
        <Empty>
          <p>
            This page redirects ({status}) to <code>{redirect}</code>
          </p>
          <button className="button" onClick={() => followLink(redirect)}>
            <CornerDownRight /> Follow the redirect
          </button>
        </Empty>
      )}
      <div className="fill" hidden={redirect !== undefined}>
        <SafeFrame
          key={opening}
          title="Preview"
          testId="output-preview"
          html={shown ? pageHtml(shown) : ''}
          css={highlightCss + (css ?? '')}
          page={requests}
          trust={trust}
          onLink={followLink}
          onForm={submitForm}
          onDocument={setDocument}
          onContent={(event, target) => document && shown && goToClicked(document, shown, event, target)}
        />
        {shown && shown.output.length > longestPreview && (
          <div className="pane-footer">The preview shows only the first 1.5 MB of the output.</div>
        )}
      </div>
    </>
  )
}
