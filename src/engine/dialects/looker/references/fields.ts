// The references to a LookML field.
import { Fault } from '../../../base/fault.ts'
import type { Edit } from '../../../base/fixes.ts'
import { textOf, type Span } from '../../../base/span.ts'
import { wordAt } from '../../../help/scan.ts'
import { holds, type Doubt, type Sources, type Usage } from '../../../references/usage.ts'
import { child, list, scalar, word, type Block } from '../lookml/syntax.ts'
import type { ExploreField } from '../model/explore.ts'
import type { Field, View } from '../model/view.ts'
import { findUses } from './project.ts'
import { insertInto } from './spans.ts'
import type { Use, Uses } from './uses.ts'

/** A duration's name ends with its group's, and a timeframe's starts with it. */
const renamed = ({ interval, group }: Field, written: string, before: string, after: string): string =>
  interval && group && written !== before
    ? written.slice(0, -before.length) + after
    : after + written.slice(before.length)

function readsOwnColumn({ kind, type, block, interval, group }: Field): boolean {
  const isComputed = ['sql', 'based_on', 'list_field'].some((key) => scalar(block, key)) || child(block, 'case')
  const needsNoColumn =
    ['count', 'location', 'distance'].includes(type) || (interval && (group || word(block, 'sql_start')))
  return (kind === 'dimension' || kind === 'measure') && !isComputed && !needsNoColumn
}

/** Without `sql`, a field reads the column of its own name, which must stay what it was. */
function keepColumns(uses: Uses, fields: [View, Field][]): Edit[] {
  const firsts = fields.flatMap(([view, field]) => (readsOwnColumn(field) ? uses.blocksOf(view, field)[0]! : []))
  return [...new Set(firsts)].map((block) => insertInto(block, `sql: \${TABLE}.${block.name} ;;`))
}

function checkFree(name: string, fields: [View, Field][]): void {
  if (!/^\w+$/.test(name) || !/[a-z_]/i.test(name))
    throw new Fault(`A field cannot be named "${name}". Use letters, digits and _.`)
  for (const [view, field] of fields) {
    const next = renamed(field, field.name, field.block.name, name)
    const rival = view.fields.get(next) ?? view.aliases.get(next)
    if (rival && rival.block !== field.block) throw new Fault(`The view "${view.name}" already has a field "${next}".`)
  }
}

function editOf({ span, column, fields, guesses }: Use, before: string, after: string): Edit[] {
  const [field] = [...fields, ...guesses] as [ExploreField]
  const written = textOf(span)
  // An alias goes on finding the field.
  if (written !== field.name && written !== before) return []
  const text = renamed(field, written, before, after)
  return [column ? insertInto(column, `field: ${text}`) : { span, text }]
}

function definitionAt(uses: Uses, path: string, offset: number): Block | undefined {
  const use = uses.all.find(({ span }) => holds(span, path, offset))
  if (use) return uses.meaningsOf(use)[0]
  return uses.fields
    .flatMap(([view, field]) => uses.blocksOf(view, field))
    .find(({ span }) => holds(span, path, offset))
}

export function fieldAt(sources: Sources, path: string, offset: number): Usage | undefined {
  const { input } = sources.files.source(path)
  const { from, to } = wordAt(input, offset, /\w/)
  const asked = from < to ? definitionAt(findUses(sources, [input.slice(from, to)]), path, offset) : undefined
  if (!asked) return undefined
  const { name } = asked
  const uses = findUses(sources, [name, ...(list(asked, 'alias') ?? []).map(({ text }) => text)])
  const groups = uses.groups()
  const isOwn = (block: Block) => groups.together(block, asked)
  const fields = uses.fields.filter(([view, field]) => uses.blocksOf(view, field).some(isOwn))
  const definitions = [...new Set(fields.flatMap(([view, field]) => uses.blocksOf(view, field)))]
  const mentions = uses.all.filter((use) => uses.meaningsOf(use).some(isOwn))
  const sure = mentions.filter(({ isUnsure }) => !isUnsure)
  const doubt =
    (message: string) =>
    (span: Span): Doubt => ({ message, span })
  const doubts = [
    ...mentions
      .filter(({ isUnsure }) => isUnsure)
      .map(({ span }) => doubt('This may name the field, and is not changed.')(span)),
    ...uses.unread.map(doubt(`This cannot be read, and may name "${name}".`)),
  ]
  const other = definitions.find((block) => block.name !== name)
  return {
    kind: 'field',
    name,
    references: [
      ...definitions.map(({ span }) => ({ span, isDefinition: true })),
      ...sure.map(({ span }) => ({ span, isDefinition: false })),
    ],
    doubts,
    refusal: other && `One reference means "${name}" in some explores and "${other.name}" in others.`,
    rename(next) {
      checkFree(next, fields)
      const edits = [
        ...definitions.map(({ span }) => ({ span, text: next })),
        ...sure.flatMap((use) => editOf(use, name, next)),
        ...keepColumns(uses, fields),
      ]
      return { edits, doubts }
    },
  }
}
