import { CornerDownRight } from 'lucide-react'
import { escapeHtml } from '../../engine/values/encoding.ts'
import { Empty } from '../controls/Pane.tsx'
import { useStore } from '../store.ts'
import { followLink, submitForm } from '../visitor/requests.ts'
import { SafeFrame } from './SafeFrame.tsx'

/** Laying out more than this would freeze the page. */
const longestPreview = 1_500_000

export function Preview() {
  const shown = useStore((state) => state.shown)
  const trust = useStore((state) => state.trust)
  const opening = useStore((state) => state.opening)
  const { status = 200, headers = {} } = shown?.response ?? {}
  const header = (name: string) => Object.entries(headers).find(([own]) => own.toLowerCase() === name)?.[1]
  const redirect = status >= 300 && status < 400 ? header('location') : undefined
  const output = shown?.output.slice(0, longestPreview) ?? ''
  const isHtml = /html|svg/i.test(header('content-type') ?? 'text/html')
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
          html={isHtml ? output : `<pre style="white-space: pre-wrap">${escapeHtml(output)}</pre>`}
          trust={trust}
          onLink={followLink}
          onForm={submitForm}
        />
        {output.length < (shown?.output.length ?? 0) && (
          <div className="pane-footer">The preview shows only the first 1.5 MB of the output.</div>
        )}
      </div>
    </>
  )
}
