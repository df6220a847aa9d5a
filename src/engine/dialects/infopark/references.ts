import type { ReferenceRules } from '../../references/usage.ts'

export const rules: ReferenceRules = { partialTags: { template: {} }, platformNames: ['root', 'request'] }
