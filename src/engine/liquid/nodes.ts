import type { Template, Token } from 'liquidjs'
import { skipSpace } from '../values/text.ts'
import type { RenderContext } from './context.ts'
import type { Output } from './output.ts'
import { probe } from './probe.ts'

export type Render = (context: RenderContext, out: Output) => void

export interface Statement {
  render: Render
  /** It prints nothing but whitespace. Ruby drops the whitespace of a block that holds only such statements. */
  blank: boolean
}

/** A liquidjs template whose `render` is a plain closure: a generator for each node would triple the time. */
export interface Node extends Statement, Pick<Template, 'token'> {
  token: Token
}

/** Text is most of a template, so it does without a closure of its own. */
export class TextNode implements Node {
  private readonly text: string

  constructor(readonly token: Token) {
    this.text = token.getText()
  }

  get blank(): boolean {
    return skipSpace(this.text, 0, this.text.length) === this.text.length
  }

  render(_context: RenderContext, out: Output): void {
    out.write(this.text, this.token)
  }
}

export const silent = (render: Render): Statement => ({ render, blank: true })

export const nothing = silent(() => {})

/** Renders nodes in order. One that fails prints its error in place, and the rest go on. */
export function sequence(parsed: Node[]): Render {
  // A copy has no spare capacity, which a large template would hold thousands of times over.
  const nodes = probe.node ? parsed.map(probe.node) : parsed.slice()
  return (context, out) => {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index]!
      context.token = node.token
      try {
        node.render(context, out)
      } catch (error) {
        context.fail(error, node, out)
      }
      if (context.breakCalled || context.continueCalled) return
    }
  }
}

/** Renders the nodes of a whole file. */
export function fileSequence(path: string, nodes: Node[]): Render {
  const render = sequence(nodes)
  return probe.file?.(path, render) ?? render
}
