// A dashboard file as plain data with places.
import { isAlias, isMap, isScalar, isSeq, parseDocument, type ParsedNode, type Scalar } from 'yaml'
import { LimitFault, SyntaxFault } from '../../../base/fault.ts'
import { checkNesting } from '../../../base/limits.ts'
import { within, type Span } from '../../../base/span.ts'
import type { Text } from '../lookml/syntax.ts'
import type { Data, Entry } from '../query/query-value.ts'
import { withoutMarks } from '../template/marks.ts'
import { indentContinuations } from './indent.ts'

/** Aliases can make a short file stand for endless data. */
const mostValues = 1_000_000

/** Every scalar stays text, so that a filter of `Yes`, `007` or `2026-03-01` means what it says. */
export function parseYaml(source: Span): Data {
  const { text, offsetInFile } = indentContinuations(source.input)
  const spanOf = (begin: number, end: number) => within(source, offsetInFile(begin), offsetInFile(end))
  const document = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false })
  const [error] = document.errors
  const hasBraces = /^dashboard: *\w+ *\{/m.test(text)
  const hint = hasBraces ? 'Unlike a view, a dashboard has no braces. Start it with "- dashboard: name".' : undefined
  if (error) throw new SyntaxFault(`Invalid dashboard YAML: ${error.message}.`, { span: spanOf(...error.pos), hint })
  const anchors = new Map<string, ParsedNode>()
  let count = 0

  function textOf({ value, range, type }: Scalar.Parsed): Text {
    const quote = type?.startsWith('QUOTE') ? 1 : 0
    return { text: withoutMarks(String(value ?? '')), span: spanOf(range[0] + quote, range[1] - quote) }
  }

  function dataOf(node: ParsedNode | null, outer: Span, depth: number): Data {
    const span = node ? spanOf(node.range[0], node.range[1]) : outer
    checkNesting(depth, 'YAML')
    if (++count > mostValues) throw new LimitFault('The dashboard passed the limit of 1,000,000 values.', span)
    if (isAlias(node)) {
      if (!anchors.has(node.source))
        throw new SyntaxFault(`Invalid dashboard YAML: there is no anchor "${node.source}".`, { span })
      return dataOf(anchors.get(node.source)!, span, depth + 1)
    }
    if (node?.anchor) anchors.set(node.anchor, node)
    if (isSeq(node)) return { kind: 'list', span, items: node.items.map((item) => dataOf(item, span, depth + 1)) }
    if (isMap(node)) {
      const entries = node.items.map(({ key, value }): Entry => {
        if (!isScalar(key))
          throw new SyntaxFault(
            'Invalid dashboard YAML: a key must be text. Put a value that starts with "{" in quotes.',
            { span },
          )
        return [textOf(key), dataOf(value, span, depth + 1)]
      })
      return { kind: 'map', span, entries: withMerges(entries) }
    }
    if (!node || (node.type === 'PLAIN' && /^(~|null|)$/.test(String(node.value ?? '')))) return { kind: 'null', span }
    return { kind: 'text', span, value: textOf(node) }
  }

  return dataOf(document.contents, source, 0)
}

/** The entries that `<<` brings in give way to the map's own. */
function withMerges(entries: Entry[]): Entry[] {
  const merged = entries
    .flatMap(([key, value]) => (key.text !== '<<' ? [] : value.kind === 'list' ? value.items.toReversed() : [value]))
    .flatMap((value) => (value.kind === 'map' ? value.entries : []))
  return [...merged, ...entries.filter(([key]) => key.text !== '<<')]
}
