// The editor comes after the first output, and so does the code that helps it.
import { proxy } from 'comlink'
import type { FormatRequest } from '../engine/formatting/format.ts'
import type { HelpRequest } from '../engine/help/document.ts'
import type { Workspace } from '../engine/workspace/schema.ts'
import { workspaceOf, type Update } from './update.ts'

const help = () => import('./help.ts')

/** The editor asks at nearly every key, so it sends only what the thread does not have. */
export type HelpQuestion = Omit<HelpRequest, 'workspace'> & { update: Update }

async function answer<Answer>(
  { update, ...rest }: HelpQuestion,
  ask: (own: Awaited<ReturnType<typeof help>>, request: HelpRequest) => Promise<Answer>,
): Promise<Answer> {
  const workspace = workspaceOf(update)
  return ask(await help(), { ...rest, workspace })
}

export const helpService = {
  suggest: (question: HelpQuestion, offset: number) => answer(question, (own, request) => own.suggest(request, offset)),
  meaning: (question: HelpQuestion, offset: number) => answer(question, (own, request) => own.meaning(request, offset)),
  marks: (question: HelpQuestion) => answer(question, (own, request) => own.marks(request)),
  syntax: async (workspace: Workspace) => (await help()).syntax(workspace),
  format: async (request: FormatRequest) => (await help()).format(request),
  reference: async (dialect: string) => (await help()).reference(dialect),
  references: async () => proxy((await import('./references.ts')).references),
  outline: async (...asked: Parameters<typeof import('../engine/outline.ts').outlineOf>) =>
    (await import('../engine/outline.ts')).outlineOf(...asked),
}
