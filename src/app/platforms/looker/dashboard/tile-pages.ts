// The pages that stand in the tiles' frames.
import { objectOr } from '../../../state/json-file.ts'
import type { State } from '../../../state/store.ts'
import { colourOr, inkOn, visibleOn } from '../options/colours.ts'
import type { Look } from '../options/conditional-formats.ts'
import { alignmentOr, numberOr, optionFor, type Options } from '../options/read.ts'
import type { TableColumn } from '../table/table-columns.ts'
import { hasOwnColours, themeStyle } from '../table/table-html.ts'

const shared = `
  html { height: 100%; font: 13px/1.45 Inter, system-ui, sans-serif; color: var(--text); scrollbar-width: thin }
  body { box-sizing: border-box; display: grid; align-content: safe center; grid-template-columns: 100%; min-height: 100%; margin: 0 }
  a { color: var(--link); text-decoration: none } hr { border: 0; border-top: 1px solid #8886 }
  img { max-width: 100% } img:not([src^="data:"]) { color: transparent }
  h1, h2, h3, h4, p { margin: .2em 0 } h1 { font-size: 20px } h2 { font-size: 17px } h1, h2, h3 { font-weight: 500 }`

/** A project's colours are meant for white. In the dark they keep their hue, and swap light for dark. */
const darkened = `body { color: #000; filter: invert(.91) hue-rotate(180deg) } img { filter: invert(1) hue-rotate(180deg) }
  a { color: #0b7a75 }`

const page = (html: string, theme: State['theme'], css: string): string =>
  `<style>${themeStyle(theme)}${shared}${theme === 'dark' && hasOwnColours(html) ? darkened : ''}${css}</style><div>${html}</div>`

const textStyle = `
  html { background: var(--total) } body { padding: 0 6px }
  .title { font-size: 19px; font-weight: 500; text-align: center } .subtitle { font-size: 14px; text-align: center; color: color-mix(in srgb, currentcolor 80%, transparent) }
  .button { display: inline-block; padding: 6px 16px; border: 1px solid; border-radius: 6px; font-weight: 600 }
  @media (height < 50px) { html { line-height: 1.15 } .title { font-size: 17px } .subtitle { font-size: 13px } h1, h2, h3, h4, p { margin: 0 } }`

const remoteImages = 'img:not([src^="data:"])'
const pictureSign = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20" fill="none" stroke="#8a949e" stroke-width="1.5"><rect x="2" y="3" width="16" height="14" rx="2"/><path d="m3 15 5-6 4 4 2-2 4 4"/></svg>',
)

/** A remote image that may not load would show as a broken one. Among values, a sign keeps its place. */
const imageStyle = (loadsRemote: boolean): string =>
  loadsRemote ? '' : `${remoteImages} { content: url("data:image/svg+xml,${pictureSign}"); object-fit: scale-down }`

export const textPage = (html: string, theme: State['theme'], loadsRemote: boolean): string =>
  page(html, theme, loadsRemote ? textStyle : `${textStyle} ${remoteImages} { visibility: hidden }`)

/** A number is as large as its tile allows. Anything longer is the project's own design, often under a tall spacer. */
export function valuePage(
  html: string,
  theme: State['theme'],
  { background, colour }: Look,
  loadsRemote: boolean,
): string {
  const { length } = html.replace(/<[^>]*>/g, '').trim()
  // A size in percent is meant as a share of Looker's large number.
  const textSize = /font-size:\s*\d\d%/.test(html) ? 'clamp(14px, min(17vh, 4vw), 24px)' : '14px'
  const css =
    length > 24
      ? `body { font-size: ${textSize} } body > div > div:empty { max-height: 0 }`
      : `html { overflow: hidden } body { height: 100%; align-content: center; font-size: min(34px, 64vh, ${Math.round(150 / Math.max(length, 4))}vw) }`
  const colours = `html { background: ${background ?? 'var(--page)'}; color: ${colour ?? 'var(--text)'} }`
  return page(
    html,
    background ? 'light' : theme,
    `${colours} body { line-height: 1.25; text-align: center } ${css} ${imageStyle(loadsRemote)}`,
  )
}

const tableStyle = `
  html { scrollbar-width: thin; --dimension: var(--total); --measure: var(--total); --calculation: var(--total) }
  #result { font-size: 12px } [data-sort] { cursor: auto }
  [data-cell] { background-repeat: no-repeat; background-position: left; background-origin: content-box }
  #result [data-cell]:not(:hover) { text-decoration-color: transparent }`

const rowNumbers = `
  #result > * > tr::before { content: ''; display: table-cell; width: 1px; padding: 5px 4px 5px 10px; border-bottom: 1px solid var(--line);
    color: #888; font-size: 11px; text-align: right; vertical-align: middle }
  #result > tbody > tr:not(.subtotal) { counter-increment: row } #result > tbody > tr:not(.subtotal)::before { content: counter(row) }
  #result > :not(tbody) > tr::before, #result .subtotal::before { background: var(--dimension) }`

const recordStyle = `
  #result > thead { display: none } #result [data-cell] { white-space: normal; overflow-wrap: anywhere; vertical-align: top }
  #result [data-cell]:first-child { width: 45%; opacity: .75 }`

/** A header stands as its column's cells do, unless all headers are centred. */
function headerAlignments(columns: TableColumn[], options: Options): string[] {
  return columns.flatMap(({ header }, at) => {
    const own = alignmentOr(objectOr(optionFor(options.series_text_format, [header.name])).align)
    const align = options.header_text_alignment === 'center' ? 'center' : own
    return align ? `#result > thead > tr:last-child > :nth-child(${at + 1}) { text-align: ${align} }` : []
  })
}

function fontSize(part: string, written: unknown): string {
  const size = numberOr(written) ?? 0
  return size >= 8 && size <= 32 ? `#result > ${part} { font-size: ${size}px }` : ''
}

interface TableLook {
  columns: TableColumn[]
  options: Options
  isRecord: boolean
  /** A light table on a dark page. */
  isDarkened: boolean
  loadsRemote: boolean
}

/** A tile's order is that of its LookML, so its headers do not sort. */
export function tablePage(html: string, { columns, options, isRecord, isDarkened, loadsRemote }: TableLook): string {
  const [background, ink] = [colourOr(options.header_background_color), colourOr(options.header_font_color)]
  const css = [
    tableStyle,
    imageStyle(loadsRemote),
    isRecord && recordStyle,
    ...headerAlignments(columns, options),
    fontSize('thead', options.header_font_size),
    fontSize(':not(thead)', options.rows_font_size),
    options.show_row_numbers === true && options.transpose !== true && rowNumbers,
    options.truncate_text === false && '[data-cell]:not(.number) { white-space: normal }',
    options.table_theme === 'gray' && '#result > tbody > tr:nth-child(even) { background: var(--total) }',
    background &&
      `#result > thead { --dimension: ${background}; --measure: ${background}; --calculation: ${background};
        color: ${ink ? visibleOn(background, ink, 3) : inkOn(background)} }`,
    isDarkened && `html { filter: invert(.91) hue-rotate(180deg) } img { filter: invert(1) hue-rotate(180deg) }`,
  ]
  return `${html.replace(/<button data-sort="\d+"/g, '$& disabled')}<style>${css.filter(Boolean).join('\n')}</style>`
}
