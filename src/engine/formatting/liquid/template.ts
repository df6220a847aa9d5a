// Formats a template, as far as that is safe among the other files of its workspace.
import { within, type Span } from '../../base/span.ts'
import type { Platform } from '../../help/dialect-help.ts'
import { entryOf, extensionOf, isBinary, isDataFile, fileText, stemOf } from '../../workspace/files.ts'
import type { Workspace } from '../../workspace/schema.ts'
import type { Formatted, Reason } from '../formatted.ts'
import { layOut } from './layout.ts'
import { nestingOf } from './nesting.ts'
import { readLiquid } from './pieces.ts'
import { Styles } from './styles.ts'
import { hiddenOpening, openingInJson, whyNotHtml, type Template } from './surroundings.ts'
import { verbatimUse } from './uses.ts'

interface Setting {
  workspace: Workspace
  platform: Platform
  unit: string
  isPlainText?: boolean
}

function otherFiles(workspace: Workspace, own: string | undefined): Span[] {
  const isRead = (path: string) =>
    /^(liquid|html?|s?css|less|json)$/.test(extensionOf(path)) || path === entryOf(workspace)
  return Object.entries(workspace.files)
    .filter(([path]) => path !== own && isRead(path) && !isDataFile(path) && !isBinary(path))
    .map(([file, content]) => {
      const input = fileText(file, content).replace(/\r\n?/g, '\n')
      return { file, input, begin: 0, end: input.length }
    })
}

/** What in the file itself, or in a style for the whole page, makes all of its whitespace count. */
function reasonInFile(own: Template, { keepingAll }: Styles, { workspace, isPlainText }: Setting): Reason | undefined {
  if (isPlainText) return { text: 'the output is not HTML', span: within(own.reading.source, 0, 0) }
  const notHtml = whyNotHtml(own)
  // On a site, a template with no text of its own is a part of a page.
  if (notHtml && (notHtml.isSure || !workspace.settings?.routes)) return notHtml
  return own.doubt ?? (keepingAll && { text: 'this style shows all whitespace', span: keepingAll })
}

function templateOf(file: Span, styles: Styles, { workspace, platform }: Setting): Template {
  const reading = readLiquid(file, platform, workspace.settings?.parseMode ?? 'lax')
  return { ...nestingOf(reading, styles), reading }
}

/** What in the way that the workspace's files print each other makes it count. */
function reasonInWorkspace(own: Template, others: Span[], styles: Styles, setting: Setting): Reason | undefined {
  const path = own.reading.source.file!
  const name = stemOf(path).replace(/^_|\..*/g, '')
  const templates = [own]
  for (const other of others.filter(({ file = '' }) => !/\.(s?css|less|json)$/.test(file))) {
    try {
      templates.push(templateOf(other, styles, setting))
    } catch {
      // Once it is mended, it may use this file in any way.
      const at = other.input.indexOf(name)
      if (at >= 0) return { text: 'this may use the file, and cannot be parsed', span: within(other, at, at) }
    }
  }
  const openings = [
    ...templates.map(({ leftOpen, reading }) => leftOpen ?? hiddenOpening(reading)),
    ...others.filter(({ file = '' }) => extensionOf(file) === 'json').map(openingInJson),
  ]
  return openings.find(Boolean) ?? verbatimUse(path, templates, setting.platform.help)
}

export function formatTemplate(source: Span, setting: Setting): Formatted {
  const others = otherFiles(setting.workspace, source.file)
  const styles = new Styles([source, ...others])
  const own = templateOf(source, styles, setting)
  const reason = reasonInFile(own, styles, setting) ?? reasonInWorkspace(own, others, styles, setting)
  const { text, isCramped } = layOut(own, setting.unit, !reason)
  if (reason) {
    const sentence = `The whitespace between its tags is left as it is, because ${reason.text}.`
    return { text, partly: { text: sentence, span: reason.span } }
  }
  const cramped = 'No line was broken, because this stylesheet may make any element inline.'
  return { text, partly: isCramped && styles.unread ? { text: cramped, span: styles.unread } : undefined }
}
