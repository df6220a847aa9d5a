import { parseIso } from '../../engine/time/iso.ts'
import { Time } from '../../engine/time/time.ts'
import { isZone } from '../../engine/time/zone.ts'
import type { Settings } from '../../engine/workspace/schema.ts'

/** The workspace's present time, in its zone. Settings that the engine would refuse fall back to the real clock. */
export function clockOf({ now = '', timezone = 'UTC' }: Settings = {}): Time {
  const zone = isZone(timezone) ? timezone : 'UTC'
  return parseIso(now, zone)?.in(zone) ?? new Time(Date.now(), zone)
}
