// Checks a whole model, whatever the query uses.
import { findingOf, type Finding } from '../../../base/diagnostics.ts'
import { Fault, LimitFault } from '../../../base/fault.ts'
import type { Job } from '../../../job/job.ts'
import { blocks, child, filterPairs, list, lookmlFinding, scalar, word } from '../lookml/syntax.ts'
import { templateOf } from '../template/template.ts'
import { adviceOn } from './advice.ts'
import { labelParameterOf, orderFieldOf } from './companions.ts'
import { Dependencies } from './dependencies.ts'
import { accessFieldOf, defaultFiltersOf } from './explore-filters.ts'
import { Explore, fieldIn, fieldsIn, type Scope, type Source } from './explore.ts'
import { exclusionOf, expandFields, isUnscopedExclusion } from './field-sets.ts'
import { checkRequiredGrants } from './grants.ts'
import { readJoin, requireSource, type Join } from './joins.ts'
import { isAbstract, type Model } from './model.ts'
import { checkComparisons } from './template-comparisons.ts'
import { displayTemplatesOf, NotJoinedFault, resolveNames } from './template-names.ts'
import { formatOf } from './value-format.ts'
import type { View } from './view.ts'

function attempt(faults: Fault[], check: () => unknown): void {
  try {
    check()
  } catch (error) {
    if (!(error instanceof Fault)) throw error
    faults.push(error)
  }
}

const reportingTo = (faults: Fault[], scope: Scope): Scope =>
  Object.assign(Object.create(scope) as Scope, { report: (fault: Fault) => faults.push(fault) })

/** `field` is absent for a fault of the view's table. */
interface ViewFault {
  fault: Fault
  field?: string
}

function faultsOf(names: Scope, source: Source): ViewFault[] {
  const faults: Fault[] = []
  const scope = reportingTo(faults, names)
  const dependencies = new Dependencies(scope)
  const { block } = source.view!
  const [table, derived] = [scalar(block, 'sql_table_name'), scalar(child(block, 'derived_table'), 'sql')]
  if (table) attempt(faults, () => dependencies.inSql(table, source, source.alias))
  if (derived) attempt(faults, () => dependencies.inSql(derived, source, source.alias, 'derived_table'))
  const found: ViewFault[] = faults.splice(0).map((fault) => ({ fault }))
  for (const field of fieldsIn(source)) {
    attempt(faults, () => dependencies.of(field))
    // Every other field of a chain that is too long would walk it again.
    if (faults[0] instanceof LimitFault) return [...found, { fault: faults[0] }]
    attempt(faults, () => orderFieldOf(scope, field))
    attempt(faults, () => labelParameterOf(scope, field))
    for (const { text, use } of displayTemplatesOf(field.block))
      attempt(faults, () => resolveNames(templateOf(text), scope, source, use))
    for (const fault of faults.splice(0)) found.push({ fault, field: field.name })
  }
  return found
}

const trapsOf = (scope: Scope, source: Source): Finding[] => [
  ...checkComparisons(source.view!.block.body, 'view', { scope, source }),
  ...fieldsIn(source).flatMap((field) => [
    ...checkComparisons(field.block.body, field.block.key, { scope, source, field }),
    ...adviceOn(scope, field),
  ]),
]

/** A check's outcome, and what it looked up outside the view. It stands as long as those answers do. */
interface Verdict {
  alias: string
  explore: string
  sources: Map<string, View | undefined | null>
  views: Map<string, boolean>
  faults: ViewFault[]
  traps: Finding[]
}

const verdicts = new WeakMap<View, Verdict[]>()

const answerFor = (source: Source | undefined) => (source ? source.view : null)

function stands(verdict: Verdict, explore: Explore, alias: string): boolean {
  // Messages name the explore, so only a clean verdict carries over to another.
  if (
    verdict.alias !== alias ||
    (verdict.faults.length > 0 && verdict.explore !== `${explore.modelName}.${explore.name}`)
  )
    return false
  for (const [name, view] of verdict.sources) if (answerFor(explore.source(name)) !== view) return false
  for (const [name, exists] of verdict.views) if (Boolean(explore.view(name)) !== exists) return false
  return true
}

function checkSource(explore: Explore, source: Source): Verdict {
  const earlier = verdicts.get(source.view!) ?? []
  const known = earlier.find((verdict) => stands(verdict, explore, source.alias))
  if (known) return known
  const { name, modelName } = explore
  const verdict: Verdict = {
    alias: source.alias,
    explore: `${modelName}.${name}`,
    sources: new Map(),
    views: new Map(),
    faults: [],
    traps: [],
  }
  const scope: Scope = {
    name,
    modelName,
    source: (alias) => (verdict.sources.set(alias, answerFor(explore.source(alias))), explore.source(alias)),
    view: (view) => (verdict.views.set(view, Boolean(explore.view(view))), explore.view(view)),
  }
  verdict.faults = faultsOf(scope, source)
  verdict.traps = trapsOf(scope, source)
  const others = earlier.filter((other) => other.alias !== verdict.alias || other.explore !== verdict.explore)
  verdicts.set(source.view!, [verdict, ...others.slice(0, 100)])
  return verdict
}

