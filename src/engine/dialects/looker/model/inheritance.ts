import { didYouMean, findingOf, sentences, type Finding } from '../../../base/diagnostics.ts'
import { toFault } from '../../../base/fault.ts'
import { checkNesting } from '../../../base/limits.ts'
import { allItems, flag, lookmlFault, lookmlFinding, type Block, type Text } from '../lookml/syntax.ts'
import { mergeBlocks } from './merge.ts'

const uninherited = new Set(['extension', 'final', 'extends'])

/** The last few merges of a block, as each model may refine it differently. */
const merges = new WeakMap<Block, { layers: Block[]; merged: Block }[]>()

/** Gives the very same block as long as its layers are the same, which the caches of later stages rely on. */
function merge(parents: Block[], own: Block[]): Block {
  const [base] = own as [Block]
  const layers = [...parents, ...own]
  if (layers.length === 1) return base
  const earlier = merges.get(base) ?? []
  const known = earlier.find(
    (entry) => entry.layers.length === layers.length && entry.layers.every((layer, at) => layer === layers[at]),
  )
  if (known) return known.merged
  const inherited = parents.map((parent) => ({
    ...parent,
    body: parent.body.filter(({ key }) => !uninherited.has(key)),
  }))
  const merged = { ...[...inherited, ...own].reduce(mergeBlocks), name: base.name, span: base.span }
  merges.set(base, [{ layers, merged }, ...earlier.slice(0, 3)])
  return merged
}

/** Each object's definition, then its refinements. */
function collect(kind: string, written: Block[], findings: Finding[]): Map<string, Block[]> {
  const objects = new Map<string, Block[]>()
  const report = (severity: Finding['severity'], message: string, { span }: Block) =>
    findings.push(lookmlFinding(severity, message, span))
  for (const block of written.filter(({ name }) => !name.startsWith('+'))) {
    const twice = `${kind === 'view' ? 'A' : 'An'} ${kind} named "${block.name}" has been defined multiple times.`
    if (objects.has(block.name)) report('error', `${twice} Each ${kind} in a model must have a unique name.`, block)
    else objects.set(block.name, [block])
  }
  for (const block of written.filter(({ name }) => name.startsWith('+'))) {
    const name = block.name.slice(1)
    const layers = objects.get(name)
    if (!layers)
      report('warning', `There is no ${kind} named "${name}" to refine. Check for missing include statements.`, block)
    else if (layers.some((layer) => flag(layer, 'final')))
      report('error', `The ${kind} "${name}" is marked final and cannot be refined again.`, block)
    else layers.push(block)
  }
  return objects
}

/** Many of Google's blocks extend `x_config` of a second project, which as shipped only extends their own `x_core`. */
function coreInstead({ text, span }: Text, objects: Map<string, Block[]>, findings: Finding[]): Text | undefined {
  const core = text.replace(/_config$/, '_core')
  if (objects.has(text) || !objects.has(core)) return undefined
  findings.push(lookmlFinding('warning', `"${text}" is missing, so "${core}" is extended in its place.`, span))
  return { text: core, span }
}

/** Applies refinements and `extends` to a model's views, or to its explores. */
export function resolveInheritance(
  kind: 'view' | 'explore',
  written: Block[],
  findings: Finding[],
): Map<string, Block> {
  const objects = collect(kind, written, findings)
  const resolved = new Map<string, Block>()

  function resolve(name: string, heirs: string[]): Block {
    if (resolved.has(name)) return resolved.get(name)!
    const own = objects.get(name)!
    const parents: Block[] = []
    let broken: Finding | undefined
    for (const parent of own.flatMap((layer) => allItems(layer, 'extends'))) {
      const { text, span } = coreInstead(parent, objects, findings) ?? parent
      try {
        const line = [...heirs, name]
        checkNesting(line.length, 'extends')
        if (line.includes(text)) throw lookmlFault(`Circular extends: ${[...line, text].join(' → ')}.`, span)
        const advice = () => didYouMean(text, objects.keys()) || 'Check for missing include statements.'
        if (!objects.has(text))
          throw lookmlFault(sentences(`Could not find the ${kind} "${text}" to extend.`, advice()), span)
        parents.push(resolve(text, line))
      } catch (error) {
        findings.push((broken = findingOf(toFault(error), span)))
      }
    }
    const merged = merge(parents, own)
    resolved.set(name, broken ? { ...merged, broken } : merged)
    return resolved.get(name)!
  }

  return new Map([...objects.keys()].map((name) => [name, resolve(name, [])]))
}
