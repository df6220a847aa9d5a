// The countries and the states of the USA, and the names and codes that they go by.
import countryCodes from 'i18n-iso-countries/codes.json'
import { feature } from 'topojson-client'
import usAtlas from 'us-atlas/states-10m.json'
import worldAtlas from 'world-atlas/countries-110m.json'

export type Region = GeoJSON.Feature<GeoJSON.Geometry, { name: string }>
type Topology = Parameters<typeof feature>[0]

function regionsOf(atlas: unknown, name: string): Region[] {
  const topology = atlas as Topology
  return (feature(topology, topology.objects[name]!) as unknown as { features: Region[] }).features
}

export const layers = {
  countries: regionsOf(worldAtlas, 'countries').filter(({ properties }) => properties.name !== 'Antarctica'),
  us_states: regionsOf(usAtlas, 'states'),
}

export type Layer = keyof typeof layers

/** Postal codes by FIPS number. A dash stands for a number that no state has. */
const stateCodes =
  `- AL AK - AZ AR CA - CO CT DE DC FL GA - HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY
  NC ND OH OK OR PA - RI SC SD TN TX UT VT VA - WA WV WI WY`.split(/\s+/)

const countryNames = new Intl.DisplayNames('en', { type: 'region' })
const otherNames: Record<string, string[]> = {
  GB: ['UK', 'Great Britain'],
  RU: ['Russian Federation'],
  CZ: ['Czech Republic'],
  KR: ['Republic of Korea'],
  CD: ['Democratic Republic of the Congo'],
  CI: ['Ivory Coast'],
  VN: ['Viet Nam'],
}

function namesOf(layer: Layer, { id, properties }: Region): string[] {
  if (layer === 'us_states') {
    const code = stateCodes[Number(id)]
    return code ? [properties.name, code, `US-${code}`] : []
  }
  const [short, long] = countryCodes.find((codes) => codes[2] === id) ?? []
  return short
    ? [properties.name, short, long!, countryNames.of(short)!, ...(otherNames[short] ?? [])]
    : [properties.name]
}

const keyOf = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replaceAll('&', 'and')
    .replace(/[^a-z]/g, '')

const indexes = new Map<Layer, Map<string, Region>>()

export function regionNamed(layer: Layer, name: string): Region | undefined {
  if (!indexes.has(layer)) {
    const entries = layers[layer].flatMap((region) =>
      namesOf(layer, region).map((own) => [keyOf(own), region] as const),
    )
    indexes.set(layer, new Map(entries))
  }
  return indexes.get(layer)!.get(keyOf(name))
}
