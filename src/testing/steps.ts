// A recording as lines of text, for tests to compare.
import { StepThrough } from '../engine/step-through.ts'
import { enableStepping } from '../engine/stepping/liquid-adapter.ts'
import type { Recording, ShownCondition, ShownValue, StepDetails } from '../engine/stepping/recording.ts'
import type { Workspace } from '../engine/workspace/schema.ts'

enableStepping()

export const stepThrough = (dialect: string, files: Workspace['files'], more?: Partial<Workspace>): StepThrough =>
  new StepThrough({ version: 1, dialect, files, settings: { now: '2026-05-14T10:30:00Z' }, ...more })

/** Each step's tag, with the frames around it but the outermost, and what it wrote. */
export function stepLines({ steps, tags, frames, outputs }: Recording): string[] {
  function stackOf(index: number): string[] {
    const { parent, label, kind, pass } = frames[index] ?? { parent: -1 }
    return parent < 0 ? [] : [...stackOf(parent), pass ? `${pass.number}/${pass.of}` : kind === 'file' ? label! : kind!]
  }
  return steps.map(({ tag, frame, output }, step) => {
    const { text, offsets, steps: writers } = outputs[output]!
    const wrote = offsets
      .map((offset, at) => (writers[at] === step ? text.slice(offset, offsets[at + 1]) : ''))
      .join('')
    return [...stackOf(frame), tags[tag]!.text].join(' > ') + (wrote && ` ⇒ ${wrote}`)
  })
}

const valueLine = ({ name, text, change, members }: ShownValue): string =>
  `${name} = ${members ? `(${members.map(valueLine).join('; ')})` : text}${change ? ` [${change.was ? `was ${change.was}` : 'new'}]` : ''}`

const conditionLine = ({ text, verdict, operands, parts }: ShownCondition): string =>
  `${text} → ${verdict ?? 'not needed'}${[...operands.map(valueLine), ...parts.map(conditionLine)].map((line) => ` (${line})`).join('')}`

export const detailLines = ({ conditions, chains, reads, error, scopes }: StepDetails): string[] => [
  ...conditions.map(conditionLine),
  ...chains.map((chain) => chain.map(valueLine).join(' ')),
  ...reads.map((read) => `reads ${valueLine(read)}`),
  ...(error ? [`fails: ${error}`] : []),
  ...scopes.map(({ label, variables }) => `${label}: ${variables.map(valueLine).join(', ')}`),
]
