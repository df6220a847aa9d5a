// What of a LookML file bears on its data.
import type { LookmlFile } from '../lookml/project.ts'
import type { Parameter, Text } from '../lookml/syntax.ts'
import { hasLiquid } from '../template/template.ts'
import { htmlTests } from './html-tests.ts'

export interface Formula {
  field: string
  sql: Text
}

export interface Essence {
  /** All of it but `formulas`. */
  outline: string
  /** The `sql` of its fields, where that has no Liquid. An edit to one is judged by what it needs. */
  formulas: Formula[]
  /** The fields into which it pastes their parents' SQL. */
  extended: string[]
}

const shownOnly =
  /^(\w*description|(group_|view_|group_item_)label|link|action|value_format\w*|hidden|drill_fields|tags|set)$/

function findEssence({ path, body, userAttributes }: LookmlFile): Essence {
  const [formulas, extended]: [Formula[], string[]] = [[], []]
  function print(own: Parameter, owner?: Parameter): string {
    if (shownOnly.test(own.key) || (own.key === 'label' && owner?.key !== 'when')) return ''
    if (own.kind === 'scalar' && own.key === 'html')
      return htmlTests(own.value.text)
        .map((test) => JSON.stringify(test))
        .join()
    if (own.kind === 'block') return `${own.key} ${own.name}{${own.body.map((inner) => print(inner, own)).join('')}}`
    if (own.kind === 'list') return own.key + JSON.stringify(own.items.map(({ text, value }) => [text, value?.text]))
    const { text } = own.value
    const field = owner?.kind === 'block' && /^(dimension|dimension_group|measure)$/.test(owner.key) && owner.name
    if (field && text.includes('${EXTENDED}')) extended.push(field)
    if (!field || own.key !== 'sql' || hasLiquid(text)) return `${own.key} ${text.length} ${text}`
    formulas.push({ field, sql: own.value })
    return 'sql;'
  }
  return { outline: `${path}\n${body.map((own) => print(own)).join('')}${userAttributes}`, formulas, extended }
}

const essences = new WeakMap<LookmlFile, Essence>()

export const essenceOf = (file: LookmlFile): Essence =>
  essences.get(file) ?? essences.set(file, findEssence(file)).get(file)!
