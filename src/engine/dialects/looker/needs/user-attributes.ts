// The user attributes that a project reads. Its SQL depends on them, so their values are settled before it is read.
import type { Job } from '../../../job/job.ts'
import type { Need } from '../../../job/needs.ts'
import type { Scalar } from '../../../query/predicate.ts'
import { makeVariables } from '../../../stand-ins/variables.ts'
import type { Project } from '../lookml/project.ts'
import { blocks, child, word } from '../lookml/syntax.ts'
import { valueTypeOf } from '../model/field-types.ts'
import type { Model } from '../model/model.ts'

/** The text that Liquid first compares the attribute with, or that an access grant allows. */
function literalFor(name: string, lookml: string): string | undefined {
  const compared = String.raw`_user_attributes(?:\[\s*\\?['"]|\.)${name}\b[\\'"\]\s]*(?:==|contains)\s*\\?['"]([^'"\\]+)`
  const granted = String.raw`user_attribute:\s*"?${name}"?\s+allowed_values:\s*\[\s*"([^"]+)`
  const found = new RegExp(`${compared}|${granted}`).exec(lookml)
  return found?.[1] ?? found?.[2]
}

/** No made-up row could be sure to equal a value that is computed, so an access filter on one lets all rows through. */
function openAccess(models: Model[]): Map<string, string> {
  const explores = models.flatMap((model) => [...model.explores.values()])
  return new Map(
    explores.flatMap((explore) =>
      blocks(explore.block, 'access_filter').flatMap((access): [string, string][] => {
        const [field, name] = [explore.field(word(access, 'field') ?? ''), word(access, 'user_attribute')]
        if (!field || !name || valueTypeOf(field) !== 'string') return []
        const isColumn = /^[\w.${}"`\s]*$/.test(word(field.block, 'sql') ?? '')
        return isColumn && !child(field.source.view?.block, 'derived_table') ? [] : [[name, '%, NULL']]
      }),
    ),
  )
}

/** Empty if context.json has attributes of its own. */
export function missingAttributes(job: Job, project: Project, models: Model[]): Map<string, Scalar> {
  if (job.variables.has('user_attributes')) return new Map()
  const files = [...project.files.values()].filter(({ userAttributes }) => userAttributes.length > 0)
  const lookml = files.map(({ path }) => job.files.source(path).input).join('\n')
  const names = [...new Set(files.flatMap(({ userAttributes }) => userAttributes))].slice(0, 200)
  const open = openAccess(models)
  const members = names.map((name): [string, Need] => [
    name,
    { type: 'text', fixed: name === 'locale' ? 'en' : (literalFor(name, lookml) ?? open.get(name)) },
  ])
  const [[, user] = []] = makeVariables(new Map([['user', { members: new Map(members) }]]), job.now.ms)
  return new Map(Object.entries(user as Record<string, Scalar>))
}
