import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react'
import { listenForKeys } from '../commands/registry.ts'
import { presentingScale } from '../state/presenting.ts'
import { useStore, type Trust } from '../state/store.ts'
import { blankFrame, takeOfferedFrame } from './blank-frame.ts'
import { dressedHtml, frameShell, patchDocument, type Dress } from './frame-document.ts'
import { ScriptedFrame } from './ScriptedFrame.tsx'

export interface Submission {
  action: string
  method: string
  fields: [name: string, value: string][]
}

interface Props {
  title: string
  html: string
  /** Styles that are no part of `html`. */
  css?: string
  dress?: Dress
  /** When this changes, what was typed into the frame and how far it was scrolled are forgotten. */
  page?: number
  trust: Trust
  testId?: string
  /** `method` is the link's `data-method`. */
  onLink?: (href: string, method: string | null) => void
  onForm?: (submission: Submission) => void
  onElement?: (element: Element) => void
  /** A click that is not on a link or a control, or is made with Alt held. */
  onContent?: (event: MouseEvent, target: Element) => void
  onDocument?: (document: Document | undefined) => void
}

/** In WebKit, any MathML element can be a link. */
const links = 'a, area, :any-link'
const controls = `${links}, button, input, select, textarea, label, summary`

const attributeOf = (element: Element | null, name: string): string | null =>
  element && Element.prototype.getAttribute.call(element, name)

function submissionOf({ target, submitter }: SubmitEvent): Submission {
  const form = target as HTMLFormElement
  const setting = (name: string) => attributeOf(submitter, `form${name}`) ?? attributeOf(form, name) ?? ''
  const fields = [...new FormData(form, submitter)].map(([name, value]): [string, string] => [
    name,
    typeof value === 'string' ? value : value.name,
  ])
  return { action: setting('action'), method: setting('method'), fields }
}

function PatchedFrame({
  title,
  html,
  css,
  dress,
  page,
  trust,
  testId,
  onLink,
  onForm,
  onElement,
  onContent,
  onDocument,
}: Props) {
  const [document, setDocument] = useState<Document | null>(null)
  const holder = useRef<HTMLDivElement>(null)
  const { remote } = trust

  useLayoutEffect(() => {
    const offered = testId && !remote ? takeOfferedFrame(holder.current!) : undefined
    const { element, ready } = offered ?? blankFrame(remote)
    element.title = title
    if (testId) element.dataset.testid = testId
    if (!offered) holder.current!.append(element)
    void ready.then(setDocument)
    return () => element.remove()
  }, [remote, testId, title])

  const click = useEffectEvent((event: MouseEvent) => {
    const target = event.composedPath()[0] as Element
    const link = Element.prototype.closest.call(target, links)
    onElement?.(target)
    const control = Element.prototype.closest.call(target, controls)
    if (onContent && event.type === 'click' && (event.altKey || !control)) {
      event.preventDefault()
      return onContent(event, target)
    }
    if (!link) return
    event.preventDefault()
    const href = attributeOf(link, 'href')?.trim()
    if (href?.startsWith('#')) Document.prototype.getElementById.call(document, href.slice(1))?.scrollIntoView()
    else if (href !== undefined && event.type === 'click') onLink?.(href, attributeOf(link, 'data-method'))
  })
  const submit = useEffectEvent((event: SubmitEvent) => {
    event.preventDefault()
    onForm?.(submissionOf(event))
  })

  useEffect(() => {
    const view = document?.defaultView
    if (view) listenForKeys(view)
    view?.addEventListener('click', click, true)
    view?.addEventListener('auxclick', click, true)
    view?.addEventListener('submit', submit, true)
    // A file dropped on the frame would replace it, so the page is told to cover the frame first.
    view?.addEventListener('dragenter', ({ dataTransfer }) =>
      dispatchEvent(new DragEvent('dragenter', { dataTransfer })),
    )
  }, [document])

  useEffect(() => {
    onDocument?.(document ?? undefined)
    return () => onDocument?.(undefined)
  }, [document, onDocument])

  const shownPage = useRef(page)
  useEffect(() => {
    if (!document) return
    if (shownPage.current !== page) {
      patchDocument(document, '')
      document.defaultView?.scrollTo(0, 0)
    }
    shownPage.current = page
    patchDocument(document, html, css, dress)
  }, [document, html, css, dress, page])

  return <div className="frame-holder" ref={holder} />
}

/** Shows untrusted HTML. With scripts the frame loses the page's origin, so it can only be replaced, not patched. */
export function SafeFrame({ css = '', ...props }: Props) {
  const presenting = useStore((state) => state.presenting)
  const styles = presenting ? `${css}html { zoom: ${presentingScale} }` : css
  const { title, html, dress, trust, testId } = props
  if (trust.scripts)
    return <ScriptedFrame title={title} testId={testId} page={frameShell(trust, styles) + dressedHtml(html, dress)} />
  return <PatchedFrame key={String(trust.remote)} {...props} css={styles} />
}
