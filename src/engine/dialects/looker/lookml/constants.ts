import { didYouMean, findingOf, sentences, type Finding } from '../../../base/diagnostics.ts'
import { toFault } from '../../../base/fault.ts'
import { checkLength, checkNesting } from '../../../base/limits.ts'
import { isPlaceholderInTableName } from './placeholders.ts'
import {
  blocks,
  locate,
  lookmlFault,
  lookmlFinding,
  scalar,
  word,
  type Block,
  type Item,
  type Parameter,
  type Piece,
  type Text,
} from './syntax.ts'

export type Constants = ReadonlyMap<string, Text>

const entryOf = (constant: Block): [string, Text] => [
  constant.name,
  scalar(constant, 'value') ?? { text: '', span: constant.span },
]

export const readConstants = (manifest: Parameter[]): Constants =>
  new Map(blocks({ body: manifest }, 'constant').map(entryOf))

/** An imported project has the constants of its own manifest, unless the importing one overrides them. */
export function importedConstants(name: string, own: Parameter[], importer: Parameter[]): Constants {
  const outer = readConstants(importer)
  const listed = importer.filter(({ key }) => key.endsWith('_dependency'))
  const overrides = applyConstants(listed, outer, []).flatMap((dependency) =>
    dependency.kind === 'block' && (word(dependency, 'project') ?? dependency.name) === name
      ? blocks(dependency, 'override_constant')
      : [],
  )
  return new Map([...outer, ...readConstants(own), ...overrides.map(entryOf)])
}

/** Gives a function that replaces each `@{name}` by its text. One that cannot be replaced is reported and stays. */
export function constantExpander(constants: Constants, findings: Finding[]): (value: Text, key?: string) => Text {
  const expanded = new Map<string, Text>()

  function constant(name: string, use: Text, outer: string[]): Text {
    if (expanded.has(name)) return expanded.get(name)!
    const value = constants.get(name)
    if (!value)
      throw lookmlFault(
        sentences(`Could not find the constant "${name}".`, didYouMean(name, constants.keys())),
        use.span,
      )
    if (outer.includes(name))
      throw lookmlFault(`The constant "${name}" refers to itself: ${[...outer, name].join(' → ')}.`, use.span)
    checkNesting(outer.length, 'constants')
    expanded.set(name, expand(value, [...outer, name]))
    return expanded.get(name)!
  }

  function expand(value: Text, outer: string[], key = ''): Text {
    if (!/@\\?\{/.test(value.text)) return value
    const pieces: Piece[] = []
    let [text, offset] = ['', 0]
    const append = (from: Text, begin: number, end?: number) => {
      if (begin === (end ?? from.text.length) && pieces.length > 0) return
      pieces.push({ at: text.length, from, begin })
      checkLength((text += from.text.slice(begin, end)).length)
    }
    for (const { 0: written, 1: name, index } of value.text.matchAll(/@\{(\w+)\}|(?<=@)\\(?=\{)/g)) {
      const use = { text: written, span: locate(value, index, index + written.length) }
      append(value, offset, index)
      offset = index + written.length
      try {
        const own = name && constant(name, use, outer)
        if (own && isPlaceholderInTableName(own.text, key, text, value.text.slice(offset))) {
          const message = `The constant "${name}" is not filled in, so its own name is used in the names of tables.`
          findings.push(lookmlFinding('warning', message, own.span))
          append(use, 2, written.length - 1)
        } else if (own) append(own, 0)
      } catch (error) {
        if (outer.length > 0) throw error
        findings.push(findingOf(toFault(error), use.span))
        offset = index
      }
    }
    append(value, offset)
    return { text, span: value.span, pieces }
  }

  return (value, key) => expand(value, [], key)
}

export function applyConstants(body: Parameter[], constants: Constants, findings: Finding[]): Parameter[] {
  const apply = constantExpander(constants, findings)
  const applyToItem = (item: Item): Item => ({ ...apply(item), ...(item.value && { value: apply(item.value) }) })
  const visit = (parameter: Parameter): Parameter => {
    if (parameter.kind === 'scalar') return { ...parameter, value: apply(parameter.value, parameter.key) }
    if (parameter.kind === 'list') return { ...parameter, items: parameter.items.map(applyToItem) }
    return { ...parameter, body: parameter.body.map(visit) }
  }
  return body.map(visit)
}
