// What of a LookML file bears on its data.
import type { LookmlFile } from '../lookml/project.ts'
import type { Parameter, Text } from '../lookml/syntax.ts'
import { hasLiquid } from '../template/template.ts'

export interface Formula {
  field: string
  sql: Text
}

export interface Essence {
  /** All of it but `formulas`. */
  outline: string
  /** The `sql` of its fields, where that has no Liquid. An edit to one is judged by what it needs. */
  formulas: Formula[]
  /** The fields whose SQL it pastes into another's. */
  pasted: string[]
}

const shownOnly =
  /^(\w*description|(group_|view_|group_item_)label|link|action|value_format\w*|hidden|drill_fields|tags|set)$/

function findEssence({ path, body, userAttributes }: LookmlFile): Essence {
  const [formulas, pasted]: [Formula[], string[]] = [[], []]
  function print(own: Parameter, owner?: Parameter): string {
    if (shownOnly.test(own.key) || own.key === 'html' || (own.key === 'label' && owner?.key !== 'when')) return ''
    if (own.kind === 'block') return `${own.key} ${own.name}{${own.body.map((inner) => print(inner, own)).join('')}}`
    if (own.kind === 'list') return own.key + JSON.stringify(own.items.map(({ text, value }) => [text, value?.text]))
    const { text } = own.value
    const field = owner?.kind === 'block' && /^(dimension|dimension_group|measure)$/.test(owner.key) && owner.name
    if (text.includes('._sql')) pasted.push(...(text.match(/\w+(?=\._sql\b)/g) ?? []))
    if (field && text.includes('${EXTENDED}')) pasted.push(field)
    if (!field || own.key !== 'sql' || hasLiquid(text)) return `${own.key} ${text.length} ${text}`
    formulas.push({ field, sql: own.value })
    return 'sql;'
  }
  return { outline: `${path}\n${body.map((own) => print(own)).join('')}${userAttributes}`, formulas, pasted }
}

const essences = new WeakMap<LookmlFile, Essence>()

export const essenceOf = (file: LookmlFile): Essence =>
  essences.get(file) ?? essences.set(file, findEssence(file)).get(file)!
