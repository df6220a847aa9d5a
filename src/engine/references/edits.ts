import type { Edit } from '../base/fixes.ts'
import type { Workspace } from '../workspace/schema.ts'

const inOrder = (edits: Edit[], path: string | undefined): Edit[] =>
  edits.filter(({ span }) => span.file === path).toSorted((a, b) => a.span.begin - b.span.begin)

/** The new text of each file that the edits change. A byte order mark is no part of a span's text, and stays. */
export function editedFiles({ files }: Workspace, edits: Edit[]): Record<string, string> {
  const paths = new Set(edits.map(({ span }) => span.file!))
  return Object.fromEntries(
    [...paths].map((path) => {
      const [own, content] = [inOrder(edits, path), files[path]]
      const { input } = own[0]!.span
      const mark = typeof content === 'string' && content.startsWith('\ufeff') ? '\ufeff' : ''
      const pieces = own.map(({ span, text }, at) => input.slice(own[at - 1]?.span.end ?? 0, span.begin) + text)
      return [path, mark + pieces.join('') + input.slice(own.at(-1)!.span.end)]
    }),
  )
}

const growthOf = ({ span, text }: Edit): number => text.length - (span.end - span.begin)

/** Where an offset is once the edits that start before it are made. */
export const shifted = (edits: Edit[], path: string | undefined, offset: number): number =>
  edits.reduce((at, edit) => (edit.span.file === path && edit.span.begin < offset ? at + growthOf(edit) : at), offset)
