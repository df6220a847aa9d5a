import { defineDialect } from '../../liquid/ruby.ts'

export const dialect = defineDialect({})
