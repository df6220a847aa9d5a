// Rewrites the ways of spelling text in XML that SheetJS would misread without a word.

/** SheetJS keeps only 16 bits of a character that is written as a number, which loses every emoji. */
export const withWholeCharacters = (xml: string): string =>
  xml.replace(/<!\[CDATA\[[^]*?(?:\]\]>|$)|&#(x[\da-f]{5,8}|\d{5,8});/gi, (written, number?: string) => {
    const code = Number(`0${number}`)
    return code > 0xffff && code <= 0x10ffff ? String.fromCodePoint(code) : written
  })

/** Within a run of formatted text, SheetJS skips a CDATA section. */
const withoutCdata = (xml: string): string =>
  xml.replace(/<!\[CDATA\[([^]*?)(?:\]\]>|$)/g, (_, text: string) =>
    text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`),
  )

/** SheetJS reads a cell's first plain text or else its runs, so the first of several texts becomes a run. */
const withRunsAlone = (xml: string): string =>
  xml.replace(/(<(\w+:)?(?:si|is)>\s*)(<\2t\b[^<>]*(?:\/>|>[^<]*<\/\2t>))(?=\s*<\2[rt][\s>])/g, '$1<$2r>$3</$2r>')

export const withWholeTexts = (xml: string): string => withRunsAlone(withWholeCharacters(withoutCdata(xml)))
