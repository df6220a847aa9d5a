// The editing rules work on text with LF line ends, whichever the model has.
import { editor, Position, Range, type IPosition } from 'monaco-editor/editor'
import { lastAtOrBefore, lineStartsOf } from '../../engine/base/span.ts'
import type { Range as Offsets } from '../../engine/editing/syntax.ts'

export const lfTextOf = (model: editor.ITextModel): string => model.getValue(editor.EndOfLinePreference.LF)

export const offsetIn = (model: editor.ITextModel, position: IPosition): number =>
  model.getOffsetAt(position) - (model.getEOL().length - 1) * (position.lineNumber - 1)

export function positionsIn(text: string): { at(offset: number): Position; of(range: Offsets): Range } {
  const starts = lineStartsOf(text)
  function at(offset: number) {
    const line = lastAtOrBefore(starts, offset)
    return new Position(line + 1, offset - starts[line]! + 1)
  }
  return { at, of: ({ from, to }) => Range.fromPositions(at(from), at(to)) }
}

export function indentUnitOf(model: editor.ITextModel): string {
  const { insertSpaces, indentSize } = model.getOptions()
  return insertSpaces ? ' '.repeat(indentSize) : '\t'
}
