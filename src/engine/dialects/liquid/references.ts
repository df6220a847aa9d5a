import type { Dialect } from '../../liquid/dialect.ts'
import { rubyPartialTags } from '../../references/ruby-rules.ts'
import type { ReferenceRules } from '../../references/usage.ts'
import { jekyll } from './guests/jekyll.ts'
import { shopify } from './guests/shopify.ts'

const jekyllInclude = { shares: true, isBare: true }

/** A guest's dialect is known by a tag of its own. */
export function rulesFor({ tags }: Dialect): ReferenceRules {
  if (tags.include_relative) {
    return {
      partialTags: { include: jekyllInclude, include_relative: jekyllInclude },
      platformNames: jekyll.variables,
      plainTags: ['highlight', 'link', 'post_url', 'gist'],
    }
  }
  if (!tags.schema) return { partialTags: rubyPartialTags }
  return {
    partialTags: { ...rubyPartialTags, section: { folder: 'sections/' }, layout: { folder: 'layout/' } },
    platformNames: shopify.variables,
    blockVariables: { form: ['form'], paginate: ['paginate'] },
    verbatimTags: ['schema', 'javascript', 'stylesheet'],
    isKeyword: (tag, word) => tag === 'paginate' && word === 'by',
  }
}
