import type { ReferenceRules } from '../../references/usage.ts'

export const rules: ReferenceRules = {
  partialTags: {
    render: { hasSubject: true },
    include: { hasSubject: true, shares: true },
    layout: { shares: true },
  },
  blockVariables: { block: ['block'] },
  plainTags: ['block'],
  fillsStrings: (tag) => /^(render|include|layout)$/.test(tag),
}
