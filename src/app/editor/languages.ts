import { languages } from 'monaco-editor/editor'
import * as css from 'monaco-editor/languages/definitions/css/css'
import * as scss from 'monaco-editor/languages/definitions/scss/scss'
import * as sql from 'monaco-editor/languages/definitions/sql/sql'
import { extensionOf } from '../../engine/workspace/files.ts'
import { platformLanguages, type Language } from '../state/platform.ts'
import { liquid } from './liquid-language.ts'

/** Only colours: the engine reports a file's mistakes. */
const json: Language = {
  conf: {
    comments: { lineComment: '//' },
    brackets: [
      ['{', '}'],
      ['[', ']'],
    ],
  },
  language: {
    tokenizer: {
      root: [
        [/"(?:[^"\\]|\\.)*"(?=\s*:)/, 'variable'],
        [/"(?:[^"\\]|\\.)*"?/, 'string'],
        [/-?\d[\d.eE+-]*/, 'number'],
        [/\b(?:true|false|null)\b/, 'keyword'],
        [/\/\/.*|\/\*.*?\*\//, 'comment'],
        [/[{}[\],:]/, 'delimiter'],
      ],
    },
  },
}

const csv: Language = {
  conf: {},
  language: {
    tokenizer: {
      root: [[/.+/, 'variable', '@rows']],
      rows: [
        [/"(?:[^"]|"")*"/, 'string'],
        [/[,;\t|]/, 'delimiter'],
        [/-?[\d.]+(?=[,;\t|]|$)/, 'number'],
        [/(?:true|false)(?=[,;\t|]|$)/, 'keyword'],
        [/[^,;\t|]+/, ''],
      ],
    },
  },
}

const uncoloured = (comments: languages.CommentRule): Language => ({
  conf: { comments },
  language: { tokenizer: { root: [[/.+/, '']] } },
})

/** Monaco's closing of brackets and their colours by depth both fight with Liquid's own braces. */
const plainBrackets = { autoClosingPairs: [], colorizedBracketPairs: [] }

const definitions = new Map<string, Language>([
  ['liquid', liquid],
  ['json', json],
  ['csv', csv],
  ['sql', sql],
  ['css', css],
  ['scss', scss],
  ['js', uncoloured({ lineComment: '//', blockComment: ['/*', '*/'] })],
  ['md', uncoloured({ blockComment: ['<!--', '-->'] })],
])
const aliases = new Map([
  ['jsonl', 'json'],
  ['tsv', 'csv'],
  ['yml', 'yaml'],
])

export function languageOf(path: string): string {
  const extension = extensionOf(path)
  return (
    aliases.get(extension) ??
    (definitions.has(extension) || languagesOnDemand().some(({ id }) => id === extension) ? extension : 'liquid')
  )
}

const yaml = { id: 'yaml', load: () => import('monaco-editor/languages/definitions/yaml/yaml') }
const languagesOnDemand = (): { id: string; load(): Promise<Language> }[] => [yaml, ...platformLanguages()]

export const loadedLanguages = new Map(definitions)

export async function loadLanguage(id: string): Promise<Language> {
  if (!loadedLanguages.has(id))
    loadedLanguages.set(
      id,
      await languagesOnDemand()
        .find((one) => one.id === id)!
        .load(),
    )
  return loadedLanguages.get(id)!
}

function registerOnDemand(id: string): void {
  languages.register({ id })
  languages.registerTokensProviderFactory(id, {
    async create() {
      const { conf, language } = await loadLanguage(id)
      languages.setLanguageConfiguration(id, { ...conf, ...plainBrackets })
      return language
    },
  })
}

export function registerLanguages(): void {
  for (const [id, { conf, language }] of definitions) {
    languages.register({ id })
    languages.setLanguageConfiguration(id, { ...conf, ...plainBrackets })
    languages.setMonarchTokensProvider(id, language)
  }
  for (const { id } of languagesOnDemand()) registerOnDemand(id)
}
