// A condition with its operands and verdicts, gathered while it is worked out.
import { textOf } from '../base/span.ts'
import { showCondition, type Condition, type Expression } from '../liquid/syntax.ts'
import type { ShownCondition } from './recording.ts'
import type { StepWatch } from './step-watch.ts'

export class ConditionTrace {
  private readonly verdicts = new Map<Condition, boolean>()
  private depth = 0

  /** Works out a condition or a part of one. Once the outermost has its verdict, the watch is told of it. */
  follow(condition: Condition, watch: StepWatch, test: () => boolean): boolean {
    this.depth++
    try {
      const verdict = test()
      this.verdicts.set(condition, verdict)
      if (this.depth === 1) watch.addCondition(this.show(condition, watch))
      return verdict
    } finally {
      if (--this.depth === 0) this.verdicts.clear()
    }
  }

  private show(condition: Condition, watch: StepWatch): ShownCondition {
    const verdict = this.verdicts.get(condition)
    if (condition.kind !== 'test') {
      const parts = condition.operands.map((part) => this.show(part, watch))
      return { text: condition.kind, verdict, operands: [], parts }
    }
    const valueOf = (side?: Expression) => (side?.kind === 'path' && watch.takeRead(textOf(side.span))) || []
    const operands = verdict === undefined ? [] : [condition.left, condition.right].flatMap(valueOf)
    return { text: showCondition(condition), verdict, operands, parts: [] }
  }
}
