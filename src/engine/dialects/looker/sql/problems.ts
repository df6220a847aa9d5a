// What the compiler or the database finds in a statement, told at its place in the LookML.
import { Fault } from '../../../base/fault.ts'
import { offerStandIns } from '../../../base/fixes.ts'
import type { Span } from '../../../base/span.ts'
import type { Job } from '../../../job/job.ts'
import type { Problem } from '../../../sql/problem.ts'
import { locate } from '../lookml/syntax.ts'
import { aggregateInDimension } from '../model/dependencies.ts'
import type { ExploreField } from '../model/explore.ts'
import type { Plan } from '../query/plan.ts'
import { isInManifest, spanOf } from './origins.ts'
import type { Statement } from './statement.ts'

const sqliteAdvice = [
  ['no such table', 'Add it to the datastore to see rows.'],
  ['aggregate functions are not allowed in the GROUP BY', aggregateInDimension],
  ['misuse of aggregate', 'A measure of a type such as sum aggregates by itself, so its sql needs only the column.'],
] as const

export class ProblemReporter {
  constructor(
    private readonly job: Job,
    private readonly plan: Plan,
    private readonly statement: Statement,
  ) {}

  /** The problem that keeps the statement from being run, if there is one. */
  refusalAmong(problems: Problem[]): Fault | undefined {
    // A query of whole rows has only dimensions, so one of those must be an aggregate.
    if (!this.statement.isGrouped && problems.some((problem) => this.ungroupedField(problem)))
      return new Fault(aggregateInDimension, { code: 'sql', span: this.plan.request.span })
    const error = problems.find(({ severity }) => severity === 'error')
    return error && this.faultOf(error)
  }

  faultOf(problem: Problem): Fault {
    const fix = problem.code === 'unknown-table' ? offerStandIns(this.job.settings) : undefined
    const span = this.ungroupedField(problem)?.block.span ?? this.spanOf(problem)
    const hint = isInManifest(span) ? 'This constant may still have its placeholder for a value.' : undefined
    return new Fault(problem.message, { code: 'sql', span, fix, hint })
  }

  /** SQLite gives no place, so the word that it complains of is looked for. */
  sqliteFault({ message }: Fault): Fault {
    const cause = message.replace(/^SQLite: /, '')
    const word = /no such \w+: (?:.*\.)?(.+)$|(?:near "|misuse of aggregate(?: function|:) )(\w+)["(]/.exec(cause)
    const hint = sqliteAdvice.find(([start]) => cause.startsWith(start))?.[1]
    return new Fault(`The SQLite database encountered an error while running this query. ${cause}`, {
      code: 'sql',
      span: this.spanOfWord(word?.[1] ?? word?.[2]),
      hint,
      fix: cause.startsWith('no such table') ? offerStandIns(this.job.settings) : undefined,
    })
  }

  warnOf(problems: Problem[]): void {
    const warned = new Set<ExploreField>()
    for (const problem of problems) {
      const field = this.ungroupedField(problem)
      if (!field) this.job.diagnostics.warn('sql', problem.message, this.spanOf(problem))
      else if (!warned.has(field)) {
        const message = `The measure "${field.id}" uses ${problem.subject}, which is neither aggregated nor grouped by. SQLite takes any row's value, and most databases refuse the query.`
        this.job.diagnostics.warn('sql', message, field.block.span)
        warned.add(field)
      }
    }
  }

  private spanOf({ range }: Problem): Span {
    return spanOf(this.statement.regions, range) ?? this.plan.request.span
  }

  /** The selected field that uses a column which is neither aggregated nor grouped by. */
  private ungroupedField({ code, range }: Problem): ExploreField | undefined {
    if (code !== 'ungrouped') return undefined
    const { label } =
      this.statement.regions.find(
        (region) => region.label.kind === 'clause' && region.begin <= range.begin && range.end <= region.end,
      ) ?? {}
    return this.plan.columns.find(({ field }) => label?.kind === 'clause' && label.owner === field.id)?.field
  }

  /** The first place in the author's own SQL, and else in a name that stands for some. */
  private spanOfWord(word: string | undefined): Span {
    const pattern = word && new RegExp(`(?<![\\w{])${word.replace(/\W/g, '\\$&')}(?![\\w}])`, 'i')
    const origins = this.statement.regions.flatMap(({ label }) => (label.kind === 'origin' ? label : []))
    for (const { value, begin, end } of [...origins.filter(({ verbatim }) => verbatim), ...origins]) {
      const found = pattern && pattern.exec(value.text.slice(begin, end))
      if (found) return locate(value, begin + found.index, begin + found.index + found[0].length)
    }
    return this.plan.request.span
  }
}
