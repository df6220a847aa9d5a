import { extensionOf, fileText } from './files.ts'
import type { FileContent } from './schema.ts'

/** The extension that fits data which came without one. */
export function extensionFor(text: string): string {
  const start = text.slice(0, 10_000).trimStart()
  if (/^\{.*\}\s*[\r\n]\s*\{/.test(start)) return 'jsonl'
  if (/^(\[\s*[{\]]|\{\s*["}]|\/\/)/.test(start)) return 'json'
  if (/^\s*(create\s+(\w+\s+)?(table|view)|insert\s+into)\s/im.test(start)) return 'sql'
  return start.includes('\t') ? 'tsv' : 'csv'
}

/** A data file's path in a workspace. Excel saves "Unicode text" as .txt, which says nothing of what is in it. */
export const dataPath = (name: string, content: FileContent): string =>
  `data/${extensionOf(name) === 'txt' ? name.slice(0, -3) + extensionFor(fileText(name, content)) : name}`
