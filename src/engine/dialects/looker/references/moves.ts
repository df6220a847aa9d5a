// How a project's `include`s follow its files when they move.
import { within } from '../../../base/span.ts'
import type { Change, Moves, Sources } from '../../../references/usage.ts'
import { absolute, importedFolder, matching } from '../lookml/includes.ts'
import { allItems } from '../lookml/syntax.ts'
import { openProject } from './project.ts'

const modelNameOf = (path: string): string | undefined => /([^/]+)\.model\.lkml$/.exec(path)?.[1]

const patternFor = (path: string): string =>
  path.startsWith(`${importedFolder}/`) ? `/${path.slice(importedFolder.length)}` : `/${path}`

export function followMoves(sources: Sources, moves: Moves): Change {
  const { project } = openProject(sources)
  const moved = (path: string) => moves.get(path) ?? path
  const paths = project.paths.map(moved)
  const change: Change = { edits: [], moves, doubts: [] }

  for (const file of project.files.values()) {
    const includes = allItems(file, 'include').map(({ text, span }) => {
      const before = matching(absolute(text, file.path), project.paths).map(moved)
      const find = (pattern: string) => matching(absolute(pattern, moved(file.path)), paths)
      const patterns = [text, patternFor(absolute(text, file.path)), ...before.slice(0, 1).map(patternFor)]
      // The include stays as it is for as long as it finds any of its files.
      const pattern = patterns.find((own) => find(own).some((path) => before.includes(path))) ?? text
      return { span, text, pattern, before, after: find(pattern) }
    })
    const had = new Set(includes.flatMap(({ before }) => before))
    const has = new Set([moved(file.path), ...includes.flatMap(({ after }) => after)])
    for (const { span, text, pattern, before, after } of includes) {
      const lost = before.filter((path) => !has.has(path) && has.add(path))
      const lineEnd = span.input.includes('\r\n') ? '\r\n' : '\n'
      const written = [pattern, ...lost.map(patternFor)].join(`"${lineEnd}include: "`)
      if (written !== text) change.edits.push({ span, text: written })
      const gained = after.find((path) => !had.has(path) && path !== moved(file.path))
      if (gained) change.doubts.push({ message: `This will include ${gained} too.`, span })
    }
  }
  for (const [from, to] of moves) {
    const span = within(sources.files.source(from), 0, 0)
    if (modelNameOf(from) !== modelNameOf(to))
      change.doubts.push({
        message: 'A model has the name of its file. Queries and dashboards keep the old one.',
        span,
      })
    else if (from === project.manifest?.path)
      change.doubts.push({ message: 'The manifest is only found by this name, at the top of the project.', span })
  }
  return change
}
