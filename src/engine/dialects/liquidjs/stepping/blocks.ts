import { TypeGuards, type Liquid, type Token } from 'liquidjs'
import { within } from '../../../base/span.ts'
import { ownPartOf, type BlockTags } from '../../../stepping/spans.ts'
import { tokensOf } from '../tokens.ts'

const opens = /^(if|unless|case|for|tablerow|capture|block)$/
const divides = /^(elsif|else|when)$/

/** The blocks of the file that `token` is in, by where each begins. The library keeps only their first tags. */
export function blocksOf(token: Token, engine: Liquid): Map<number, BlockTags> {
  const blocks = new Map<number, BlockTags>()
  const open: BlockTags[] = []
  for (const tag of tokensOf(within(token, 0, token.input.length), engine)) {
    const name = TypeGuards.isTagToken(tag) ? tag.name : ''
    const inner = open.at(-1)
    if (opens.test(name)) {
      open.push({ tags: [ownPartOf(tag)] })
      blocks.set(tag.begin, open.at(-1)!)
    } else if (divides.test(name)) inner?.tags.push(ownPartOf(tag))
    else if (inner && name.startsWith('end') && opens.test(name.slice(3))) open.pop()!.endTag = ownPartOf(tag)
  }
  return blocks
}
