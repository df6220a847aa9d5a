import type { ReferenceRules } from '../../../references/usage.ts'
import type { QueryNode, ResultTable } from '../../../result/explore-result.ts'
import { isPredicate, type RunResult } from '../../../result/result.ts'
import { fieldAt } from './fields.ts'
import { followMoves } from './moves.ts'
import { viewOrExploreAt } from './views-and-explores.ts'

const cellsOf = (table: ResultTable | undefined) => table?.rows.map((row) => row.map(({ value }) => value))

const valuesOf = ({ table, dashboard, tests }: RunResult) => [
  cellsOf(table),
  dashboard?.tiles.map((tile) => cellsOf(tile.table)),
  tests?.map(({ passed }) => passed),
]

const filesOf = ({ place, children }: QueryNode): string[] => [
  ...(place ? [place.file] : []),
  ...children.flatMap(filesOf),
]

export const rules: ReferenceRules = {
  partialTags: {},
  project: {
    usageAt: (...place) => fieldAt(...place) ?? viewOrExploreAt(...place),
    follow: followMoves,
    valuesOf,
    filesUsed: ({ queries, tests = [] }) => [
      ...queries.flatMap(({ tree }) => (isPredicate(tree) ? [] : filesOf(tree))),
      ...tests.map(({ place }) => place.file),
    ],
  },
}
