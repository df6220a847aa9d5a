import type { DialectHelp } from '../../help/dialect-help.ts'

export const help: DialectHelp = { partialFolders: { template: '' } }
