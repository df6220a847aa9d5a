// Where a thread that explains runs can listen to templates. Listening is compiled into them, so the other threads
// pay nothing for it.
import type { Span } from '../base/span.ts'
import type { Job } from '../job/job.ts'
import type { Value } from '../values/value.ts'
import type { Apply, Evaluate, Test } from './compile.ts'
import type { RenderContext } from './context.ts'
import type { Node, Render } from './nodes.ts'
import type { Output } from './output.ts'
import type { Section } from './parser.ts'
import type { Condition, Expression, FilterChain } from './syntax.ts'

/** Whether a choice of a `when` equals the value of its `case`. */
export type Matches = (subject: Value, context: RenderContext) => boolean

/** One that does not only hear is given a compiled part, and answers with one that does the same and also listens. */
export interface Probe {
  /** Says where in its file a span of the text being parsed is. */
  locate(span: Span): Span
  variable?(span: Span, evaluate: Evaluate): Evaluate
  filter?(chain: FilterChain, index: number, apply: Apply): Apply
  condition?(condition: Condition, test: Test): Test
  /** For a `case` that works out its subject once, and so compiles no condition. */
  choice?(subject: Expression, choice: Expression, matches: Matches): Matches
  node?(node: Node): Node
  /** The sections of a block. `areBranches` is for a control block, which may leave any of them out. */
  bodies?(sections: Section[], bodies: Render[], areBranches?: boolean): Render[]
  file?(path: string, render: Render): Render
  /** Hears each file that a run asks for, even one that cannot be parsed. */
  asked?(job: Job, path: string): void
  /** Hears which output is the page. */
  page?(out: Output): void
}

/** A thread sets its listeners before anything is parsed. */
export const probe: Probe = { locate: (span) => span }

/** Parses Liquid that was cut out of another file. `inFile` says where in that file a span of it is. */
export function parseEmbedded<Result>(inFile: Probe['locate'], parse: () => Result): Result {
  const before = probe.locate
  probe.locate = inFile
  try {
    return parse()
  } finally {
    probe.locate = before
  }
}
