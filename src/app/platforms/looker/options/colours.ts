// A project's colours. They were chosen for Looker's white page, and must also show on a dark one.
import { colord, extend } from 'colord'
import contrast from 'colord/plugins/a11y'
import mixing from 'colord/plugins/mix'
import names from 'colord/plugins/names'
import { objectOr } from '../../../state/json-file.ts'
import { listOr } from './read.ts'

extend([contrast, mixing, names])

export const surfaces = { light: '#ffffff', dark: '#14181c' }

/** As hexadecimal, so that nothing else of the text reaches a style. */
export function colourOr(value: unknown): string | undefined {
  const colour = typeof value === 'string' ? colord(value.trim()) : undefined
  return colour?.isValid() ? colour.toHex() : undefined
}

export const coloursIn = (list: unknown): string[] => listOr(list).flatMap((colour) => colourOr(colour) ?? [])

export function faded(colour: string, opacity: number): string {
  const own = colord(colour)
  return own.alpha(own.alpha() * opacity).toHex()
}

export const isPale = (colour: string): boolean => colord(colour).luminance() > 0.85

/** Black or white, for text on this colour. */
export const inkOn = (background: string): string => (colord(background).luminance() > 0.3 ? '#1c2329' : '#ffffff')

/** The colour, made lighter or darker until it has this contrast with the background. */
export function visibleOn(background: string, colour: string, least: number): string {
  const own = colord(colour)
  if (own.alpha() === 0) return colour
  const steps = [0, 0.2, 0.4, 0.6, 0.8].map((share) => (share ? own.mix(inkOn(background), share) : own))
  return steps.find((step) => step.contrast(background) >= least)?.toHex() ?? inkOn(background)
}

/** A background as if it were ink on this surface: what is white in it gives way to the surface's own colour. */
export function tintOn(surface: string, colour: string): string {
  const [own, below] = [colord(colour).toRgb(), colord(surface).toRgb()]
  const white = Math.min(own.r, own.g, own.b)
  const channel = (name: 'r' | 'g' | 'b') => own[name] - white + (below[name] * white) / 255
  return colord({ r: channel('r'), g: channel('g'), b: channel('b'), a: own.a }).toHex()
}

/** The colour at a share of the way from the first of `stops` to the last. */
export function along(stops: string[], share: number): string {
  const place = Math.min(1, Math.max(0, share)) * (stops.length - 1)
  const [from, rest] = [stops[Math.floor(place)]!, place % 1]
  return rest ? colord(from).mix(stops[Math.ceil(place)]!, rest).toHex() : from
}

/** The colours that a `color_application` spells out. */
export function customColours(application: unknown): { colours: string[]; isScale: boolean } {
  const { custom, options } = objectOr(application)
  const { colors, stops } = objectOr(custom)
  const colours = coloursIn(stops ? listOr(stops).map((stop) => objectOr(stop).color) : colors)
  return { colours: objectOr(options).reverse === true ? colours.toReversed() : colours, isScale: Boolean(stops) }
}
