import { messageOf } from '../../engine/base/fault.ts'
import { limits, linkLimitMessage } from '../../engine/base/limits.ts'
import { workspacesIn, type Shared } from '../../engine/workspace/course.ts'
import { sizeOf } from '../../engine/workspace/files.ts'
import { longestAddress } from '../../engine/workspace/link-forms.ts'
import { encodePermalink } from '../../engine/workspace/links.ts'
import { linkOf, type Destination } from '../state/address.ts'

/** What is being shared. */
export interface Subject {
  shared: Shared
  /** A shorter form of it. */
  inLink?: object
  /** Where others find it too, if it has such a place already. */
  address?: Destination
  lesson?: number
}

function packed({ shared, inLink = shared }: Subject): Destination {
  const contents = workspacesIn(shared).flatMap(({ files }) => Object.values(files))
  if (contents.reduce((sum, content) => sum + sizeOf(content), 0) > limits.permalinkSize)
    throw new Error(linkLimitMessage)
  return { hash: encodePermalink(inLink as Shared, { short: true }) }
}

export function linkTo(subject: Subject): { link?: string; failure?: string } {
  try {
    const link = linkOf({ ...(subject.address ?? packed(subject)), lesson: subject.lesson })
    if (link.length <= longestAddress) return { link }
    const length = link.length.toLocaleString('en')
    return { failure: `The link would have ${length} characters, and some browsers open only about a million.` }
  } catch (error) {
    return { failure: messageOf(error) }
  }
}
