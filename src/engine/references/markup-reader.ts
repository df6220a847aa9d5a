// What one tag or output does with variables and partials.
import { textOf, within, type Span } from '../base/span.ts'
import { declared } from '../liquid/declarations.ts'
import type { MarkupToken } from '../liquid/tokenizer.ts'
import type { PartialTag, Setting, Sources } from './usage.ts'
import { is, keysOf, wordsOf, type Word } from './words.ts'

export interface Call {
  tag: MarkupToken
  kind: PartialTag
  /** Absent if it is worked out as the template runs. */
  name?: { text: string; span: Span }
  /** The keys of its arguments, and the name after `as`. */
  passed: Word[]
  hasAlias: boolean
  /** Where `as` would go, for a call that has `with` or `for`. */
  subjectEnd?: Span
}

/** The text of a filter such as `where_exp`, which has a variable of its own. */
export interface Lambda {
  variable: Word
  reads: Word[]
}

export interface Reading {
  reads: Word[]
  lambdas: Lambda[]
  /** Where a variable is picked by a name that another holds. */
  indirect: Span[]
  settings: [Word, Setting][]
  loop?: { variable: Word; collection: string; resumes: boolean }
  call?: Call
}

const joiners = ['and', 'or']
const afterValue = ['contains', 'in', 'reversed', 'with', 'for', 'as']

export const reservedWords = [...joiners, ...afterValue, ...'not true false nil null empty blank continue'.split(' ')]

const rubySettings: Record<string, Setting> = {
  assign: 'assign',
  capture: 'assign',
  increment: 'count',
  decrement: 'count',
}

function settingsOf(tag: string, words: Word[], { rules, dialect }: Sources): Reading['settings'] {
  const usual = declared(rubySettings, tag)
  return rules.settingsOf?.(tag, words, dialect) ?? (usual && words[0] ? [[words[0], usual]] : [])
}

function loopOf({ name, markup }: MarkupToken, words: Word[], { dialect }: Sources): Reading['loop'] {
  const at = words.findIndex((word, index) => index > 0 && is(word, 'in'))
  const isLoop = name === 'for' || name === 'tablerow' || declared(dialect.tags, name)?.markup.includes('item in list')
  if (!isLoop || at < 0) return undefined
  const rest = textOf(within(markup, words[at]!.span.end, markup.end))
  return {
    variable: words[at - 1]!,
    collection: /[^\s,]+/.exec(rest)?.[0] ?? '',
    resumes: /\boffset\s*:\s*continue\b/.test(rest),
  }
}

function nameOf({ markup }: MarkupToken, kind: PartialTag, [first, second]: Word[]): Call['name'] {
  if (kind.fixedName) return { text: kind.fixedName, span: within(markup, markup.begin, markup.begin) }
  if (first?.kind === 'string') return first.text.includes('{{') || is(second, '|') ? undefined : first
  const text = kind.isBare ? /^[^\s,{]+(?=[\s,]|$)/.exec(textOf(markup))?.[0] : undefined
  return text ? { text, span: within(markup, markup.begin, markup.begin + text.length) } : undefined
}

function callOf(tag: MarkupToken, words: Word[], { rules }: Sources): Call | undefined {
  const kind = declared(rules.partialTags, tag.name)
  if (!kind) return undefined
  const clause = (...texts: string[]) =>
    kind.hasSubject
      ? words.findIndex((word, at) => is(word, ...texts) && !is(words[at - 1], '.', ':') && !is(words[at + 1], ':'))
      : -1
  const [subject, as] = [words[clause('with', 'for')], clause('as')]
  const alias = as > 0 ? words[as + 1] : undefined
  const value = subject && /^\s*(?:"[^"]*"|'[^']*'|[^\s,])+/.exec(tag.input.slice(subject.span.end, tag.markup.end))
  const end = value ? subject.span.end + value[0].length : undefined
  return {
    tag,
    kind,
    name: nameOf(tag, kind, words),
    passed: alias ? [alias, ...keysOf(words)] : keysOf(words),
    hasAlias: alias !== undefined,
    subjectEnd: end === undefined ? undefined : within(tag, end, end),
  }
}

/** `name:`, `name.more:`, or `name=`. */
function isKey(words: Word[], at: number): boolean {
  while (is(words[at + 1], '.')) at += 2
  return is(words[at + 1], ':', '=')
}

class MarkupReader {
  readonly reading: Reading = { reads: [], lambdas: [], indirect: [], settings: [] }

  constructor(
    private readonly tag: string,
    private readonly sources: Sources,
  ) {}

  /** The variables that some words read. Those in `taken` are known to be something else. */
  readsOf(words: Word[], taken: Word[] = []): Word[] {
    const { tag, reading } = this
    const { dialect, rules } = this.sources
    const reads: Word[] = []
    let followsValue = false
    for (const [at, word] of words.entries()) {
      const [before, next] = [words[at - 1], words[at + 1]]
      const isOperand: boolean = !followsValue
      followsValue = word.kind !== 'symbol' || is(word, ']', ')')
      if (is(word, ...(rules.indirectionMarks ?? []))) reading.indirect.push(word.span)
      else if (is(word, '[') && isOperand && !rules.hasLists?.(tag)) {
        if (next?.kind === 'string') reads.push(next)
        else reading.indirect.push(word.span)
      } else if (word.kind === 'string' && rules.fillsStrings?.(tag)) reads.push(...this.outputsIn(word))
      if (word.kind !== 'name' || taken.includes(word) || is(before, '.')) continue
      const isOperator: boolean = !isOperand && (is(word, ...afterValue) || Object.hasOwn(dialect.operators, word.text))
      if (is(before, '|')) this.noteLambda(words.slice(at, at + 5))
      else if (isOperator || is(word, ...joiners) || rules.isKeyword?.(tag, word.text, next?.text ?? ''))
        followsValue = false
      else if (reservedWords.includes(word.text) && !afterValue.includes(word.text)) continue
      else if (!isKey(words, at) || is(before, '&') || (tag === 'cycle' && at === 0)) reads.push(word)
    }
    return reads
  }

  private outputsIn({ text, span }: Word): Word[] {
    return [...text.matchAll(/\{\{([^}]*)\}\}/g)].flatMap(({ 0: whole, index }) =>
      this.readsOf(wordsOf(within(span, span.begin + index + 2, span.begin + index + whole.length - 2))),
    )
  }

  private noteLambda([filter, , variable, , body]: Word[]): void {
    if (!filter!.text.endsWith('_exp')) return
    if (variable?.kind === 'string' && body?.kind === 'string')
      this.reading.lambdas.push({ variable, reads: this.readsOf(wordsOf(body.span)) })
    else this.reading.indirect.push(filter!.span)
  }
}

export function readMarkup(tag: MarkupToken, sources: Sources): Reading {
  const reader = new MarkupReader(tag.name, sources)
  if (tag.name === '#' || tag.name.startsWith('end') || sources.rules.plainTags?.includes(tag.name))
    return reader.reading
  const words = wordsOf(tag.markup)
  const [settings, loop, call] = [
    settingsOf(tag.name, words, sources),
    loopOf(tag, words, sources),
    callOf(tag, words, sources),
  ]
  const inName = words.filter(({ span }) => call?.name && span.end <= call.name.span.end)
  const taken = [
    ...settings.map(([word]) => word),
    ...(loop ? [loop.variable] : []),
    ...(call?.passed ?? []),
    ...inName,
  ]
  return { ...reader.reading, reads: reader.readsOf(words, taken), settings, loop, call }
}
