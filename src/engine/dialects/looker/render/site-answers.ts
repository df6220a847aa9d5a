// Looker's tags and variables, answered for the place where a template stands.
import { Fault } from '../../../base/fault.ts'
import type { Job } from '../../../job/job.ts'
import { ObjectDrop } from '../../../values/object-drop.ts'
import type { Value } from '../../../values/value.ts'
import { findField, type ExploreField } from '../model/explore.ts'
import { parameterSql, parameterValue } from '../query/parameters.ts'
import { localized, userAttribute } from '../query/user.ts'
import { closeComment, openQuoteOf } from '../spelling/open-ends.ts'
import { operand } from '../spelling/operands.ts'
import type { Answers } from '../template/answers.ts'
import { isSqlUse, type Use } from '../template/uses.ts'
import { conditionSql, dateBound } from './conditions.ts'
import { cellVariable, objectVariable } from './drops.ts'
import type { Site } from './site.ts'

const lookUp = (fallback: (key: string) => Value): Value => new ObjectDrop({}, { fallback })

export class SiteAnswers implements Answers {
  readonly use: Use

  constructor(
    private readonly job: Job,
    readonly site: Site,
  ) {
    this.use = site.use
  }

  variable(name: string): Value {
    const { job, site } = this
    const { query, source } = site
    switch (name) {
      case 'row':
        return lookUp((id) => cellVariable(site, id, 'value'))
      case '_filters':
        return lookUp((field) => query.filters.get(findField(query.explore, source, field)?.id ?? '')?.expression ?? '')
      case '_user_attributes':
        return lookUp((attribute) => userAttribute(job, attribute))
      case '_localization':
        return lookUp((key) => localized(job, key) ?? key)
      default:
        return name.startsWith('_') ? objectVariable(site, name) : cellVariable(site, site.field?.id, name)
    }
  }

  parameter(name: string): string {
    const [{ query }, field] = [this.site, this.field(name)]
    return isSqlUse(this.use) ? parameterSql(query, field) : (parameterValue(query, field) ?? '')
  }

  condition(name: string, body: () => string): string {
    const [{ query }, { id }] = [this.site, this.field(name)]
    const filter = query.filters.get(id)
    if (!filter) return `1=1 -- no filter on '${id}'\n`
    return `(${conditionSql(query, filter, operand(closeComment(body().trim(), query.spelling.rules)))})`
  }

  dateBound(name: string, side: 'start' | 'end'): string {
    const { query } = this.site
    return dateBound(query, query.filters.get(this.field(name).id), side)
  }

  quote(text: string): string {
    return this.site.query.spelling.text(text)
  }

  escapeAfter(before: string, text: string): string {
    const { spelling } = this.site.query
    const quote = /['"\\\n\r]/.test(text) && openQuoteOf(before, spelling.rules)
    return quote ? spelling.escape(text, quote) : text
  }

  private field(name: string): ExploreField {
    const { query, source, field: own } = this.site
    const field = name === '' ? own : findField(query.explore, source, name)
    if (!field)
      throw new Fault(name ? `Variable not found "${name}".` : "Outside a field, 'condition' needs the name of one.", {
        code: 'lookml',
      })
    return field
  }
}
