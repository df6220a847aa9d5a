// One value with Liquid in it, as it was rendered once.
import { toFault } from '../../../base/fault.ts'
import type { Output } from '../../../liquid/output.ts'
import type { Scope } from '../../../stepping/step-watch.ts'
import { hashOf, type Hash } from '../../../values/value.ts'
import type { Text } from '../lookml/syntax.ts'
import { cellVariable } from '../render/drops.ts'
import type { Site } from '../render/site.ts'

export interface Passage {
  text: Text
  render(): Output
  site?: Site
}

/** The key that stands before the value in its file, such as `html` or `url`. */
function keyOf({ span: { input, begin } }: Text): string {
  return /(\w+):\s*["'|>-]*\s*$/.exec(input.slice(Math.max(0, begin - 200), begin))?.[1] ?? 'value'
}

export function labelOf({ text, site }: Passage): string {
  const key = site?.use === 'link' || site?.use === 'action' ? `${site.use} ${keyOf(text)}` : keyOf(text)
  return `${key} of ${site ? (site.field?.id ?? site.source.alias) : 'the dashboard'}`
}

/** The same for two passages that would show the same steps. */
export function identityOf(passage: Passage): string {
  const { file, begin } = passage.text.span
  try {
    return `${labelOf(passage)} ${file} ${begin} ${passage.render().buffer}`
  } catch (error) {
    return `${labelOf(passage)} ${file} ${begin} ${toFault(error).message}`
  }
}

const given = (label: string, values: Hash): Scope => ({ holder: values, label, values, isGiven: true })

/** What Looker gives the value's Liquid to work with. */
export function scopesOf({ site }: Passage): Scope[] {
  if (!site) return []
  const { query, field, row } = site
  const filters = given(
    "The query's filters",
    new Map([...query.filters].map(([id, { expression }]) => [id, expression])),
  )
  if (!row) return [filters]
  const names = ['value', 'rendered_value', 'filterable_value', 'link']
  const own = hashOf(Object.fromEntries(names.map((name) => [name, cellVariable(site, field?.id, name)])))
  const others = [...query.selected].filter((id) => id !== field?.id && row(id))
  return [
    given('This cell', own),
    given('Its row', new Map(others.map((id) => [id, cellVariable(site, id, 'value')]))),
    filters,
  ]
}
