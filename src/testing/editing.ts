import { loadPlatform } from '../engine/dialects/help-catalog.ts'
import { readHostFile } from '../engine/dialects/looker/editing/host-file.ts'
import { syntaxOf } from '../engine/editing/dialect-syntax.ts'

export const syntaxFor = async (dialect) => syntaxOf(await loadPlatform(dialect))

/** In Looker, the text is taken for LookML. */
export const hostFor = (dialect, text) => (dialect === 'looker' ? readHostFile(text) : undefined)
