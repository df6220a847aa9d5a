// Which colour each series has.
import { objectOr } from '../../../state/json-file.ts'
import { along, colourOr, coloursIn, customColours, isPale } from './colours.ts'
import { listOr, optionFor, type Options } from './read.ts'

const hexes = (text: string): string[] => text.split(' ').map((digits) => `#${digits}`)

/** Looker's default. Authors pick some series' colours to go with it. */
export const shoreline = hexes('1a73e8 12b5cb e52592 e8710a f9ab00 7cb342 9334e6 80868b 079c98 a8a116 ea4335 ff8168')

/** Looker's own palettes, by `palette_id`. An instance's own are kept there, and cannot be known. */
const builtIn = new Map(
  Object.entries({
    '5d189dfc-4f46-46f3-822b-bfb0b61777b1': shoreline,
    'fb7bb53e-b77b-4ab6-8274-9d420d3d73f3': hexes(
      '3eb0d5 b1399e c2dd67 592ec2 4276be 72d16d ffd95f b32f37 9174f0 e57947 75e2e2 fbb555',
    ),
    looker_classic: hexes('62bad4 a9c574 929292 9fdee0 1f3e5a 90c8ae 92818d c5c6a6 82c2ca cee0a0 928fb4 9fc190'),
    santa_cruz: hexes('5245ed ed6168 1ea8df 353b49 49cec1 b3a0dd db7f2a 706080 a2dcf3 776fdf e9b404 635189'),
    mixed_pastels: hexes('8dd3c7 ffed6f bebada fb8072 80b1d3 fdb462 b3de69 fccde5 d9d9d9 bc80bd ccebc5 a3a3ff'),
  }),
)

/** `color_application` comes before the older `colors`, which may be a name such as "palette: Santa Cruz". */
function paletteOf({ color_application: application, colors }: Options, count: number): string[] {
  const { colours, isScale } = customColours(application)
  if (isScale && colours.length > 0) {
    // An end that is nearly white would not show.
    const [from, to] = [isPale(colours[0]!) ? 0.25 : 0, isPale(colours.at(-1)!) ? 0.75 : 1]
    if (count === 1) return [colours.findLast((colour) => !isPale(colour)) ?? colours[0]!]
    return Array.from({ length: count }, (_, at) => along(colours, from + ((to - from) * at) / (count - 1)))
  }
  const { palette_id: id, options } = objectOr(application)
  const named = builtIn.get(String(id)) ?? []
  const older = String(listOr(colors)[0]).toLowerCase().replace('palette: ', '').replaceAll(' ', '_')
  const candidates = [
    colours,
    objectOr(options).reverse === true ? named.toReversed() : named,
    coloursIn(colors),
    builtIn.get(older) ?? [],
  ]
  return candidates.find(({ length }) => length > 0) ?? shoreline
}

/** A colour for each series, given the names that `series_colors` may know it by. */
export function seriesColours(names: string[][], options: Options): string[] {
  const palette = paletteOf(options, names.length)
  const chosen = names.map((own) => colourOr(optionFor(options.series_colors, own)))
  // A series does not take a colour that another was given, while the palette has some to spare.
  const spare = palette.slice(names.length).filter((colour) => !chosen.includes(colour))
  return chosen.map((colour, at) => {
    // Each time the palette is used up, it comes again in another shade.
    const [round, own] = [Math.floor(at / palette.length) % 3, palette[at % palette.length]!]
    const usual = round === 0 ? own : along([own, round === 1 ? '#ffffff' : '#000000'], 0.4)
    return colour ?? (chosen.includes(usual) ? spare.shift() : undefined) ?? usual
  })
}
