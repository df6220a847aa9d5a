import type { DialectHelp } from '../../help/dialect-help.ts'

export const help: DialectHelp = {
  wrappingBlocks: ['form'],
  partialFolders: { portlet: 'portlets/' },
  impliedPartials: [[/\{%-?\s*(menu|footer)\b/, ['menu', 'footer']]],
}
