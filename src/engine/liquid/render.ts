import { SyntaxFault, toFault } from '../base/fault.ts'
import { startOf } from '../base/span.ts'
import type { Job } from '../job/job.ts'
import type { RunResult } from '../result/result.ts'
import { Halt, RenderContext } from './context.ts'
import type { Dialect } from './dialect.ts'
import { Output } from './output.ts'
import { Templates } from './templates.ts'
import { probe } from './probe.ts'

/** Renders the page. After a limit, the output is what had been written by then. */
export function renderTemplates(job: Job, dialect: Dialect): Partial<RunResult> {
  const context = new RenderContext(job, new Templates(job, dialect))
  const out = new Output()
  probe.page?.(out)
  let completed = true
  try {
    dialect.renderPage(context, out)
  } catch (error) {
    if (error instanceof Halt) out.clear()
    else {
      const fault = toFault(error)
      completed = false
      job.diagnostics.stop(fault, startOf(job.entry))
      if (fault instanceof SyntaxFault) {
        out.clear()
        out.write(dialect.syntaxErrorText(fault), fault.span)
      }
    }
  }
  const response = dialect.respond(job)
  return {
    output: out.buffer,
    completed,
    ...(response && { response }),
    ...(completed && { sourceMap: out.sourceMap() }),
  }
}
