import { expect, test } from 'vitest'
import { resultTable } from '../../../../testing/result-table.ts'
import { mapDataOf } from './marks.ts'
import { mapPlanOf } from './plan.ts'
import { layers, regionNamed } from './regions.ts'

test.each([
  ['countries', ['US', 'usa', 'United States'], 'United States of America'],
  ['countries', ['DE', 'DEU', 'germany'], 'Germany'],
  ['countries', ['UK', 'GB'], 'United Kingdom'],
  ['countries', ['Bosnia and Herzegovina'], 'Bosnia and Herz.'],
  ['countries', ['Ohio', '', '12'], undefined],
  ['us_states', ['DE', 'US-DE', 'delaware'], 'Delaware'],
  ['us_states', ['CA'], 'California'],
  ['us_states', ['TX'], 'Texas'],
  ['us_states', ['WY'], 'Wyoming'],
  ['us_states', ['Ontario', '-', ''], undefined],
])('in %s, %j is %s', (layer, names, expected) =>
  expect(names.map((name) => regionNamed(layer, name)?.properties.name)).toEqual(names.map(() => expected)),
)

test('each state has the code that starts with its letter', () => {
  const states = layers.us_states.filter(({ id }) => Number(id) <= 56)
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']
  const coded = letters.flatMap((first) =>
    letters.flatMap((second) => (regionNamed('us_states', first + second)?.properties.name[0] === first ? 1 : [])),
  )
  expect([states.length, coded.length]).toEqual([51, 51])
})

const layer = (name) => ({ field: 'place', name })

test.each([
  ['location', { type: 'looker_map' }, { fields: ['place'] }],
  ['string', { type: 'looker_map', mapLayer: layer('countries') }, { fields: ['place'], layer: 'countries' }],
  ['string', { type: 'looker_geo_choropleth', options: { map: 'usa' } }, { fields: ['place'], layer: 'us_states' }],
  ['string', { type: 'looker_map', options: { map: 'usa' } }, undefined],
  ['string', { type: 'looker_map', mapLayer: layer('uk_postcode_areas') }, undefined],
])('a %s on %j', (type, tile, plan) =>
  expect(mapPlanOf(resultTable(['place', 'count'], [], type), { options: {}, ...tile })).toEqual(plan),
)

test('regions are coloured by their numbers, and each has one row', () => {
  const table = resultTable(
    ['place', 'count'],
    [
      ['FR', 9],
      ['Peru', 1],
      ['France', 5],
      ['Atlantis', 20],
    ],
  )
  const tile = { type: 'looker_map', options: { map_value_colors: ['white', 'red'] } }
  const { marks, scale } = mapDataOf(table, { fields: ['place'], layer: 'countries' }, tile)
  expect(marks.map(({ region, colour }) => `${region.properties.name} ${colour}`).toSorted()).toEqual([
    'France #ff0000',
    'Peru #ffffff',
  ])
  expect(scale).toMatchObject({ least: '1', most: '9' })
})

test('points are as large as their numbers, and need a place on the globe', () => {
  const table = resultTable(
    ['place', 'count'],
    [
      ['51.5,-0.1', 1],
      ['10,20', 9],
      ['95,0', 3],
      [null, 3],
    ],
    'location',
  )
  const { marks } = mapDataOf(table, { fields: ['place'] }, { type: 'looker_map', options: {} })
  expect(marks.map(({ positions, radius }) => [...positions[0], radius])).toEqual([
    [20, 10, 12],
    [-0.1, 51.5, 6],
  ])
})
