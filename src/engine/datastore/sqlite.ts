import type { SqlJsStatic } from 'sql.js'

let loading: Promise<SqlJsStatic> | undefined

/** SQLite is by far the largest download, so it is loaded only for a workspace that has data. */
export function loadSqlite(): Promise<SqlJsStatic> {
  loading ??= import('#sqlite')
    .then((module) => module.default())
    .catch((error: unknown) => {
      loading = undefined
      throw error
    })
  return loading
}

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`
