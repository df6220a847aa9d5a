const setOf = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/))

export const voidElements = setOf('area base br col embed hr img input link meta param source track wbr')

/** Their content is text, up to their own end tag. */
export const rawTextElements = setOf('iframe noembed noframes script style textarea title xmp')

/** Browsers show their whitespace as it is. */
export const preformattedElements = setOf('listing plaintext pre textarea xmp')

/** Unless a stylesheet says otherwise, each starts a line and ends it. */
export const blockElements = setOf(`address article aside blockquote center dd details div dl dt fieldset figcaption
  figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre section summary table ul`)

export const tableElements = setOf('caption col colgroup tbody td tfoot th thead tr')

export const inlineElements = setOf(`a abbr audio b br button canvas cite code del em font i iframe img input ins kbd
  label mark option picture q s script select small span strong style sub sup svg textarea time u video`)
