// The expression language loads only for a project or a query that uses it.
type ToSql = typeof import('./to-sql.ts')

let loaded: ToSql | undefined

export async function loadExpressions(): Promise<void> {
  loaded ??= await import('./to-sql.ts')
}

export const conditionOf: ToSql['conditionOf'] = (...given) => loaded!.conditionOf(...given)
export const computedOf: ToSql['computedOf'] = (...given) => loaded!.computedOf(...given)
