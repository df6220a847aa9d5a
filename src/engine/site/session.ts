// What a site remembers of the simulated visitor. It is JSON in a cookie, so a link or a second `run` reproduces it.
import { perJob, type Job } from '../job/job.ts'
import { toJson, tryJson } from '../values/json.ts'
import { isHash, type Hash } from '../values/value.ts'
import { requestOf } from './request.ts'
import { responseOf } from './response.ts'
import { sessionCookie } from './session-cookie.ts'

const stateOf = perJob((job) => {
  const stored = tryJson(requestOf(job).cookies.get(sessionCookie) ?? '')
  const session: Hash = isHash(stored) ? stored : new Map()
  const flash = session.get('flash')
  const before = toJson(session)
  session.delete('flash')
  return { session, before, flash: isHash(flash) ? flash : new Map() }
})

export const sessionOf = (job: Job): Hash => stateOf(job).session

/** The messages that the last request left for this one, by kind. */
export const flashOf = (job: Job): Hash => stateOf(job).flash

/** Leaves a message for the next request. */
export function setFlash(job: Job, kind: string, text: string): void {
  const session = sessionOf(job)
  const earlier = session.get('flash')
  session.set('flash', new Map(isHash(earlier) ? earlier : []).set(kind, text))
}

/** A redirect shows no page, so the messages that it got wait for the next request. */
export function keepFlash(job: Job): void {
  const { session, flash } = stateOf(job)
  if (flash.size > 0 && !session.has('flash')) session.set('flash', flash)
}

export function saveSession(job: Job): void {
  const { session, before } = stateOf(job)
  const after = toJson(session)
  if (after === before) return
  if (session.size === 0) responseOf(job).removeCookie(sessionCookie)
  else responseOf(job).setCookie(sessionCookie, after)
}
