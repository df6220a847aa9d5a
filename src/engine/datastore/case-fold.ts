// Case is ignored one character at a time, and never across the border of ASCII (so the Kelvin sign is no "k").
// That makes SQLite's own ASCII-only LIKE and NOCASE exact whenever the text looked for is ASCII.

export const isAscii = (text: string): boolean => /^\p{ASCII}*$/u.test(text)

function foldCharacter(character: string): string {
  if (character < '\x80') return character.toLowerCase()
  const candidates = [character.toUpperCase().toLowerCase(), character.toLowerCase()]
  return candidates.find((folded) => /^\P{ASCII}$/u.test(folded)) ?? character
}

export const foldCase = (text: string): string =>
  isAscii(text) ? text.toLowerCase() : text.replace(/\p{Changes_When_Casemapped}/gu, foldCharacter)

let spellings: Map<string, string> | undefined

/** Every character that folds as this one does, itself included. */
export function casesOf(character: string): string {
  if (!spellings) {
    spellings = new Map()
    for (let code = 0x41; code < 0x1f000; code++) {
      const candidate = String.fromCodePoint(code)
      if (!/\p{Changes_When_Casemapped}/u.test(candidate)) continue
      const folded = foldCharacter(candidate)
      spellings.set(folded, (spellings.get(folded) ?? '') + candidate)
    }
  }
  return spellings.get(foldCharacter(character)) ?? character
}
