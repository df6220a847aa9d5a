// What the older releases of Ruby Liquid lack, for the platforms that still run one.
import { declared, type Filters, type Tags } from './declarations.ts'
import type { Dialect } from './dialect.ts'
import { standardFilters } from './filters/index.ts'
import { standardTags } from './tags/index.ts'

/** Newest first: each release also lacks all that those above it do. */
const gaps = [
  { release: '5.4', tag: 'doc', filter: 'sum reject find find_index has' },
  {
    release: '4.0',
    tag: 'render echo liquid #',
    filter: 'remove_last replace_last base64_encode base64_decode base64_url_safe_encode base64_url_safe_decode',
  },
  {
    release: '2.4',
    tag: 'break continue',
    filter: `abs at_least at_most ceil compact concat default floor lstrip reverse round rstrip slice sort_natural
      strip uniq url_decode url_encode where`,
  },
] as const

interface Release extends Pick<Dialect, 'whyMissing'> {
  tags: Tags
  filters: Filters
}

export function liquidRelease(release: (typeof gaps)[number]['release'], platform: string): Release {
  const lacking = gaps.slice(0, gaps.findIndex((gap) => gap.release === release) + 1)
  const lacks = (kind: 'tag' | 'filter', name: string) => lacking.some((gap) => gap[kind].split(/\s+/).includes(name))
  const kept = <Entry>(kind: 'tag' | 'filter', table: Record<string, Entry>) =>
    Object.fromEntries(Object.entries(table).filter(([name]) => !lacks(kind, name)))
  return {
    tags: kept('tag', standardTags),
    filters: kept('filter', standardFilters),
    whyMissing: (kind, name) =>
      declared<unknown>(kind === 'tag' ? standardTags : standardFilters, name)
        ? `${platform} runs Liquid ${release}, and this ${kind} came in a later release.`
        : undefined,
  }
}
