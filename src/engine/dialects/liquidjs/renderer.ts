// The one place that hooks into the library's renderer. All rendering stays the library's own.
import type { Emitter, Liquid, Template } from 'liquidjs'

export interface RenderObserver {
  /** Hears each list of templates before it renders. */
  onList?(templates: Template[]): void
  /** Called before and after each template. A template that throws ends the run, and so is never left. */
  onEnter?(template: Template, emitter: Emitter): void
  onLeave?(template: Template, emitter: Emitter): void
}

/** Observers see the library's own templates, so their order does not matter. */
export function observeRendering({ renderer }: Liquid, observers: RenderObserver[]): void {
  const observed = (template: Template): Template => ({
    token: template.token,
    *render(context, emitter): Generator<unknown, unknown> {
      for (const observer of observers) observer.onEnter?.(template, emitter)
      const html: unknown = yield template.render(context, emitter)
      for (const observer of observers) observer.onLeave?.(template, emitter)
      return html
    },
  })
  const stock = renderer.renderTemplates.bind(renderer)
  renderer.renderTemplates = (templates, context, emitter) => {
    for (const observer of observers) observer.onList?.(templates)
    return stock(templates.map(observed), context, emitter)
  }
}

/** Set only while a run is being recorded. It is given the run's engine before anything renders. */
export const listener: { onEngine?(engine: Liquid): void } = {}
