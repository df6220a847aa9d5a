// The last stage: values in, cells out, with their formats, `html`, links and actions.
import { Fault, LimitFault } from '../../../base/fault.ts'
import type { Cell } from '../../../datastore/datastore.ts'
import type { Job } from '../../../job/job.ts'
import { checkOutputSize } from '../../../liquid/output.ts'
import type { CellAction, CellLink, CellValue, ResultCell } from '../../../result/explore-result.ts'
import { escapeHtml } from '../../../values/encoding.ts'
import { toText } from '../../../values/text.ts'
import { blocks, flag, scalar, word, type Block } from '../lookml/syntax.ts'
import type { ExploreField } from '../model/explore.ts'
import { formatOf } from '../model/value-format.ts'
import type { Plan } from '../query/plan.ts'
import { queryOf } from '../query/url.ts'
import { userAttribute } from '../query/user.ts'
import { renderLiquid } from '../render/render.ts'
import type { CellValues } from '../render/site.ts'
import type { Use } from '../template/uses.ts'
import { Drills, filterableValue } from './drills.ts'
import type { Values } from './grid.ts'
import { sanitise } from './load.ts'
import { isSafeUrl } from './safe-url.ts'
import { rendererOf } from './value-text.ts'
import { listener } from '../render/listener.ts'

/** Renders one parameter of a block; empty if it has none. */
type Render = (block: Block, key: string) => string

const plainValue = (cell: Cell): CellValue =>
  typeof cell === 'bigint' ? String(cell) : cell !== null && typeof cell === 'object' ? cell.value : cell

/** A link without a label drops out of the menu, which is how Liquid hides one. */
function targetOf(block: Block, render: Render): Pick<CellLink, 'label' | 'url' | 'iconUrl'> | undefined {
  const [label, url, iconUrl] = [
    render(block, 'label'),
    render(block, 'url') || render(block, 'form_url'),
    render(block, 'icon_url'),
  ]
  if (!label || !url || !isSafeUrl(url)) return undefined
  return { label, url, ...(iconUrl && isSafeUrl(iconUrl) && { iconUrl }) }
}

function actionOf(job: Job, block: Block, render: Render): CellAction[] {
  const target = targetOf(block, render)
  const params = [
    ...blocks(block, 'param').map((param) => ({ name: render(param, 'name'), value: render(param, 'value') })),
    ...blocks(block, 'user_attribute_param').map((param) => ({
      name: render(param, 'name'),
      value: toText(userAttribute(job, word(param, 'user_attribute') ?? '')),
    })),
  ]
  const form = blocks(block, 'form_param').map((param) => ({
    name: render(param, 'name'),
    label: render(param, 'label') || render(param, 'name'),
    type: word(param, 'type') ?? 'string',
    required: flag(param, 'required') ?? false,
    default: render(param, 'default'),
    options: blocks(param, 'option').map((option) => render(option, 'label') || render(option, 'name')),
  }))
  return target ? [{ ...target, params, form }] : []
}

export class CellRenderer {
  private readonly drills: Drills
  private readonly columns = new Map<string, { field: ExploreField; show: (value: Cell) => string }>()
  private written = 0

  constructor(
    private readonly job: Job,
    private readonly plan: Plan,
  ) {
    this.drills = new Drills(job, plan)
    for (const { field } of plan.columns) {
      const format = this.reporting(field, () => formatOf(field, plan.explore.model))
      this.columns.set(field.id, { field, show: rendererOf(field, format) })
    }
  }

  cell(field: ExploreField, values: Values): ResultCell {
    const { job, plan } = this
    const { block, source } = field
    const value = values.get(field.id) ?? null
    const rendered = this.columns.get(field.id)!.show(value)
    const row = (id: string) => this.valuesOf(id, values)
    const rendering =
      (use: Use): Render =>
      (holder, key) => {
        const text = scalar(holder, key)
        return text ? renderLiquid(job, text, { query: plan, use, source, field, row }).trim() : ''
      }
    job.checkTime()

    const html =
      (scalar(block, 'html') && this.reporting(field, () => sanitise(rendering('html')(block, 'html')))) ??
      escapeHtml(rendered)
    const links = blocks(block, 'link').flatMap((link): CellLink[] => {
      const target = this.reporting(field, () => targetOf(link, rendering('link')))
      const query = target && queryOf(target.url)
      return target ? [{ kind: 'link', ...target, ...(query && { query }) }] : []
    })
    if (field.type === 'location' && value !== null) {
      links.push({
        kind: 'link',
        label: 'Google Maps',
        url: `https://www.google.com/maps?q=${encodeURIComponent(rendered)}`,
      })
    }
    const actions = blocks(block, 'action').flatMap(
      (action) => this.reporting(field, () => actionOf(job, action, rendering('action'))) ?? [],
    )
    checkOutputSize(
      (this.written += links.reduce((size, link) => size + link.url.length + link.label.length, html.length)),
    )
    links.push(...this.drills.of(field, values, rendered))
    const cell = { value: plainValue(value), rendered, html, links, ...(actions.length > 0 && { actions }) }
    listener.onCell?.(cell)
    return cell
  }

  private valuesOf(id: string, values: Values): CellValues | undefined {
    const column = this.columns.get(id)
    if (!column) return undefined
    const { field, show } = column
    const value = values.get(id) ?? null
    return {
      value,
      rendered: show(value),
      filterable: () => filterableValue(field, value),
      link: () => this.drills.main(field, values),
    }
  }

  /** A format or a template that fails is reported, and the cell falls back on its plain value. */
  private reporting<Result>(field: ExploreField, work: () => Result): Result | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof Fault) || error instanceof LimitFault) throw error
      this.job.diagnostics.fail(error, field.block.span)
      return undefined
    }
  }
}
