// The Liquid of a dashboard's own texts and defaults. It belongs to no explore, so it sees no fields.
import { Fault, toFault } from '../../../base/fault.ts'
import type { Job } from '../../../job/job.ts'
import { RenderContext } from '../../../liquid/context.ts'
import type { Node } from '../../../liquid/nodes.ts'
import type { Templates } from '../../../liquid/templates.ts'
import { ObjectDrop } from '../../../values/object-drop.ts'
import type { Value } from '../../../values/value.ts'
import type { Text } from '../lookml/syntax.ts'
import { connectionOf } from '../query/connection.ts'
import { localized, userAttribute } from '../query/user.ts'
import type { Answers } from '../template/answers.ts'
import { language } from '../template/language.ts'
import { hasLiquid, templateOf } from '../template/template.ts'
import { worksIn, type Use } from '../template/uses.ts'
import { listener } from '../render/listener.ts'

/** The expressions in force, by the name of their dashboard filter. */
export type FilterValues = ReadonlyMap<string, Text>

class DashboardContext extends RenderContext {
  readonly answers: Pick<Answers, 'use' | 'variable' | 'quote'>

  constructor(job: Job, use: Use, filters: FilterValues | undefined) {
    super(job, { dialect: language } as Templates)
    const lookUp = (name: string, key: string): Value => {
      if (name === '_filters') return filters?.get(key)?.text ?? ''
      return name === '_localization' ? (localized(job, key) ?? key) : userAttribute(job, key)
    }
    this.answers = {
      use,
      variable: (name) => new ObjectDrop({}, { fallback: (key) => lookUp(name, key) }),
      quote: (text) => connectionOf(job).spelling.text(text),
    }
  }

  override fail(error: unknown, _: Node): never {
    throw toFault(error)
  }
}

/** What is wrong with a value's Liquid, if anything. */
export function liquidFaultOf(value: Text, use: Use): Fault | undefined {
  if (!hasLiquid(value.text)) return undefined
  const { fault, names } = templateOf(value)
  const unknown = names.find(({ parts, tag }) => tag || !worksIn(parts[0]!, use))
  if (fault || !unknown) return fault
  return new Fault(`Variable not found "${unknown.parts.join('.')}".`, {
    code: 'unknown-variable',
    span: unknown.span,
    hint: `Here a dashboard has only _user_attributes${use === 'text' ? ', _filters' : ''} and _localization.`,
  })
}

/** With `filters` it renders a tile's text as HTML, and without, a filter's default. */
export function renderDashboardLiquid(job: Job, value: Text, filters?: FilterValues): string {
  if (!hasLiquid(value.text)) return value.text
  const use = filters ? 'text' : 'filter'
  const fault = liquidFaultOf(value, use)
  if (fault) throw fault
  const render = () => new DashboardContext(job, use, filters).capture(templateOf(value).render!)
  listener.onRender?.(value, render)
  return render().buffer
}
