// Reads one explore: its tables, its joins, and the fields of each of its views.
import { blocks, child, filterPairs, list, scalar, word, type Block, type Text } from '../lookml/syntax.ts'
import {
  fieldIn,
  fieldsIn,
  findField,
  standalone,
  type Explore,
  type ExploreField,
  type Source,
} from '../model/explore.ts'
import { isBare } from '../model/joins.ts'
import { blankQuery, type QueryState } from '../query/plan.ts'
import { renderFilter } from '../render/render.ts'
import { standInNameOf, tableSqlOf } from '../sql/stand-in-tables.ts'
import { withStartOf } from '../sql/tables.ts'
import type { Use } from '../template/uses.ts'
import { passing, waysOf } from './conditions.ts'
import { effectOf } from './effect.ts'
import { termOf, want } from './expressions.ts'
import { demandStoredTime, demandTypeOf, parameterTerm, typedField } from './field-types.ts'
import { filterWays, type FieldTerms } from './filter-ways.ts'
import { conditionCall, fragmentsOf, referenceIn, referencePrefix, type Fragment } from './fragments.ts'
import { htmlTests } from './html-tests.ts'
import { dependOn, identify, joinOn, relate } from './keys.ts'
import { pickRow } from './picked-rows.ts'
import {
  eitherOf,
  positionAlias,
  readQuery,
  readSource,
  relationOf,
  sidesOf,
  unknownRelation,
  withTerms,
} from './queries.ts'
import { readRowCondition, type RowCondition } from './row-conditions.ts'
import { Scope, columnIn, rowOf, storedRelation, type Relation } from './scope.ts'
import { allOf, wayToShow } from './solve.ts'
import type { Survey } from './survey.ts'
import { demand, unify, type Term, type Way } from './terms.ts'
import { unlessWrong } from './unless-wrong.ts'

/** Finds a thing once. While it is being found, a circle of references gets `meanwhile`. */
function once<Key, Found>(known: Map<Key, Found>, key: Key, meanwhile: Found, find: () => Found): Found {
  if (!known.has(key)) known.set(key, meanwhile).set(key, find())
  return known.get(key)!
}

const keyOf = ({ alias, viewName }: Source): string => `${alias} ${viewName.text}`

export class ExploreReader {
  private readonly blank: QueryState
  private readonly relations = new Map<string, Relation>()
  private readonly terms = new Map<string, FieldTerms>()
  /** By alias: the ways for the explore to have a row in which that view takes part. */
  private readonly presence = new Map<string, Way[]>()
  /** By filter field: the SQL that a `condition` tag tests with it. */
  private readonly templated = new Map<string, Term>()
  /** The names that joins give to the positions in their lists. */
  private readonly positions = new Set<string>()
  private hasJoins = false
  /** A native derived table selects from it, so its fields' values decide whether that has rows. */
  private isSource = false

  constructor(
    private readonly survey: Survey,
    private readonly explore: Explore,
    private readonly readerOf: (other: Explore) => ExploreReader,
  ) {
    this.blank = blankQuery(survey.job, explore)
  }

  read(): void {
    this.readJoins()
    for (const source of this.explore.sources.values()) {
      for (const field of fieldsIn(source)) this.termsOf(field)
      for (const field of fieldsIn(source)) this.readHtml(field)
      const key = source.view?.primaryKey && fieldIn(source, source.view.primaryKey.name)
      if (key) identify([this.termsOf(key).own], 'key')
    }
  }

  field(name: string): Term {
    const field = this.explore.field(name)
    return field ? this.termsOf(field).term : {}
  }

  /** The ways for a row to pass some filters, and to give each of the `shown` fields a value. */
  filtered(filters: [field: string, expression: string][], shown: string[] = []): Way[] {
    this.readJoins()
    const fields = filters.flatMap(([name, expression]) => {
      const field = this.explore.field(name)
      return field ? [{ field, expression }] : []
    })
    const selected = shown.flatMap((name) => this.explore.field(name) ?? [])
    const always = (list(this.explore.block, 'always_join') ?? []).flatMap(
      ({ text }) => this.explore.source(text) ?? [],
    )
    const sources = [...always, ...[...selected, ...fields.map(({ field }) => field)].map(({ source }) => source)]
    const showing = (kind: string) =>
      selected.filter((field) => field.kind === kind).map((field) => wayToShow(this.termsOf(field).term))
    return allOf(
      // Measures often count rows of different kinds, so each gets a way of its own.
      showing('measure').filter((way) => way.length > 0),
      ...showing('dimension').map((way) => [way.slice(-10)]),
      ...[...new Set([this.explore.base, ...sources])].map(({ alias }) => this.presence.get(alias) ?? []),
      ...fields.map(({ field, expression }) => this.passing(field, expression, this.templated.get(field.id))),
    )
  }

