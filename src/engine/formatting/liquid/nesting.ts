// Which element or block each atom is in, over all branches, and what follows from that for its whitespace.
import { within } from '../../base/span.ts'
import { blockElements, tableElements, voidElements } from '../../editing/html-elements.ts'
import type { Reason } from '../formatted.ts'
import { atomsOf, liquidMark, type Atom, type HtmlTag } from './atoms.ts'
import type { Reading } from './pieces.ts'
import type { Styles } from './styles.ts'

export interface Node extends Atom {
  /** The start of the element, block or branch that it is directly in. */
  parent?: Node
  /** Of an end tag or a branch: the start of its element or block. */
  opener?: Node
  /** Of an element that a Liquid block leaves open: that block, by which its content is indented. */
  leftOpenBy?: Node
  /** Of a Liquid block's first tag: all its tags. */
  tags?: Node[]
  /** It is part of the tag of an element that is a block by default. */
  isBlock?: boolean
  /** And that surely is one, so that whitespace beside the tag is never shown. */
  isEdge?: boolean
  /** There is such an element somewhere inside it. */
  holdsBlock?: boolean
  /** It starts an element that shows its whitespace. */
  keeps?: boolean
}

export interface Nesting {
  nodes: Node[]
  /** Why it is uncertain where whitespace counts. */
  doubt?: Reason
  /** An element that shows its whitespace and is not closed in this file. */
  leftOpen?: Reason
}

/** The names of the open elements that this one's start tag ends. */
const endedBy = (name: string): RegExp | undefined =>
  blockElements.has(name)
    ? new RegExp(`^(p${name === 'li' ? '|li' : /^d[dt]$/.test(name) ? '|dd|dt' : ''})$`)
    : { td: /^t[dh]$/, th: /^t[dh]$/, tr: /^t[dhr]$/, option: /^option$/ }[name]

export const elementAround = (node: Node): Node | undefined =>
  node.parent && (node.parent.piece ? elementAround(node.parent) : node.parent)

function isBlockIn(name: string, around = ''): boolean {
  if (tableElements.has(name)) return around === 'table' || tableElements.has(around)
  if (/^opt(ion|group)$/.test(name)) return /^(select|optgroup)$/.test(around)
  if (/^(head|body)$/.test(name)) return around === 'html'
  return blockElements.has(name) || around === 'head' || (name === 'html' && around === '')
}

class Nester implements Nesting {
  readonly nodes: Node[]
  doubt?: Reason
  leftOpen?: Reason
  private stack: Node[] = []
  /** For each open Liquid block: the stack before it, and the stack after its first branch that changed it. */
  private readonly blocks: { opener: Node; before: Node[]; after?: Node[] }[] = []
  /** The first atom of the HTML tag that is being read. */
  private start?: Node

  constructor(
    private readonly reading: Reading,
    private readonly styles: Styles,
  ) {
    this.nodes = atomsOf(reading)
    for (const node of this.nodes) this.add(node)
    const open = this.stack.find(({ keeps }) => keeps)
    if (open) this.leaveOpen(open)
    const last = this.nodes.at(-1)
    if (last?.tag && !last.tag.masked.endsWith('>')) this.doubtAt(last.tag, 'this tag is never finished')
  }

  private add(node: Node): void {
    if (this.stack.some(({ keeps }) => keeps)) node.gap = 'verbatim'
    node.parent = this.stack.at(-1)
    const { tag, piece } = node
    if (tag?.from === node.from) this.startTag(node, tag)
    else if (tag) Object.assign(node, { isBlock: this.start!.isBlock, isEdge: this.start!.isEdge })
    if (piece?.role === 'open') {
      this.blocks.push({ opener: node, before: [...this.stack] })
      this.stack.push(Object.assign(node, { tags: [node] }))
    } else if (piece?.role === 'branch' || piece?.role === 'close') this.endBranch(node)
    if (tag?.to === node.to) this.finishTag(node, tag)
  }

