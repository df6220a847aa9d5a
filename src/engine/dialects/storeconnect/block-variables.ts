// The variables that a block gives its body, for editor help. Their shapes are read from values like a run's own.
import type { Piece } from '../../help/scan.ts'
import { listOf, named, objectOf, shapeOfRead, type Shape } from '../../help/shape.ts'
import { declared } from '../../liquid/declarations.ts'
import { unanswered } from './tags/controller.ts'
import { formError } from './tags/form.ts'
import { paginateDrop } from './tags/paginate.ts'

/** The middle page of three, which has both a `previous` and a `next`. */
const paginate = shapeOfRead(() =>
  paginateDrop(
    { records: 3, size: 1, window: 1, param: 'page' },
    { url: new URL('https://store.test/'), query: 'page=2' },
  ),
)

const error = shapeOfRead(() => formError('base', ['']))
const field = objectOf([...named('name id value original_value required?'), ['errors', error]], 'field')
const form = objectOf([
  ['fields', { type: 'object', anyMember: field }],
  ['errors', listOf(() => error)],
  ['path', { type: 'text' }],
])

const byBlock: Record<string, [string, Shape][]> = {
  paginate: [['paginate', paginate]],
  form: [['form', form]],
  api: [['response', shapeOfRead(() => unanswered)]],
  process_event: named('type event_data'),
}

export const blockVariables = ({ name }: Piece): [string, Shape][] => declared(byBlock, name) ?? []
