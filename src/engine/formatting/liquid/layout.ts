// Writes a template out again. Lines are indented and never joined, and are broken only around blocks.
import type { Edit } from '../../editing/syntax.ts'
import { unseenGaps } from './edges.ts'
import { indentMarkup, markupEdits } from './markup.ts'
import { elementAround, type Node } from './nesting.ts'
import type { Reading } from './pieces.ts'
import { isOutsideElements, type Template } from './surroundings.ts'

const isStatement = ({ piece }: Node): boolean => piece?.prints === false && /single|whole/.test(piece.role)

/** It is a tag of an element or a Liquid block that has blocks inside. */
function surroundsBlocks(node: Node, starts: Map<Node['tag'], Node>): boolean {
  const start = (node.tag && starts.get(node.tag)) ?? node
  return (start.opener ?? start).holdsBlock === true
}

function wantsBreak(left: Node, right: Node, starts: Map<Node['tag'], Node>): boolean {
  if (right.gap !== 'text') return false
  const endsBlock = left.isBlock && (left.tag!.isEnd || right.parent !== starts.get(left.tag))
  const startsBlock = right.isBlock && !right.tag!.isEnd
  if (startsBlock || (endsBlock && !(right.opener && right.opener === starts.get(left.tag)))) return true
  if (surroundsBlocks(left, starts) || surroundsBlocks(right, starts)) return true
  return isStatement(left) && isStatement(right) && (!right.parent || surroundsBlocks(right.parent, starts))
}

/** Text outside all elements may be meant as plain text, and browsers move text that is loose in a table. */
const isLoose = (node: Node | undefined): boolean =>
  node !== undefined &&
  (isOutsideElements(node) ||
    (node.kind === 'text' && /^(table|tbody|thead|tfoot|tr)$/.test(elementAround(node)!.tag!.name)))

function isTrimmed(left: Node | undefined, right: Node | undefined, { source, dialect }: Reading): boolean {
  const trims = (node: Node | undefined, at: number) =>
    node?.piece !== undefined &&
    !/^(raw|literal)$/.test(node.piece.name) &&
    /^(\{[{%]-|-[%}]\})/.test(source.input.slice(at, at + 3))
  return dialect.trimsWhitespace && (trims(left, (left?.to ?? 0) - 3) || trims(right, right?.from ?? 0))
}

function depthOf(node: Node, depths: Map<Node, number>): number {
  const isInCase = node.piece?.role === 'branch' && node.opener!.piece!.name === 'case'
  const at = (start: Node) =>
    depths.get(start.leftOpenBy && node.from > start.leftOpenBy.tags!.at(-1)!.from ? start.leftOpenBy : start)!
  if (node.opener) return at(node.opener) + (isInCase ? 1 : 0)
  return node.parent ? at(node.parent) + 1 : 0
}

/** Gives each node's text with its edits made. The nodes must be asked for in order. */
function applying(input: string, edits: Edit[]): (node: Node) => string {
  let next = 0
  return ({ from, to }) => {
    let [text, at] = ['', from]
    for (let edit; (edit = edits[next]) && edit.from < to; next++) {
      text += input.slice(at, edit.from) + edit.text
      at = edit.to
    }
    return text + input.slice(at, to)
  }
}

/** With `isHtml` false, only whitespace that Liquid trims is touched. `isCramped` says that a break was withheld. */
export function layOut(
  { nodes, reading }: Template,
  unit: string,
  isHtml: boolean,
): { text: string; isCramped: boolean } {
  const { input } = reading.source
  const isUnseen = unseenGaps(nodes, reading)
  const starts = new Map(nodes.filter(({ tag, from }) => tag?.from === from).map((node) => [node.tag, node]))
  const edited = applying(input, markupEdits(reading))
  // To indent only some lines would leave them ragged.
  const isAllTrimmed = nodes.every((node, index) => {
    const left = nodes[index - 1]
    return !left || !input.slice(left.to, node.from).includes('\n') || isTrimmed(left, node, reading)
  })
  /** Of the line that each node is on. */
  const depths = new Map<Node, number>()
  let [text, depth, indent, isCramped] = ['', 0, '', false]

  for (const [index, node] of [...nodes, undefined].entries()) {
    const left = nodes[index - 1]
    let gap = input.slice(left?.to ?? 0, node?.from)
    const trimmed = isTrimmed(left, node, reading)
    const isVerbatim = node ? node.gap === 'verbatim' : left?.gap === 'verbatim' && !left.tag
    const isFixed = isHtml ? isVerbatim || isLoose(left) || isLoose(node) : !(trimmed && isAllTrimmed)
    const isFree = isHtml && !isFixed && (trimmed || isUnseen(index))
    const isWanted = left !== undefined && (!node || wantsBreak(left, node, starts))
    const breaks = Math.min(node ? 2 : 1, gap.split('\n').length - 1) || (isWanted && isFree ? 1 : 0)
    isCramped ||= isWanted && node !== undefined && breaks === 0 && !isFixed
    if (node && breaks > 0) depth = depthOf(node, depths)
    if (!left && isFree) gap = ''
    else if (!isFixed && breaks > 0) gap = '\n'.repeat(breaks) + (node ? unit.repeat(depth) : '')
    text += gap
    if (!node) break
    if (gap.includes('\n')) indent = gap.slice(gap.lastIndexOf('\n') + 1)
    depths.set(node, depth)
    const { piece } = node
    text +=
      piece && piece.role !== 'whole' ? indentMarkup(edited(node), piece.name, indent, unit, reading) : edited(node)
  }
  return { text, isCramped }
}
