import type { Edit } from '../base/fixes.ts'
import type { Workspace } from '../workspace/schema.ts'

/** The new text of each file that the edits change. A byte order mark is no part of a span's text, and stays. */
export function editedFiles({ files }: Workspace, edits: Edit[]): Record<string, string> {
  const byPath = new Map(edits.map(({ span }): [string, Edit[]] => [span.file!, []]))
  for (const edit of edits.toSorted((a, b) => a.span.begin - b.span.begin)) byPath.get(edit.span.file!)!.push(edit)
  return Object.fromEntries(
    [...byPath].map(([path, own]) => {
      const content = files[path]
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
