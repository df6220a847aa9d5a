// A text that a regular expression matches, so that a column which is searched holds something to find.

const piece = /\\(.)|\[(\^?)((?:\\.|[^\]\\])*)\]|\(\?(?:[a-z]+\)|P?<\w+>|:)|([*?])\??|\+\??|\{(\d+)(?:,\d*)?\}|(.)/gs
const classes: Record<string, string> = { d: '4', w: 'a', s: ' ', S: 'a', D: 'a', W: '-', b: '', n: ' ' }

/** A letter or a digit other than 0 where the set has them, so that what is extracted reads as a name or a number. */
function memberOf(set: string): string {
  if (set.includes('a-z')) return 'a'
  return set.includes('0-9') ? '4' : (classes[/^\\(.)/.exec(set)?.[1] ?? ''] ?? set.replace(/^\\/, '')[0] ?? '')
}

/** It takes the first of each choice and the fewest of each repeat. Nothing if no literal text is left. */
export function exampleOf(pattern: string): string | undefined {
  const groups = [{ atoms: [] as string[], isDone: false }]
  for (const [whole, escaped, negation, set, optional, count, plain] of pattern.slice(0, 500).matchAll(piece)) {
    const group = groups.at(-1)!
    if (plain === '(' || (whole.startsWith('(?') && !whole.endsWith(')'))) groups.push({ atoms: [], isDone: false })
    else if (plain === ')' && groups.length > 1) {
      groups.pop()
      if (!groups.at(-1)!.isDone) groups.at(-1)!.atoms.push(group.atoms.join(''))
    } else if (group.isDone || plain === '^' || plain === '$') continue
    else if (plain === '|') group.isDone = true
    else if (escaped) group.atoms.push(classes[escaped] ?? escaped)
    else if (set !== undefined) group.atoms.push(negation ? (/a/.test(set) ? '4' : 'a') : memberOf(set))
    else if (optional) group.atoms.splice(-1, 1, '')
    else if (count) group.atoms.push((group.atoms.pop() ?? '').repeat(Math.min(40, Number(count))).slice(0, 200))
    else if (plain) group.atoms.push(plain === '.' ? 'a' : plain)
  }
  return groups[0]!.atoms.join('').slice(0, 200) || undefined
}

/** The first group, or else the last set of characters: the part that varies. */
const [firstGroup, lastSet] = [
  /(?<!\\)\((?!\?)[^()]*(?<!\\)\)[*+?]?/,
  /(\[(?:\\.|[^\]\\])*\]|\\[dwS]|(?<!\\)\.)[*+](?![^[\]]*(\]|\\[dwS])[*+])/,
]

/** A pattern for LIKE that the regular expression finds something in: `wanted`, where that is given. */
export function likePatternOf(pattern: string, wanted?: string): string | undefined {
  const short = pattern.slice(0, 500)
  const part = wanted === undefined ? undefined : (firstGroup.exec(short) ?? lastSet.exec(short))
  const [before, after] = part ? [short.slice(0, part.index), short.slice(part.index + part[0].length)] : [short, '']
  const [lead = '', tail = ''] = [exampleOf(before), exampleOf(after)]
  const gap = part?.[0].startsWith('( ') ? ' ' : ''
  const example = part ? (wanted!.startsWith(lead) ? '' : lead + gap) + wanted + tail : lead
  const [start, end] = [/^\(*\^/.test(pattern) ? '' : '%', /\$\)*$/.test(pattern) ? '' : '%']
  return example ? start + example + end : undefined
}

/** A date format of PostgreSQL, Redshift or Snowflake as one of strftime. */
export function strftimeOf(format: string): string {
  if (format.includes('%')) return format.replaceAll('%i', '%M').replace(/%E[\d*]S/g, '%S')
  const codes: Record<string, string> = {
    YYYY: 'Y',
    YY: 'y',
    MON: 'b',
    MM: 'm',
    DD: 'd',
    HH24: 'H',
    HH: 'H',
    MI: 'M',
    SS: 'S',
  }
  return format
    .replaceAll('"', '')
    .replace(/YYYY|YY|MON|MM|DD|HH24|HH|MI|SS/gi, (code) => `%${codes[code.toUpperCase()]}`)
}
