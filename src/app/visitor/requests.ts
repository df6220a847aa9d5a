// The simulated visitor. All of its state is `request` in context.json and `now` in the settings.
import { applyEdits, modify, parse, type ParseError } from 'jsonc-parser'
import { findDialect } from '../../engine/dialects/catalog.ts'
import { defaultUrl } from '../../engine/http/default-url.ts'
import { contextFile, fileText } from '../../engine/workspace/files.ts'
import type { FileContent } from '../../engine/workspace/schema.ts'
import type { Submission } from '../preview/SafeFrame.tsx'
import { editFile, notify, useStore } from '../store.ts'

type Request = Record<string, unknown>

const isObject = (value: unknown): value is Request =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** The text of context.json and its request; nothing while the file is broken. */
function readContext(content: FileContent = ''): { text: string; request: Request } | undefined {
  try {
    const text = fileText(contextFile, content).trim() ? fileText(contextFile, content) : '{}\n'
    const errors: ParseError[] = []
    const context: unknown = parse(text, errors, { allowTrailingComma: true })
    return errors.length === 0 && isObject(context)
      ? { text, request: isObject(context.request) ? context.request : {} }
      : undefined
  } catch {
    return undefined
  }
}

export function addressOf(content: FileContent | undefined): { url: string; method: string } {
  const { url, method } = readContext(content)?.request ?? {}
  const usable = typeof url === 'string' && URL.canParse(url, defaultUrl)
  return {
    url: usable ? new URL(url, defaultUrl).href : defaultUrl,
    method: typeof method === 'string' ? method.toUpperCase() : 'GET',
  }
}

const currentUrl = (): string => addressOf(useStore.getState().workspace.files[contextFile]).url

/** Rewrites only the keys given, so the rest of the file keeps its layout and comments. An empty value removes its key. */
function changeRequest(changes: Request): void {
  const context = readContext(useStore.getState().workspace.files[contextFile])
  if (!context) return notify({ tone: 'error', text: 'The request is kept in context.json. Mend that file first.' })
  const formattingOptions = { insertSpaces: true, tabSize: 2 }
  const put = (text: string, path: string[], value: unknown) =>
    applyEdits(text, modify(text, path, value, { formattingOptions }))
  let text = Object.keys(context.request).length > 0 ? context.text : put(context.text, ['request'], {})
  for (const [key, value] of Object.entries(changes)) {
    const kept = isObject(value) && Object.keys(value).length === 0 ? undefined : value
    if (kept !== undefined || key in context.request) text = put(text, ['request', key], kept)
  }
  editFile(contextFile, text)
}

/** A new request, with the cookies that the last response left in the jar. */
function send(url: URL, form?: Request): void {
  const { workspace, shown } = useStore.getState()
  if (!findDialect(workspace.dialect)?.hasRequest || !/^https?:$/.test(url.protocol)) return
  const jar = shown?.response && { cookies: shown.response.cookies, cookieExpiry: shown.response.cookieExpiry }
  changeRequest({ url: url.href, method: form && 'POST', form, ...jar })
}

const resolve = (href: string): URL | undefined =>
  URL.canParse(href, currentUrl()) ? new URL(href, currentUrl()) : undefined

export function followLink(href: string): void {
  const url = resolve(href)
  if (url) send(url)
}

export function enterAddress(typed: string): void {
  const url = resolve(/^[\w-]+(\.[\w-]+)+(:\d+)?([/?]|$)/.test(typed) ? `https://${typed}` : typed)
  if (url && /^https?:$/.test(url.protocol)) send(url)
  else notify({ tone: 'error', text: `"${typed}" is not a web address. Try a path, such as /search?q=tea.` })
}

export function submitForm({ action, method, fields }: Submission): void {
  const url = resolve(action)
  if (!url) return
  if (method.toLowerCase() !== 'post')
    return send(Object.assign(url, { search: new URLSearchParams(fields).toString() }))
  const valuesOf = (name: string) => fields.filter(([own]) => own === name).map(([, value]) => value)
  send(
    url,
    Object.fromEntries(fields.map(([name, value]) => [name, valuesOf(name).length > 1 ? valuesOf(name) : value])),
  )
}

export const nextRequest = (): void => followLink(currentUrl())

/** The query goes too: it may be what granted a permission, and would grant it again at once. */
export function resetVisitor(): void {
  const url = Object.assign(new URL(currentUrl()), { search: '', hash: '' }).href
  changeRequest({ url, method: undefined, form: undefined, cookies: undefined, cookieExpiry: undefined })
}
