import { declared } from '../../liquid/declarations.ts'
import type { ReferenceRules, Setting } from '../../references/usage.ts'
import { is } from '../../references/words.ts'

const modes: Record<string, Setting> = { var: 'declare', let: 'declare', set: 'update', assign: 'assign' }
const updatesInPlace = /^(increment|decrement|(set|unset|copy_to)_dictionary)$/
const flags = /^(var|set|assign|unique|output_to_template|permanent)$/
const permissionWords = /^(allow|deny|renew|always|for|until)$/

const settingsOf: ReferenceRules['settingsOf'] = (tag, words, dialect) => {
  const hasMode = is(words[0], 'var', 'set', 'assign') && (words[1]?.kind === 'name' || is(words[1], '&'))
  const [target, next] = words.slice(hasMode ? 1 : 0)
  if (target?.kind !== 'name' || is(next, ':') || flags.test(target.text)) return []
  // Without "=", a first word is the variable only in a tag that has no "=" of its own.
  const storesUnasked = /^\[var\|[^=]*$/.test(declared(dialect.tags, tag)?.markup ?? '')
  if (!hasMode && !is(next, '=') && !storesUnasked) return []
  const mode = declared(modes, hasMode ? words[0]!.text : tag) ?? 'declare'
  return [[target, updatesInPlace.test(tag) && mode !== 'assign' ? 'update' : mode]]
}

export const rules: ReferenceRules = {
  partialTags: { include: { shares: true } },
  verbatimTags: ['literal'],
  blockVariables: { map: ['forloop'] },
  settingsOf,
  isKeyword: (tag, word) => flags.test(word) || (tag.startsWith('set_client_permission') && permissionWords.test(word)),
  indirectionMarks: ['&', '*'],
  hasLists: () => true,
}
