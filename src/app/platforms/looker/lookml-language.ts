import { readHostFile } from '../../../engine/dialects/looker/editing/host-file.ts'
import { htmlStates, liquidStates } from '../../editor/liquid-language.ts'
import { sqlKeywords } from '../../queries/sql-text.ts'
import type { Language } from '../../state/platform.ts'

/** LookML, with SQL, HTML and Liquid in its values. */
export const lookml: Language = {
  readHostFile,
  conf: {
    comments: { lineComment: '#' },
    brackets: [
      ['{', '}'],
      ['[', ']'],
    ],
  },
  language: {
    tokenPostfix: '',
    ignoreCase: true,
    sqlKeywords: [...sqlKeywords],
    tokenizer: {
      root: [
        [/#.*/, 'comment'],
        [/((?:sql|expression)\w*)(\s*:)/, ['attribute.name', { token: 'delimiter', next: '@sql' }]],
        [/(html)(\s*:)/, ['attribute.name', { token: 'delimiter', next: '@htmlValue' }]],
        [/(\w+)(\s*:\s*)(\+?\w+)(?=\s*\{)/, ['keyword', 'delimiter', 'variable']],
        [/[\w.]+(?=\s*:)/, 'attribute.name'],
        [/"/, 'string', '@text'],
        [/(?:yes|no|-?\d+(?:\.\d+)?)\b/, 'number'],
        [/[\w.]+/, ''],
        [/[{}[\]:,]/, 'delimiter'],
      ],
      reference: [[/[$@]\{[^}]*\}/, 'variable']],
      text: [
        { include: '@reference' },
        { include: '@liquid' },
        [/"/, 'string', '@pop'],
        [/\\.|[^"\\{$@]+|./, 'string'],
      ],
      sql: [
        [/;;/, 'delimiter', '@pop'],
        { include: '@reference' },
        { include: '@liquid' },
        [/--.*?(?=;;|$)/, 'comment'],
        [/'[^'{]*'/, 'string'],
        [/\d+(?:\.\d+)?/, 'number'],
        [/[a-z_]\w*(?=\()/, 'function'],
        [/[a-z_]\w*/, { cases: { '@sqlKeywords': 'tag', '@default': '' } }],
      ],
      htmlValue: [[/;;/, 'delimiter', '@pop'], { include: '@reference' }, { include: '@html' }],
      ...htmlStates,
      ...liquidStates,
    },
  },
}
