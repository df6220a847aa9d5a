// The editor comes after the first output, and so does the code that helps it.
import { proxy } from 'comlink'
import type { FormatRequest } from '../engine/formatting/format.ts'
import type { HelpRequest } from '../engine/help/document.ts'
import type { Workspace } from '../engine/workspace/schema.ts'

const help = () => import('./help.ts')

export const helpService = {
  suggest: async (request: HelpRequest, offset: number) => (await help()).suggest(request, offset),
  meaning: async (request: HelpRequest, offset: number) => (await help()).meaning(request, offset),
  marks: async (request: HelpRequest) => (await help()).marks(request),
  syntax: async (workspace: Workspace) => (await help()).syntax(workspace),
  format: async (request: FormatRequest) => (await help()).format(request),
  reference: async (dialect: string) => (await help()).reference(dialect),
  references: async () => proxy((await import('./references.ts')).references),
  outline: async (...asked: Parameters<typeof import('../engine/outline.ts').outlineOf>) =>
    (await import('../engine/outline.ts')).outlineOf(...asked),
}