  relation(source: Source): Relation {
    return once(this.relations, keyOf(source), unknownRelation(), () => {
      const { view, join } = source
      const whole = scalar(join, 'sql')
      if (whole) return this.wholeJoin(whole, source)
      if (join && isBare(source)) return unknownRelation()
      const own = scalar(join ?? (source === this.explore.base ? this.explore.block : undefined), 'sql_table_name')
      return own ? this.namedTable(own, source) : view ? this.tableOf(source) : unknownRelation()
    })
  }

  private readJoins(): void {
    if (this.hasJoins) return
    this.hasJoins = true
    const { explore, survey } = this
    const { base, block } = explore
    const pairs = ['always_filter', 'conditionally_filter'].flatMap((key) => filterPairs(child(block, key)))
    const limits = blocks(block, 'access_filter').flatMap((access) => {
      const [field, attribute] = [scalar(access, 'field'), word(access, 'user_attribute')]
      return field ? [{ field, expression: { ...field, text: `{{ _user_attributes['${attribute}'] }}` } }] : []
    })
    const filters = this.passingAll([...pairs, ...limits], base)
    const always = allOf(
      this.relation(base).ways,
      filters,
      this.rowCondition(scalar(block, 'sql_always_where'), base).ways,
    )
    this.rowCondition(scalar(block, 'sql_always_having'), base)
    this.presence.set(base.alias, always)
    survey.surroundings.want(always, true)
    for (const source of explore.sources.values()) {
      if (!source.join) continue
      const text = word(source.join, 'sql_on') ?? word(source.join, 'sql') ?? ''
      const parents = [...this.presence].filter(([alias]) => text.includes(`${alias}.`)).map(([, ways]) => ways)
      const where = this.rowCondition(scalar(source.join, 'sql_where'), source).ways
      const ways = allOf(always, ...parents, this.relation(source).ways, this.joinCondition(source), where)
      this.presence.set(source.alias, ways)
      survey.surroundings.want(ways, true)
    }
  }

  private joinCondition(source: Source): Way[] {
    const { explore } = this
    const join = source.join!
    const { ways, pairs } = this.rowCondition(scalar(join, 'sql_on'), source)
    const [foreign, foreignSql] = [word(join, 'foreign_key'), scalar(join, 'sql_foreign_key')]
    const primary = source.view?.primaryKey && fieldIn(source, source.view.primaryKey.name)
    if (primary && (foreign || foreignSql)) {
      pairs.push([
        foreignSql ? this.expression(foreignSql, explore.base) : this.field(foreign!),
        this.termsOf(primary).term,
      ])
      unify(pairs[0]!)
      joinOn(pairs)
    }
    const relationship = word(join, 'relationship') ?? 'many_to_one'
    relate(sidesOf(pairs, this.relation(source)), relationship)
    if (pairs.length > 0 || !relationship.endsWith('one') || !pickRow(this.relation(source), ways[0])) return ways
    const picked = withTerms(this.relation(source), (term) => ({ ...term, isPicked: true }))
    this.relations.set(keyOf(source), picked)
    return []
  }

  private tableOf(source: Source): Relation {
    const { survey } = this
    const view = source.view!
    const [named, derived] = [scalar(view.block, 'sql_table_name'), child(view.block, 'derived_table')]
    const [sql, native] = [scalar(derived, 'sql'), child(derived, 'explore_source')]
    const table = (name: string) => storedRelation(survey.store.table([name]))
    if (!tableSqlOf(view) && !native) return named ? this.namedTable(named, source) : table(view.name)
    if (survey.ownRows.has(view.name)) return table(standInNameOf(view))
    return once(survey.derived, view, unknownRelation(), () =>
      sql ? this.select(sql, source, '') : native ? this.nativeTable(native, source) : this.namedTable(named!, source),
    )
  }

  private namedTable(name: Text, source: Source): Relation {
    return this.select(name, source, 'SELECT * FROM ')
  }

  private select(text: Text, source: Source, lead: string): Relation {
    // A table's name may be a list of another view, but `orders.orders` is a schema and a table.
    const reach = lead && text.text.includes('(') ? 'explore' : 'none'
    return eitherOf(
      this.fragments(text, source, lead ? 'sql' : 'derived_table').flatMap((fragment) => {
        const query = this.survey.trees.query(lead + withStartOf(fragment.sql) + fragment.sql)
        return query ? readQuery(query, this.scope(fragment, source, reach)) : []
      }),
    )
  }

