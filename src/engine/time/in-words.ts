const plural = (count: number, unit: string): string => `${count} ${unit}${count === 1 ? '' : 's'}`

/** A length of time as Rails words it. */
export function inWords(seconds: number, withSeconds: boolean): string {
  const minutes = Math.round(seconds / 60)
  if (withSeconds && seconds < 60) {
    const bound = [5, 10, 20].find((limit) => seconds < limit)
    return bound ? `less than ${bound} seconds` : seconds < 40 ? 'half a minute' : 'less than a minute'
  }
  const [hour, day, month, year] = [60, 1440, 43_200, 525_600]
  if (minutes < 45) return minutes === 0 ? 'less than a minute' : plural(minutes, 'minute')
  if (minutes < day) return `about ${plural(Math.round(minutes / hour), 'hour')}`
  if (minutes < month) return plural(minutes < 42 * hour ? 1 : Math.round(minutes / day), 'day')
  if (minutes < year) return `${minutes < 2 * month ? 'about ' : ''}${plural(Math.round(minutes / month), 'month')}`
  const [years, part] = [Math.floor(minutes / year), (minutes % year) / year]
  return part < 0.75
    ? `${part < 0.25 ? 'about' : 'over'} ${plural(years, 'year')}`
    : `almost ${plural(years + 1, 'year')}`
}
