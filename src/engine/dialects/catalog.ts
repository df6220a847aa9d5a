import { didYouMean } from '../diagnostics.ts'
import { Fault } from '../fault.ts'
import type { Dialect } from '../liquid/dialect.ts'

/** What the page knows of a dialect without loading it. */
export interface DialectEntry {
  id: string
  name: string
  summary: string
  /** It answers an HTTP request, so the page offers a simulated visitor. */
  hasRequest?: boolean
  hasParseModes?: boolean
  /** The file that a run starts from, where that is not a template. */
  entry?: string
  /** A tag that makes a query, where templates can. */
  queryExample?: string
  load(): Promise<{ dialect: Dialect }>
}

export const catalog: readonly DialectEntry[] = [
  {
    id: 'marketpath',
    name: 'Marketpath',
    summary: 'Datastore queries, scopes, permissions',
    hasRequest: true,
    queryExample: '{% datastore_items items = datastore:"Name" query:"price < 10" %}',
    load: () => import('./marketpath/index.ts'),
  },
  {
    id: 'storeconnect',
    name: 'StoreConnect',
    summary: 'Salesforce queries and store themes',
    hasRequest: true,
    queryExample: "{% query 'Product2' as products, isactive: true %}",
    load: () => import('./storeconnect/index.ts'),
  },
  {
    id: 'looker',
    name: 'Looker',
    summary: 'LookML with Liquid, compiled to SQL',
    entry: 'query.json',
    load: () => import('./looker/index.ts'),
  },
  {
    id: 'liquid',
    name: 'Liquid',
    summary: 'Answers as Ruby Liquid 5 does',
    hasParseModes: true,
    load: () => import('./liquid/index.ts'),
  },
  {
    id: 'liquidjs',
    name: 'LiquidJS',
    summary: 'The JavaScript library, untouched',
    load: () => import('./liquidjs/index.ts'),
  },
]

export const findDialect = (id: string): DialectEntry | undefined => catalog.find((entry) => entry.id === id)

export async function loadDialect(id: string): Promise<Dialect> {
  const entry = findDialect(id)
  if (entry) return (await entry.load()).dialect
  const ids = catalog.map((known) => known.id)
  throw new Fault(`Unknown dialect "${id}".`, {
    code: 'workspace',
    hint: didYouMean(id, ids) || `Choose one of ${ids.join(', ')}.`,
  })
}