  private nativeTable(block: Block, source: Source): Relation {
    const { survey } = this
    const explore = this.explore.model.explores.get(block.name)
    if (!explore) return unknownRelation()
    const inner = this.readerOf(explore)
    inner.isSource = true
    const ways = inner.filtered(filterPairs(block).map(({ field, expression }) => [field.text, expression.text]))
    const columns = blocks(block, 'column').map((column): [string, Term] => {
      const term = inner.field(word(column, 'field') ?? column.name)
      return [column.name, term.ways ? { type: 'text' } : { ...term, merged: true }]
    })
    const sources = [...explore.sources.values()].map((own) => inner.relation(own))
    const plain = relationOf(columns)
    const derived = blocks(block, 'derived_column').map((column): [string, Term] => [
      column.name,
      this.expression(scalar(column, 'sql'), source, undefined, plain),
    ])
    survey.surroundings.want(ways)
    return relationOf([...columns, ...derived], ways, sources)
  }

  /** A join that is written out in full, such as one that unnests a list. */
  private wholeJoin(text: Text, source: Source): Relation {
    const [relation] = this.fragments(text, source, 'sql').flatMap((fragment) => {
      const body = this.survey.trees.query(`SELECT 1 FROM (SELECT 1) AS pipette_start\n${fragment.sql}`)?.body
      if (body?.kind !== 'select' || !body.from) return []
      // A bare name in it is a column of the explore's first view.
      const scope = this.scope(fragment, source, 'explore', this.scope(undefined, this.explore.base))
      const ways = readSource(body.from, scope)
      const [, own] =
        scope.relations.findLast(([alias]) => alias === source.alias.toLowerCase()) ?? scope.relations[1] ?? []
      // Its other aliases can be named by any field of the explore.
      for (const [alias, other] of scope.relations) if (!this.explore.source(alias)) this.relations.set(alias, other)
      for (const [alias, other] of scope.relations)
        if (alias === positionAlias) this.positions.add(other.columns()[0]![0].toLowerCase())
      return own ? [{ ...own, ways }] : []
    })
    return relation ?? unknownRelation()
  }

  private termsOf(field: ExploreField): FieldTerms {
    return once(this.terms, field.id, { term: {}, own: {} }, () => {
      const { block, source, kind } = field
      const part = (key: string, holder = block) => this.expression(scalar(holder, key), source, field)
      if (kind === 'parameter') return { term: parameterTerm(field), own: {} }
      const isImplied =
        kind === 'dimension' &&
        !['sql', 'expression', 'case', 'sql_start', 'sql_latitude', 'start_location_field'].some((key) =>
          block.body.some((own) => own.key === key),
        )
      const isSummed = kind === 'measure' && !scalar(block, 'sql') && !/^(count|list)$/.test(field.type)
      this.noteFormula(field)
      let own = isImplied || isSummed ? columnIn(this.relation(source), block.name) : part('sql')
      for (const key of ['sql_start', 'sql_end']) demandStoredTime(part(key), field)
      for (const key of ['latitude', 'longitude']) {
        const coordinate = part(`sql_${key}`)
        demand(coordinate, 'number')
        for (const { need } of coordinate.stored ?? []) need.hints = [key]
      }
      dependOn(own, part('sql_distinct_key'))
      const cases = child(block, 'case')
      const choices = blocks(cases, 'when').map((when) => {
        const test = part('sql', when)
        return { ways: waysOf(test), fails: waysOf(test, false), result: { literal: word(when, 'label') } }
      })
      if (cases) own = { type: 'text', choices: [...choices, { ways: [], result: { literal: word(cases, 'else') } }] }
      const term = typedField(field, own)
      const scope = this.scope(undefined, source)
      const counted = this.passingAll(filterPairs(block), source)
      for (const ways of [term.ways?.(true), ...choices.map((choice) => choice.ways), counted]) want(scope, ways ?? [])
      return { term: counted[0] ? { ...term, requires: [...(term.requires ?? []), ...counted[0]] } : term, own }
    })
  }

  private readHtml(field: ExploreField): void {
    for (const { field: name, test } of htmlTests(word(field.block, 'html') ?? '')) {
      const subject = name ? findField(this.explore, field.source, name) : field
      if (subject?.kind !== 'dimension' || subject.timeframe) continue
      want(this.scope(undefined, subject.source), waysOf(passing(this.termsOf(subject).term, test)))
    }
  }

  private noteFormula(field: ExploreField): void {
    const { effects, trees } = this.survey
    const written = scalar(field.block, 'sql')
    if (!written) return
    if (!effects.has(written)) effects.set(written, [])
    effects.get(written)!.push((sql) => {
      const [fragment] = this.fragments(sql, field.source, 'sql', field)
      const tree = fragment && !this.isSource && trees.expression(fragment.sql)
      return tree ? effectOf(tree, fragment, this.scope(fragment, field.source)) : undefined
    })
  }

  private passingAll(pairs: ReturnType<typeof filterPairs>, source: Source): Way[] {
    return allOf(
      ...pairs.map(({ field: name, expression }) => {
        const field = findField(this.explore, source, name.text)
        const text = unlessWrong(() => renderFilter(this.survey.job, expression, this.blank))
        return field && text ? this.passing(field, text) : []
      }),
    )
  }