  private startTag(node: Node, tag: HtmlTag): void {
    if (new RegExp(String.raw`(?<![=\0]\s*)["']`).test(tag.masked.replace(/(["'])[^]*?\1/g, '$1')))
      this.doubtAt(tag, 'this tag has a stray quote')
    if (tag.isEnd) this.endElement(node, tag)
    else {
      const ended = endedBy(tag.name)
      while (ended?.test(this.stack.at(-1)?.tag?.name ?? '') && !this.stack.at(-1)!.piece && !this.stack.at(-1)!.keeps)
        this.stack.pop()
      node.parent = this.stack.at(-1)
      node.isBlock = isBlockIn(tag.name, elementAround(node)?.tag!.name)
      node.isEdge = node.isBlock && this.styles.staysBlock(tag)
      if (node.isBlock) for (const open of this.stack) (open.opener ?? open).holdsBlock = true
    }
    this.stack.push((this.start = node))
  }

  private finishTag(last: Node, tag: HtmlTag): void {
    const start = this.start!
    if (last !== start && last.to - last.from <= 2) last.opener = start
    const isForeign =
      tag.masked.endsWith('/>') && [start, ...this.stack].some((open) => /^(svg|math)$/.test(open.tag?.name ?? ''))
    if (tag.isEnd || voidElements.has(tag.name) || isForeign) this.stack = this.stack.filter((open) => open !== start)
    else start.keeps = this.styles.keepsWhitespace(tag)
  }

  private endElement(node: Node, { name }: HtmlTag): void {
    const index = this.stack.findLastIndex(({ tag, piece }) => !piece && tag?.name === name)
    const opener = this.stack[index]
    if (!opener) return
    const inner = this.stack.slice(index + 1)
    const unclosed = inner.find(({ keeps }) => keeps)
    if (unclosed) this.leaveOpen(unclosed)
    const blocks = inner.filter(({ piece }) => piece)
    this.stack = [...this.stack.slice(0, index), ...blocks]
    node.parent = this.stack.at(-1)
    if (blocks.length > 0) return
    // Browsers ignore an end tag whose element is not open, which after another branch it may not be.
    const isSure = !opener.leftOpenBy && inner.every(({ tag }) => /^(p|li|d[dt]|t[dhr]|option)$/.test(tag!.name))
    Object.assign(node, { opener, isBlock: opener.isBlock, isEdge: opener.isEdge && isSure })
  }

  private endBranch(node: Node): void {
    const block = this.blocks.at(-1)!
    const { opener, before } = block
    if (node.context !== opener.context)
      this.doubtAt(opener, 'this block begins and ends in different parts of the HTML')
    const section = opener.tags!.at(-1)
    const left = this.stack.filter((open) => open !== section)
    if (left.length !== before.length || left.some((open, index) => open !== before[index])) {
      const keeping = [...before, ...left].find(({ keeps }) => keeps)
      if (keeping) this.leaveOpen(keeping)
      block.after ??= left
      for (const open of left) if (!before.includes(open)) open.leftOpenBy = opener
    }
    opener.tags!.push(node)
    node.opener = opener
    this.stack = node.piece!.role === 'branch' ? [...before, node] : (this.blocks.pop()!.after ?? before)
  }

  private reasonAt({ from, to }: Atom | HtmlTag, text: string): Reason {
    return { text, span: within(this.reading.source, from, to) }
  }

  private doubtAt(place: Atom | HtmlTag, text: string): void {
    this.doubt ??= this.reasonAt(place, text)
  }

  private leaveOpen({ tag }: Node): void {
    const reason = this.reasonAt(tag!, 'this element may show its whitespace, and it is not certain where it ends')
    this.doubt ??= reason
    if (!tag!.name.includes(liquidMark)) this.leftOpen ??= reason
  }
}

export const nestingOf = (reading: Reading, styles: Styles): Nesting => new Nester(reading, styles)
