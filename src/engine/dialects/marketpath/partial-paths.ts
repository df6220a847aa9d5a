import type { Dialect } from '../../liquid/dialect.ts'

const bare = (path: string): string => path.replace(/^\/|\.liquid$/gi, '').toLowerCase()

/** A name matches in any case, with or without a leading slash. */
export const partialPaths: Dialect['partialPaths'] = (name, paths) => [
  name,
  `${name}.liquid`,
  ...paths().filter((path) => bare(path) === bare(name)),
]