  /** `subject` is the SQL inside a `condition` tag. */
  private passing(field: ExploreField, expression: string, subject?: Term): Way[] {
    if ((field.kind === 'parameter' && !subject) || field.kind === 'measure') return []
    const terms = subject ? { term: subject, own: subject } : this.termsOf(field)
    return filterWays(this.survey, this.blank, field, expression, terms)
  }

  /** The SQL inside a `condition` tag has the filter field's type, and should hold its likely values. */
  private templatedFilter(field: ExploreField | undefined, subject: Term = {}): Term {
    if (field) {
      demandTypeOf(field, subject)
      if (field.kind !== 'filter') unify([subject, this.termsOf(field).own])
      for (const { text } of ['suggestions', 'default_value'].flatMap((key) => list(field.block, key) ?? []))
        this.survey.surroundings.want(this.passing(field, text, subject))
      this.templated.set(field.id, subject)
    }
    return { type: 'boolean', ways: () => [] }
  }

  private fragments(text: Text, source: Source, use: Use, field?: ExploreField): Fragment[] {
    return fragmentsOf(this.survey.job, text, source, this.blank, use, field)
  }

  /** `within` takes the place of the view's table. */
  private expression(text: Text | undefined, source: Source, field?: ExploreField, within?: Relation): Term {
    const terms = (text ? this.fragments(text, source, 'sql', field) : []).map((fragment) => {
      const [tree, scope] = [
        this.survey.trees.expression(fragment.sql),
        this.scope(fragment, source, within ? 'none' : 'view'),
      ]
      if (within) scope.relations.push([source.alias.toLowerCase(), within])
      if (tree) return termOf(tree, scope)
      // SQL that is being typed should not take its columns away.
      for (const [, name, column] of fragment.sql.matchAll(new RegExp(`(${referencePrefix}\\d+)\\.(\\w+)`, 'g')))
        scope.path([name!, column!])
      return undefined
    })
    return terms.find(Boolean) ?? {}
  }

  private rowCondition(text: Text | undefined, source: Source): RowCondition {
    const conditions = (text ? this.fragments(text, source, 'sql') : []).flatMap((fragment) => {
      const tree = this.survey.trees.expression(fragment.sql)
      return tree ? readRowCondition(tree, this.scope(fragment, source)) : []
    })
    for (const { ways } of conditions.slice(1)) this.survey.surroundings.want(ways)
    return conditions[0] ?? { ways: [], pairs: [] }
  }

  /** A bare name is a column of the `view`, or needs the alias of one of the `explore`, or has `none` of either. */
  private scope(
    fragment: Fragment | undefined,
    source: Source,
    reach: 'view' | 'explore' | 'none' = 'view',
    outer?: Scope,
  ): Scope {
    const { survey, explore } = this
    const reference = (name: string, args: Term[] = []): Term | undefined => {
      if (name === conditionCall)
        return this.templatedFilter(findField(explore, source, String(args[0]?.literal)), args[1])
      if (reach === 'view' && this.positions.has(name.toLowerCase())) return { type: 'integer' }
      const written = referenceIn(fragment, name)
      // A join may unnest a list under an alias other than its own name.
      if (written === undefined)
        return reach === 'view' && args.length === 0 ? this.relations.get(name.toLowerCase())?.value : undefined
      const [alias, last] = written.split('.')
      // In a table's name, a joined view's name may stand for its row, as in `UNNEST(${orders.SQL_TABLE_NAME}.lines)`.
      const owner = reach === 'explore' && /unnest/i.test(fragment!.sql) ? explore.source(alias!) : undefined
      if (last === 'SQL_TABLE_NAME') return owner && rowOf(this.relation(owner))
      const field = findField(explore, source, written)
      return written === 'TABLE' ? rowOf(this.relation(source)) : field ? this.termsOf(field).term : {}
    }
    const table = (path: string[]): Relation => {
      const name = referenceIn(fragment, path.at(-1)!)?.split('.')[0]
      if (name === undefined) return storedRelation(survey.store.table(path))
      const view = explore.view(name) ?? explore.source(name)?.view
      const joined = [...explore.sources.values()].find((own) => own.view === view)
      return view ? this.tableOf(joined ?? standalone(view)) : unknownRelation()
    }
    const further = (alias: string) => {
      const own = explore.source(alias) ?? explore.source(alias.toLowerCase())
      return own ? this.relation(own) : this.relations.get(alias.toLowerCase())
    }
    const scope = new Scope({ ...survey.surroundings, reference, table }, outer, reach === 'none' ? undefined : further)
    if (reach !== 'view') return scope
    scope.relations.push([source.alias.toLowerCase(), this.relation(source)])
    scope.ways = this.presence.get(source.alias) ?? []
    return scope
  }
}
