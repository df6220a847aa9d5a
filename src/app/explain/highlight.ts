// Text is lit with the browser's highlight registry, which changes no node and so costs no layout.
import type { TextRange } from '../../engine/query/predicate.ts'

export const highlightCss = '::highlight(source) { background: #ffc83d73 }'

/** A browser without the registry lights nothing. */
export function highlight(document: Document, ranges: Range[]): void {
  const view = document.defaultView
  if (view?.CSS.highlights) view.CSS.highlights.set('source', new view.Highlight(...ranges))
}

/** For an element whose first node is the text that `stretches` index. */
export function rangesIn(element: Element | null, stretches: TextRange[]): Range[] {
  const text = element?.firstChild
  const length = text?.nodeValue?.length ?? 0
  return stretches
    .filter(([from]) => from < length)
    .map(([from, to]) => {
      const range = new Range()
      range.setStart(text!, from)
      range.setEnd(text!, Math.min(to, length))
      return range
    })
}

/** The text node under a click, and the character in it. Nothing when the click ended a selection. */
export function characterAt(document: Document, { clientX, clientY }: { clientX: number; clientY: number }) {
  const selection = Document.prototype.getSelection.call(document)
  const node = selection?.anchorNode
  if (!selection?.isCollapsed || node?.nodeType !== Node.TEXT_NODE) return undefined
  // The caret goes to the nearest gap, which is after the character when its right half is clicked.
  const covers = (at: number) => {
    const range = new Range()
    range.setStart(node, at)
    range.setEnd(node, at + 1)
    const { left, right, top, bottom } = range.getBoundingClientRect()
    return clientX >= left && clientX <= right && clientY >= top && clientY <= bottom
  }
  const gap = selection.anchorOffset
  const offset = [gap, gap - 1].find((at) => at >= 0 && at < node.nodeValue!.length && covers(at))
  return offset === undefined ? undefined : { node, offset }
}
