// What the lowering of one statement keeps: its warnings, and the JavaScript that its SQL calls.
import { messageOf } from '../../base/fault.ts'
import { checkLength } from '../../base/limits.ts'
import type { Catalog, CatalogTable } from '../contract/catalog.ts'
import type { Surroundings } from '../contract/compiler.ts'
import { withLength, type SqlExtension, type SqlValue } from '../contract/extension.ts'
import type { SqlType } from '../contract/types.ts'
import { SqlError, type Problem, type Range } from '../problem.ts'
import { lengthOf, type Interval } from '../runtime/intervals.ts'
import { fromSqlite, toSqlite, type Value } from '../runtime/values.ts'
import { constant, isNested, typeKey, typeOf, type Typed } from '../typing/typed.ts'
import { castValue } from './conversions.ts'
import { areConstant, sqlOf } from './forms.ts'
import { applyForms, formsOf } from './overloads.ts'
import type { Body, Services, Warehouse } from './warehouse.ts'

const operatorNames: Record<string, string> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
}

/** Pipette's own limits are not the warehouse's failures, so they never become NULL. */
const isOwnLimit = (cause: string): boolean => /Pipette|passed the limit/.test(cause)

/** A column's values repeat, so the first few thousand short answers are kept, by the argument at `index`. */
function remembering(evaluate: (...stored: SqlValue[]) => SqlValue, index: number): typeof evaluate {
  const answers = new Map<SqlValue, SqlValue>()
  const isShort = (value: SqlValue) => typeof value !== 'string' || value.length < 100
  return (...stored) => {
    const key = stored[index]!
    if (!isShort(key)) return evaluate(...stored)
    if (answers.has(key)) return answers.get(key)!
    const answer = evaluate(...stored)
    if (answers.size < 4000 && isShort(answer)) answers.set(key, answer)
    return answer
  }
}

export class Statement implements Services {
  readonly now: number
  readonly catalog: Catalog
  readonly warnings: Problem[] = []
  /** The catalog's tables that it reads. */
  readonly tables: CatalogTable[] = []
  readonly extension: SqlExtension = { functions: {}, aggregates: {}, caseSensitiveLike: true }
  /** Each call has a function of its own, whose name tells the place of a failure. Equal calls share one. */
  private readonly names = new Map<string, string>()
  private readonly places = new Map<string, Range>()

  constructor(
    readonly warehouse: Warehouse,
    readonly text: string,
    private readonly surroundings: Surroundings,
  ) {
    this.catalog = surroundings.catalog
    this.now = surroundings.now * 1000
  }

  call(name: string, args: Typed[], range: Range): Typed {
    return applyForms(this, formsOf(this, name, range), args, range)
  }

  cast(value: Typed, to: SqlType, safe = false): Typed {
    return castValue(this, value, to, safe)
  }

  /** A name for SQLite to call, which is the same for the same `key`. */
  functionName(label: string, key: string, range: Range): string {
    if (!this.names.has(key)) {
      const word =
        operatorNames[label] ?? (/^[A-Z]/i.test(label) ? label.toLowerCase().replace(/\W+/g, '_') : 'operator')
      const name = `${word}_${this.names.size + 1}`
      this.names.set(key, name)
      this.places.set(name, { begin: range.begin, end: range.end })
    }
    return this.names.get(key)!
  }

  script({ name: label, args, result, range, safe }: Parameters<Services['script']>[0], body: Body): Typed {
    const given = (arg: Typed, value: Value) => (arg.absent ? undefined : value) as Value
    if (areConstant(args)) {
      try {
        return constant(body(...args.map((arg) => given(arg, arg.constant!))) ?? null, result, range)
      } catch {
        // It may be in a branch that no row takes, so it fails only if it runs.
      }
    }
    const list = sqlOf(args).join(', ')
    const name = this.functionName(
      label,
      [label, safe, ...[result, ...args.map(({ type }) => type)].map(typeKey), list].join(),
      range,
    )
    const evaluate = (...stored: SqlValue[]): SqlValue => {
      try {
        const values = args.map((arg, at) => given(arg, arg.constant ?? fromSqlite(stored[at]!, arg.type)))
        const answer = toSqlite(body(...values) ?? null, result)
        if (typeof answer === 'string') checkLength(answer.length)
        return answer
      } catch (error) {
        return safe && !isOwnLimit(messageOf(error)) ? null : this.fail(name, messageOf(error))
      }
    }
    const varying = args.flatMap((arg, at) => (arg.constant === undefined ? [at] : []))
    this.extension.functions[name] ??= withLength(
      varying.length === 1 ? remembering(evaluate, varying[0]!) : evaluate,
      args.length,
    )
    return {
      sql: result.kind === 'int' ? `CAST(${name}(${list}) AS INTEGER)` : `${name}(${list})`,
      type: result,
      range,
    }
  }

  /** Ends the run, in the form that `locate` reads. Made-up rows cannot meet all that SQL expects, so they only warn. */
  fail(name: string, cause: string): null {
    const { isMadeUp } = this.surroundings
    if (!isMadeUp || this.tables.length === 0 || !this.tables.every(isMadeUp) || isOwnLimit(cause))
      throw `in ${name}: ${cause}`
    const range = this.places.get(name)!
    const message = `${this.warehouse.title} would fail here on a made-up row: ${cause.replace(/\.$/, '')}. That value is left out.`
    if (!this.warnings.some((known) => known.range.begin === range.begin && known.code === 'failed'))
      this.warn('failed', message, range)
    return null
  }

  failing(message: string, range: Range): string {
    const fail = () => {
      throw new Error(message)
    }
    return this.script({ name: `fail ${range.begin}`, args: [], result: typeOf('null'), range, safe: false }, fail).sql
  }

  comparable(value: Typed): string {
    const { type, range } = value
    if (type.kind === 'text') return (this.warehouse.textKey?.(this, value) ?? value).sql
    const call = { name: 'key', args: [value], range, safe: false }
    const { jsonKey } = this.warehouse
    if (type.kind === 'json' && jsonKey)
      return this.script({ ...call, result: typeOf('text') }, (own) => own && jsonKey(String(own))).sql
    if (type.kind === 'interval')
      return this.script({ ...call, result: typeOf('float') }, (own) => own && lengthOf(own as Interval)).sql
    // The same array or struct may be spelled in several ways.
    return isNested(type) ? this.script({ ...call, result: type }, (own) => own).sql : value.sql
  }

  warn(code: Problem['code'], message: string, { begin, end }: Range, subject?: string): void {
    if (!this.warnings.some((known) => known.message === message && known.range.begin === begin))
      this.warnings.push({ severity: 'warning', code, message, range: { begin, end }, subject })
  }

  refuse(reason: string, range: Range): never {
    throw new SqlError('refused', `${this.warehouse.title} would refuse this: ${reason}.`, range)
  }

  unsupported(what: string, range: Range): never {
    throw new SqlError(
      'unsupported',
      `Pipette cannot run ${what}. The SQL may still be right for ${this.warehouse.title}.`,
      range,
    )
  }

  locate(message: string): Problem | undefined {
    const [, name = '', cause = ''] = /in (\w+_\d+): (.*)$/s.exec(message) ?? []
    const range = this.places.get(name)
    if (!range) return undefined
    const lead = /Pipette|passed the limit|in the data/.test(cause)
      ? 'The query stopped here'
      : `${this.warehouse.title} would fail here`
    return { severity: 'error', code: 'failed', message: `${lead}: ${cause.replace(/\.$/, '')}.`, range }
  }
}
