// The output as it stands at a step. Clicking any of it goes to the step that wrote it.
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type MouseEvent } from 'react'
import type { RunResult } from '../../engine/result/result.ts'
import type { RecordedOutput } from '../../engine/stepping/recording.ts'
import { findDialect } from '../../engine/workspace/catalog.ts'
import { characterAt, highlight, highlightCss, textNodesOf } from '../explain/highlight.ts'
import { offsetOfNode, rangesOfOffsets } from '../explain/html-map.ts'
import { cutOf } from '../preview/page-html.ts'
import { SafeFrame } from '../preview/SafeFrame.tsx'
import { useAssets } from '../site/use-assets.ts'
import { usePlatform } from '../state/platform.ts'
import { useStore } from '../state/store.ts'
import { offsetIn, stretchesOf, writingPoint } from './stretches.ts'

/** A long text shows this much on each side of where the run is writing, and moves on by half of it at a time. */
const reach = 8000
const previewPortions = 4

interface Props {
  output: RecordedOutput
  step: number
  /** Hears which character was clicked. */
  onPick(offset: number): void
}

function scrollTo(mark: Element | null): void {
  const scroller = mark?.closest('.scroll')
  const [box, view] = [mark?.getClientRects()[0], scroller?.getBoundingClientRect()]
  if (box && view && (box.top < view.top || box.bottom > view.bottom))
    scroller!.scrollBy(0, box.top - view.top - view.height / 2)
}

/** What is yet to be written shows faintly. */
export function TextSoFar({ output, step, isCurrent, onPick }: Props & { isCurrent: boolean }) {
  const { text } = output
  const caret = useRef<HTMLElement>(null)
  const point = writingPoint(output, step)
  const start = Math.max(0, Math.floor((point * 2) / reach - 2) * (reach / 2))
  const end = Math.min(text.length, start + reach * 2.5)
  const stretches = stretchesOf(output, step)
  useLayoutEffect(() => scrollTo(caret.current), [output, step])

  const slices = (from: number, to: number) =>
    stretches
      .filter((stretch) => stretch.to > from && stretch.from < to)
      .map(({ when, from: first, to: last }) => (
        <span
          key={first}
          className={when === 'now' && text.slice(first, last).trim() === '' ? undefined : `written-${when}`}
        >
          {text.slice(Math.max(from, first), Math.min(to, last))}
        </span>
      ))

  function click(event: MouseEvent) {
    const character = characterAt(document, event)
    const { nodes, starts } = textNodesOf(event.currentTarget)
    const at = character && starts[nodes.indexOf(character.node)]
    if (at !== undefined) onPick(start + at + character!.offset)
  }

  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions, jsx-a11y/click-events-have-key-events -- the keys step through the same text
    <pre data-before={start > 0 || undefined} data-after={end < text.length || undefined} onClick={click}>
      {slices(start, point)}
      {isCurrent && <i ref={caret} className="writing-point" />}
      {slices(point, end)}
    </pre>
  )
}

export function PreviewSoFar({ output, step, result, onPick }: Props & { result: RunResult }) {
  const remote = useStore((state) => state.trust.remote)
  const css = useStore((state) => findDialect(state.workspace.dialect)?.previewCss) ?? ''
  const { siteCss = '' } = usePlatform()
  const { dress } = useAssets(result)
  const [document, setDocument] = useState<Document>()
  const written = useMemo(() => stretchesOf(output, step).filter(({ when }) => when !== 'future'), [output, step])
  const html = useMemo(() => {
    const all = written.map(({ from, to }) => output.text.slice(from, to)).join('')
    // Half a tag would show as nothing, or swallow the styles after it.
    return all
      .slice(0, cutOf({ ...result, response: undefined, output: all }, previewPortions))
      .replace(/<[a-z/][^<>]*$/i, '')
  }, [written, output, result])

  useEffect(() => {
    if (!document) return
    let at = 0
    const spans = written.map(({ from, to }): [number, number] => [at, (at += to - from)])
    const ranges = rangesOfOffsets(
      document,
      html,
      spans.filter((_, index) => written[index]!.when === 'now'),
    )
    highlight(document, ranges)
    const box = ranges[0]?.getBoundingClientRect()
    const view = document.defaultView!
    if (!box?.height && written.at(-1)?.when === 'now') view.scrollTo(0, 1e7)
    if (box?.height && (box.top < 0 || box.bottom > view.innerHeight)) view.scrollBy(0, box.top - view.innerHeight / 2)
  }, [document, html, written])

  function click(event: { clientX: number; clientY: number }, target: Element) {
    const character = characterAt(document!, event)
    const offset = offsetOfNode(document!, html, character?.node ?? target, character?.offset ?? 0)
    const picked = offset === undefined ? undefined : offsetIn(written, offset)
    if (picked !== undefined) onPick(picked)
  }

  return (
    <SafeFrame
      title="The output so far"
      html={html}
      css={highlightCss + css + (dress ? siteCss : '')}
      dress={dress}
      trust={{ remote, scripts: false }}
      onDocument={setDocument}
      onElement={(target) =>
        target.closest('a, button, input, select, textarea, label, summary') &&
        click({ clientX: -1, clientY: -1 }, target)
      }
      onContent={click}
    />
  )
}
