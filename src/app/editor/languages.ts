import { languages } from 'monaco-editor/editor'
import * as css from 'monaco-editor/languages/definitions/css/css'
import * as sql from 'monaco-editor/languages/definitions/sql/sql'
import { extensionOf } from '../../engine/workspace/files.ts'
import { liquid } from './liquid-language.ts'
import { lookml } from './lookml-language.ts'

export interface Language {
  conf: languages.LanguageConfiguration
  language: languages.IMonarchLanguage
}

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

/** Brackets are neither closed for the user nor coloured by depth: both fight with Liquid's own braces. */
const plainBrackets = { autoClosingPairs: [], colorizedBracketPairs: [] }

const definitions = new Map<string, Language>([
  ['liquid', liquid],
  ['lkml', lookml],
  ['json', json],
  ['csv', csv],
  ['sql', sql],
  ['css', css],
])
const aliases = new Map([
  ['jsonl', 'json'],
  ['tsv', 'csv'],
  ['md', 'plaintext'],
])

export function languageOf(path: string): string {
  const extension = extensionOf(path)
  return aliases.get(extension) ?? (definitions.has(extension) ? extension : 'liquid')
}

export function registerLanguages(): void {
  for (const [id, { conf, language }] of definitions) {
    languages.register({ id })
    languages.setLanguageConfiguration(id, { ...conf, ...plainBrackets })
    languages.setMonarchTokensProvider(id, language)
  }
}
