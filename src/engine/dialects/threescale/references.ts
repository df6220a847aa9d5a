import { rubyPartialTags } from '../../references/ruby-rules.ts'
import type { ReferenceRules } from '../../references/usage.ts'

export const rules: ReferenceRules = {
  partialTags: {
    ...rubyPartialTags,
    menu: { shares: true, fixedName: 'menu' },
    footer: { shares: true, fixedName: 'footer' },
    portlet: { shares: true, folder: 'portlets/', isBare: true },
  },
  platformNames: ['content', 'page'],
  platformTemplates: /^(base\/)?(layouts\/.*|layout\.liquid|(l_)?main_layout\..*)$/,
  plainTags: ['content_for', 'cdn_asset', 'debug'],
}
