import { standardTags } from '../../liquid/tags/index.ts'
import type { ReferenceRules, Setting } from '../../references/usage.ts'
import { is, keysOf, type Word } from '../../references/words.ts'

const takesOptions = (tag: string): boolean =>
  tag === 'render' || !(Object.hasOwn(standardTags, tag) || /^(|elsif|when)$/.test(tag))

function settingsOf(tag: string, words: Word[]): [Word, Setting][] | undefined {
  if (tag === 'default') return keysOf(words).map((key) => [key, 'default'])
  if (tag === 'variables') return keysOf(words).map((key) => [key, 'publish'])
  const afterAs = () => words.find((_, at) => is(words[at - 1], 'as'))
  const target = tag === 'query' ? afterAs() : tag === 'new' ? words[1] : tag === 'struct' ? words[0] : undefined
  return target && [[target, 'assign']]
}

export const rules: ReferenceRules = {
  partialTags: {
    render: { folder: 'snippets/', hasSubject: true },
    component: { folder: 'components/' },
    layout: { folder: 'layouts/' },
  },
  platformNames: ['body_content', 'yield', 'request', 'forms', 'api_responses', 'assets'],
  platformTemplates:
    /^(base\/)?(templates\/)?(layout|layouts\/theme.*|(blocks|controllers)\/.*|snippets\/(menu|product_traits))\.liquid$|^(base\/)?(translations\/|variables\.)/,
  blockVariables: { paginate: ['paginate'], form: ['form'], api: ['response'], process_event: ['type', 'event_data'] },
  settingsOf,
  isKeyword: (tag, word, next) =>
    (tag === 'query' && word === 'order' && next === 'by') ||
    (/^(query|paginate)$/.test(tag) && word === 'by') ||
    (tag === 'new' && /^(List|Map|UUID|Rand)$/.test(word)),
  hasLists: takesOptions,
  fillsStrings: takesOptions,
}
