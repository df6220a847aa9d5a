import type { Tags } from '../declarations.ts'
import { caseTag } from './case.ts'
import { commentTags } from './comments.ts'
import { conditionTags } from './conditions.ts'
import { cycleTag } from './cycle.ts'
import { loopTags } from './for.ts'
import { outputTags } from './output.ts'
import { partialTags } from './partials.ts'
import { tablerowTag } from './tablerow.ts'
import { variableTags } from './variables.ts'

export const standardTags: Tags = {
  ...variableTags,
  ...conditionTags,
  case: caseTag,
  ...loopTags,
  cycle: cycleTag,
  tablerow: tablerowTag,
  ...outputTags,
  ...partialTags,
  ...commentTags,
}
