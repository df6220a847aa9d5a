// The page's address says what is open, and how it is shown.
import { folderPagePath } from '../../engine/workspace/link-forms.ts'

export interface Destination {
  sample?: string
  course?: string
  /** Counts from 1. */
  lesson?: number
  hash?: string
}

export const parameter = (name: string): string | undefined =>
  new URLSearchParams(location.search).get(name) ?? undefined

export const isEmbedded = parameter('embed') !== undefined

export const isFolderPage = location.pathname === folderPagePath

/** The parameters that say how the page is shown stay. */
export function addressOf({ hash = '', ...named }: Destination): URL {
  const url = new URL(location.href)
  url.hash = hash
  for (const name of ['sample', 'course', 'lesson'] as const) {
    if (named[name] === undefined) url.searchParams.delete(name)
    else url.searchParams.set(name, String(named[name]))
  }
  return url
}

/** For other people, so without this viewer's way of showing it. */
export function linkOf({ hash = '', ...named }: Destination): string {
  const query = new URLSearchParams(
    Object.entries(named).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
  )
  return `${location.origin}${location.pathname}${query.size > 0 ? `?${query}` : ''}${hash}`
}