function laterJoinsIn(explore: Explore, { source, whereReferences }: Join): Finding[] {
  const order = whereReferences.length > 0 ? [...explore.sources.values()] : []
  return whereReferences
    .filter(({ field }) => order.indexOf(field.source) > order.indexOf(source))
    .map(({ field, span }) => {
      const message = `In Looker, sql_where may name only earlier joins. Move "${field.source.alias}" above "${source.alias}".`
      return lookmlFinding('warning', message, span)
    })
}

function checkExplore(explore: Explore, findings: Finding[]): Fault[] {
  const faults: Fault[] = []
  const dependencies = new Dependencies(reportingTo(faults, explore))
  const { block, base } = explore
  for (const source of explore.sources.values()) {
    const { join, view } = source
    attempt(faults, () => explore.usableView(source))
    const verdict = view && !view.block.broken ? checkSource(explore, source) : undefined
    findings.push(
      ...(verdict?.traps ?? []),
      ...checkComparisons((join ?? block).body, 'explore', { scope: explore, source }),
    )
    for (const { fault, field } of verdict?.faults ?? []) {
      // Leaving a field out with `fields` is how an explore does without the join that the field needs.
      attempt(faults, () => {
        if (!(field && fault instanceof NotJoinedFault && exclusionOf(explore, fieldIn(source, field)!))) throw fault
      })
    }
    const fields = list(join ?? block, 'fields') ?? []
    attempt(faults, () =>
      expandFields(
        explore,
        source,
        fields.filter(({ text }) => text !== 'ALL_FIELDS*'),
        findings,
      ),
    )
    if (!join || !view || block.broken) continue
    attempt(faults, () => findings.push(...laterJoinsIn(explore, readJoin(explore, source, dependencies))))
    const all = fields.find(({ text }) => text === 'ALL_FIELDS*')
    if (all)
      findings.push(lookmlFinding('error', 'The fields parameter of a join cannot use the ALL_FIELDS* set.', all.span))
    if (!scalar(join, 'relationship') && word(join, 'type') !== 'cross') {
      findings.push(lookmlFinding('warning', 'relationship missing, assumed to be many_to_one.', join.span))
    }
  }
  for (const { text, span } of list(block, 'fields')?.filter(isUnscopedExclusion) ?? []) {
    const message = `Here a field needs its view, as in "-${base.alias}.${text.slice(1)}". Without it, queries can still use the field.`
    findings.push(lookmlFinding('warning', message, span))
  }
  for (const key of ['sql_always_where', 'sql_always_having']) {
    const sql = scalar(block, key)
    if (sql) attempt(faults, () => dependencies.inSql(sql, base, explore.name))
  }
  if (['always_filter', 'conditionally_filter'].some((key) => filterPairs(child(block, key)).length > 0)) {
    attempt(faults, () => defaultFiltersOf(explore))
  }
  for (const name of list(block, 'always_join') ?? []) attempt(faults, () => requireSource(explore, name))
  for (const filter of blocks(block, 'access_filter')) attempt(faults, () => accessFieldOf(explore, filter))
  return faults
}

const formatChecks = new WeakMap<View, { formats: string; findings: Finding[] }>()

/** A format's name is looked up in the model, so the outcome stands as long as the model's formats do. */
function formatFindings(view: View, model: Model): Finding[] {
  const formats = JSON.stringify([...model.formats])
  if (formatChecks.get(view)?.formats !== formats) {
    const faults: Fault[] = []
    // A view tends to repeat one format, so its first warning stands for all.
    const warnings: Finding[] = []
    for (const field of view.fields.values()) attempt(faults, () => formatOf(field, model, warnings))
    formatChecks.set(view, {
      formats,
      findings: [...faults.map((fault) => findingOf(fault, view.block.span)), ...warnings.slice(0, 1)],
    })
  }
  return formatChecks.get(view)!.findings
}

/**
 * A field that needs a view which this explore does not join is sound elsewhere, so it is only a warning until a query
 * uses it. A view in no explore is checked on its own, for what needs no join.
 */
export function checkModel(job: Job, model: Model, findings: Finding[]): void {
  const sources = [...model.explores.values()].flatMap((explore) => [...explore.sources.values()])
  const aliases = new Set(sources.map(({ alias }) => alias))
  const used = new Set(sources.map(({ view }) => view))
  for (const explore of model.explores.values()) {
    job.checkTime()
    checkRequiredGrants(explore.block, model.grants, findings)
    for (const fault of new Set(checkExplore(explore, findings))) {
      const elsewhere = fault instanceof NotJoinedFault && (aliases.has(fault.alias) || model.views.has(fault.alias))
      const severity = elsewhere || fault.code === 'unsupported' ? 'warning' : 'error'
      findings.push({ ...findingOf(fault, explore.block.span), severity })
    }
  }
  for (const view of model.views.values()) {
    if (isAbstract(view.block)) continue
    findings.push(...view.findings)
    if (used.has(view)) {
      findings.push(...formatFindings(view, model))
      checkRequiredGrants(view.block, model.grants, findings)
    }
    if (used.has(view) || view.block.broken) continue
    const alone = new Explore(model, { ...view.block, body: [] })
    const { faults, traps } = checkSource(alone, alone.base)
    findings.push(...traps)
    for (const { fault } of faults) {
      if (!(fault instanceof NotJoinedFault))
        findings.push({ ...findingOf(fault, view.block.span), severity: 'warning' })
    }
  }
}
