// Formats one file. Only whitespace ever changes, and only where no reader of the output can see it.
import { Fault, LimitFault, toFault } from '../base/fault.ts'
import { limits } from '../base/limits.ts'
import { Places, startOf, within, type Place, type Span } from '../base/span.ts'
import type { Platform } from '../help/dialect-help.ts'
import { projectOf } from '../workspace/catalog.ts'
import { entryOf, extensionOf, isDataFile } from '../workspace/files.ts'
import type { Workspace } from '../workspace/schema.ts'
import type { Formatted } from './formatted.ts'
import { formatJson } from './json.ts'
import { formatTemplate } from './liquid/template.ts'

export interface FormatRequest {
  workspace: Workspace
  path: string
  /** With LF line ends. */
  text: string
  /** One level of indentation. */
  unit: string
  /** The last run gave an email, or a response that is not HTML. */
  isPlainText?: boolean
}

export interface FormatAnswer {
  /** Absent if the file was declined. */
  text?: string
  /** Why it was declined, or formatted only in part. */
  reason?: { text: string; place: Place }
}

async function formatSource(source: Span, request: FormatRequest, platform: Platform): Promise<Formatted> {
  const { workspace, path, unit } = request
  const extension = extensionOf(path)
  if (source.end > limits.templateSize) throw new LimitFault('The file passes the limit of 2 MB.')
  if (extension === 'json') return formatJson(source, unit)
  if (extension === 'sql') return (await import('./sql.ts')).formatSql(source, unit)
  const project = projectOf(workspace.dialect)
  if (extension === project?.extension && platform.help.format) return platform.help.format(source, unit)
  const isTemplate = /^(liquid|html?)$/.test(extension) || (!project && path === entryOf(workspace))
  if (isTemplate && !isDataFile(path)) return formatTemplate(source, { ...request, platform })
  throw new Fault(`There is no formatter for ${extension ? `.${extension} files` : 'this file'}.`)
}

const withoutWhitespace = (text: string): string => text.replace(/[ \t\r\n]+/g, '')

export async function formatFile(request: FormatRequest, platform: Platform): Promise<FormatAnswer> {
  const { path: file, text: input } = request
  const source = within({ ...startOf(file), input }, 0, input.length)
  const reasonAt = (text: string, span: Span) => ({
    text,
    place: new Places().of({ ...span, file: span.file ?? file }),
  })
  if (input.trim() === '') return { text: input }
  try {
    const { text, partly } = await formatSource(source, request, platform)
    if (withoutWhitespace(text) !== withoutWhitespace(input)) throw new Fault('More than its whitespace would change.')
    return { text, reason: partly && reasonAt(partly.text, partly.span) }
  } catch (error) {
    const { message, hint, span = startOf(file) } = toFault(error)
    return { reason: reasonAt([message.replace(/(?<![.?])$/, '.'), hint].filter(Boolean).join(' '), span) }
  }
}
