import type { ReferenceRules } from './usage.ts'

export const rubyPartialTags: ReferenceRules['partialTags'] = {
  render: { hasSubject: true },
  include: { hasSubject: true, shares: true, passesNamesake: true },
}
