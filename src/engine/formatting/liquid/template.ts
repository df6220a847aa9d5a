// Formats a template, as far as that is safe among the other files of its workspace.
import { within, type Span } from '../../base/span.ts'
import type { Platform } from '../../help/dialect-help.ts'
import { entryOf, extensionOf, isBinary, isDataFile, fileText } from '../../workspace/files.ts'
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

export function formatTemplate(source: Span, { workspace, platform, unit, isPlainText }: Setting): Formatted {
  const others = otherFiles(workspace, source.file)
  const styles = new Styles([source, ...others])
  function read(file: Span): Template {
    const reading = readLiquid(file, platform, workspace.settings?.parseMode ?? 'lax')
    return { ...nestingOf(reading, styles), reading }
  }
  const own = read(source)

  function whyVerbatim(): Reason | undefined {
    if (isPlainText) return { text: 'the output is not HTML', span: within(source, 0, 0) }
    const { keepingAll } = styles
    // A site's template that has no text of its own is a part of a page.
    const notHtml = [whyNotHtml(own)].find((reason) => reason?.isSure || !workspace.settings?.routes)
    const inFile = notHtml ?? own.doubt ?? (keepingAll && { text: 'this style shows all whitespace', span: keepingAll })
    if (inFile) return inFile
    const templates = [own]
    for (const file of others.filter(({ file = '' }) => !/\.(s?css|less|json)$/.test(file))) {
      try {
        templates.push(read(file))
      } catch {
        // Once it is mended, it may use this file in any way.
        const at = file.input.indexOf(/[^/_.][^/.]*(?=[^/]*$)/.exec(source.file!)?.[0] ?? '')
        if (at >= 0) return { text: 'this may use the file, and cannot be parsed', span: within(file, at, at) }
      }
    }
    const openings = [
      ...templates.map(({ leftOpen, reading }) => leftOpen ?? hiddenOpening(reading)),
      ...others.filter(({ file = '' }) => extensionOf(file) === 'json').map(openingInJson),
    ]
    return openings.find(Boolean) ?? verbatimUse(source.file!, templates, platform.help)
  }

  const verbatim = whyVerbatim()
  const { text, isCramped } = layOut(own, unit, !verbatim)
  if (verbatim)
    return {
      text,
      partly: { ...verbatim, text: `The whitespace between its tags is left as it is, because ${verbatim.text}.` },
    }
  const span = isCramped && styles.unread
  return span
    ? { text, partly: { span, text: 'No line was broken, because this stylesheet may make any element inline.' } }
    : { text }
}
