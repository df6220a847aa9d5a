// What the workspace's stylesheets may do to an element's whitespace. Only the last part of a selector is compared,
// so a rule is taken to apply to more elements than it does, and never to fewer.
import { within, type Span } from '../../base/span.ts'
import { preformattedElements } from '../../editing/html-elements.ts'
import { liquidMark, type HtmlTag } from './atoms.ts'

/** The elements that a rule may apply to: those of this name, with all these classes, ids and attributes. */
interface Subject {
  name?: string
  words: string[]
  span: Span
}

const keepsWhitespace = /white-space(?:-collapse)?\s*:(?!\s*(?:normal|nowrap|collapse|inherit|initial|unset|revert)\b)/i
const leavesTheFlow =
  /(?<![\w-])(?:display\s*:(?!\s*(?:block|flex|grid|list-item|flow-root|table)\s*(?:[;!"']|$))|float\s*:|position\s*:(?!\s*(?:relative|static|sticky))|content\s*:)/i

/** The usual names of such classes, for stylesheets that the workspace does not hold. */
const keepingClass =
  /(?<![a-z])(?:pre|prewrap|preline|break-spaces|whitespace(?!-n)|mermaid|markdown|xml:space|contenteditable)(?![a-z])/i

/** A link for fonts is none. */
const stylesheetLink =
  /<link\b(?![^>]*font)[^>]*stylesheet[^>]*>|@import\b(?![^;]*font)|\b(?:stylesheet_tag|\w+_stylesheet|stylesheet_link_tag)\b|<script\b[^>]*tailwind/i

const isStylesheet = (path = ''): boolean => /\.(s?css|less)(\.liquid)?$/.test(path)
const styleElement = /(?:<style\b[^>]*>|\{%-?\s*style(?:sheet)?\b[^%]*%\})([^]*?)(?:<\/style|\{%-?\s*endstyle|$)/dgi

function subjectsOf(selectors: string[], span: Span): Subject[] {
  return selectors.map((selector) => {
    const compound = selector
      .trim()
      .split(/[\s>+~]+/)
      .at(-1)!
    if (compound.includes(liquidMark) || compound.startsWith('%')) return { words: [], span }
    const words = [...compound.matchAll(/[.#[]((?:\\.|[\w-])+)/g)].map(([, word]) => word!.replaceAll('\\', ''))
    return { name: /^[a-z][\w-]*/i.exec(compound)?.[0].toLowerCase(), words, span }
  })
}

/** Nested rules are resolved. Inside a mixin, a rule may apply to anything. */
function selectorsOf(prelude: string, outer: string[]): string[] {
  if (/^\s*@/.test(prelude)) return /^\s*@mixin/.test(prelude) ? ['*'] : outer
  const own = prelude
    .replace(/\((?:[^()]|\([^()]*\))*\)/g, '')
    .replace(/(\[[\w-]+)[^\]]*\]/g, '$1]')
    .split(',')
  return own.flatMap((selector) =>
    selector.includes('&') ? outer.map((one) => selector.replaceAll('&', one.trim())) : selector,
  )
}

export class Styles {
  private readonly keeping: Subject[] = []
  private readonly inline: Subject[] = []
  /** All the text from which Liquid could take a class or a style. */
  private readonly values: string
  private readonly searched = new Map<string, boolean>()
  private readonly hasKeepingValue: boolean
  /** A stylesheet that is fetched or compiled, and so may make any element inline. */
  readonly unread?: Span

  constructor(files: Span[]) {
    const others: string[] = []
    for (const file of files) {
      const { input } = file
      const link = stylesheetLink.exec(input)
      if (link) this.unread ??= within(file, link.index, link.index + link[0].length)
      if (/\.(scss|less)\b/.test(file.file ?? '')) this.unread ??= within(file, 0, 0)
      if (isStylesheet(file.file)) this.read(file)
      else {
        for (const { indices } of input.matchAll(styleElement)) this.read(within(file, ...indices![1]!))
        others.push(input.replace(styleElement, '').replace(/ style="[^"{]*"/g, ''))
      }
    }
    this.values = others.join('\n')
    this.hasKeepingValue = keepsWhitespace.test(this.values)
  }

  /** A rule that keeps the whitespace of the whole page. */
  get keepingAll(): Span | undefined {
    return this.keeping.find(({ name = 'html', words }) => /^(html|body)$/.test(name) && words.length === 0)?.span
  }

  keepsWhitespace(tag: HtmlTag): boolean {
    const { name, masked } = tag
    if (preformattedElements.has(name) || name === 'code' || name === liquidMark) return true
    const attributes = masked.slice(name.length + 1).replace(/\b(?:href|src|alt|title|value)="[^"]*"/g, '')
    if (keepsWhitespace.test(attributes) || keepingClass.test(attributes)) return true
    return this.matches(this.keeping, tag) || (this.hasWrittenStyle(tag) && this.hasKeepingValue)
  }

  /** Whether an element that is a block by default surely is one. */
  staysBlock(tag: HtmlTag): boolean {
    const isDoubtful = leavesTheFlow.test(tag.masked) || /\s(?:hidden|popover|align)\b/i.test(tag.masked)
    return !this.unread && !isDoubtful && !this.hasWrittenStyle(tag) && !this.matches(this.inline, tag)
  }

  /** Liquid writes whole declarations of its style, or whole attributes. */
  private hasWrittenStyle({ masked }: HtmlTag): boolean {
    const style = /\sstyle\s*=\s*(?:"([^"]*)|'([^']*))/i.exec(masked)?.slice(1).join('') ?? ''
    const declarations = style.split(';').map((declaration) => declaration.split(':')[0])
    return [...declarations, masked.replace(/"[^"]*"|'[^']*'/g, '')].join('').includes(liquidMark)
  }

  private matches(subjects: Subject[], { name, masked }: HtmlTag): boolean {
    const isWritten = masked.replace(/\b(?!class|id)[\w-]+="[^"]*"/g, '').includes(liquidMark)
    // Liquid may write all of a class, or its end.
    const stems = [...masked.matchAll(new RegExp(String.raw`([\w-]+)\0`, 'g'))].map(([, stem]) => stem!)
    const has = (word: string) =>
      masked.includes(word) || (isWritten && (this.isValue(word) || stems.some((stem) => word.startsWith(stem))))
    return subjects.some((one) => (!one.name || one.name === name || name.includes(liquidMark)) && one.words.every(has))
  }

  private isValue(word: string): boolean {
    if (!this.searched.has(word)) this.searched.set(word, this.values.includes(word))
    return this.searched.get(word)!
  }

  private read(sheet: Span): void {
    const blank = (text: string) => (text.startsWith('/') ? ' ' : liquidMark).repeat(text.length)
    const css = sheet.input
      .slice(sheet.begin, sheet.end)
      .replace(/\/\*[^]*?\*\/|(?<=^|\s)\/\/.*|\{\{[^]*?\}\}|\{%[^]*?%\}|#\{[^}]*\}|"[^"\n]*"|'[^'\n]*'/g, blank)
    const open = [['*']]
    for (const { 1: text = '', 2: end, index } of css.matchAll(/([^{};]*)([{};]|$)/g)) {
      const span = within(
        sheet,
        sheet.begin + index + text.length - text.trimStart().length,
        sheet.begin + index + text.length,
      )
      if (end === '{') open.push(selectorsOf(text, open.at(-1)!))
      const subjects = () => subjectsOf(open.at(-1)!, span)
      if (end === '{' ? text.includes(':empty') : leavesTheFlow.test(text)) this.inline.push(...subjects())
      if (end !== '{' && (keepsWhitespace.test(text) || /@apply.*whitespace-[pb]/.test(text)))
        this.keeping.push(...subjects())
      if (end === '}' && open.length > 1) open.pop()
    }
  }
}
