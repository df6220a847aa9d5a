import type { DialectHelp } from '../../help/dialect-help.ts'

/** These are Shopify's. */
export const help: DialectHelp = { wrappingBlocks: ['form', 'paginate'] }
