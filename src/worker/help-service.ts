import { loadPlatform } from '../engine/dialects/help-catalog.ts'
import { openDocument, type HelpRequest } from '../engine/help/document.ts'
import { marksOf } from '../engine/help/marks.ts'
import { referenceOf } from '../engine/help/reference.ts'
import { meaningAt, suggestAt } from '../engine/help/suggest.ts'

export const helpService = {
  suggest: async (request: HelpRequest, offset: number) => suggestAt(await openDocument(request), offset),
  meaning: async (request: HelpRequest, offset: number) => meaningAt(await openDocument(request), offset),
  marks: async (request: HelpRequest) => marksOf(await openDocument(request)),
  reference: async (dialect: string) => referenceOf(await loadPlatform(dialect)),
}
