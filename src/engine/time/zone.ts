const MINUTE = 60_000
const DAY = 86_400_000

/** An IANA name, or a fixed offset in minutes east of UTC. */
export type Zone = string | number

const formats = new Map<string, Intl.DateTimeFormat>()

function zoneName(zone: string, ms: number, style: 'longOffset' | 'short' | 'long', locale = 'en-US'): string {
  const key = `${zone} ${style} ${locale}`
  if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(locale, { timeZone: zone, timeZoneName: style }))
  const parts = formats.get(key)!.formatToParts(Math.max(-8e15, Math.min(ms, 8e15)))
  return parts.find((part) => part.type === 'timeZoneName')!.value
}

export function isZone(name: string): boolean {
  try {
    return name === 'UTC' || zoneName(name, 0, 'longOffset') !== ''
  } catch {
    return false
  }
}

function lookUpOffset(zone: string, ms: number): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d+):(\d+)/.exec(zoneName(zone, ms, 'longOffset')) ?? []
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes))
}

const offsetsAtMidnight = new Map<string, number>()

function offsetOnDay(zone: string, day: number): number {
  const key = `${zone} ${day}`
  if (offsetsAtMidnight.size > 20_000) offsetsAtMidnight.clear()
  if (!offsetsAtMidnight.has(key)) offsetsAtMidnight.set(key, lookUpOffset(zone, day * DAY))
  return offsetsAtMidnight.get(key)!
}

/** Minutes east of UTC at an instant. Intl is slow, so it is asked afresh only on days when the clocks change. */
export function offsetAt(zone: Zone, ms: number): number {
  if (typeof zone === 'number') return zone
  if (zone === 'UTC') return 0
  const day = Math.floor(ms / DAY)
  const offset = offsetOnDay(zone, day)
  return offset === offsetOnDay(zone, day + 1) ? offset : lookUpOffset(zone, ms)
}

/** The instant at which a zone's clocks show `wall`. A skipped time moves forward; a repeated one is the later. */
export function instantOf(wall: number, zone: Zone): number {
  const [before, after] = [offsetAt(zone, wall - DAY), offsetAt(zone, wall + DAY)]
  const offset = [after, before].find((guess) => offsetAt(zone, wall - guess * MINUTE) === guess) ?? before
  return wall - offset * MINUTE
}

export function offsetText(minutes: number, separator = ''): string {
  const [hours, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60]
  return `${minutes < 0 ? '-' : '+'}${String(hours).padStart(2, '0')}${separator}${String(rest).padStart(2, '0')}`
}

/** Each locale knows the abbreviations of its own region only. */
const abbreviatingLocales = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'ja-JP']

export function abbreviation(zone: Zone, ms: number): string {
  if (typeof zone === 'number') return ''
  for (const locale of abbreviatingLocales) {
    const name = zoneName(zone, ms, 'short', locale)
    if (/^[A-Z]+$/.test(name)) return name
  }
  return offsetText(offsetAt(zone, ms)).replace(/00$/, '')
}
