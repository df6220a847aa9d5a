import { expect, test } from 'vitest'
import { seriesColours } from './palettes.ts'

const scale = (...colours) => ({ color_application: { custom: { stops: colours.map((color) => ({ color })) } } })

test.each([
  [{}, ['#1a73e8', '#12b5cb']],
  [{ colors: ['red', 'blue'] }, ['#ff0000', '#0000ff']],
  [{ colors: ['palette: Santa Cruz'] }, ['#5245ed', '#ed6168']],
  [{ colors: ['red'], color_application: { palette_id: 'looker_classic' } }, ['#62bad4', '#a9c574']],
  [{ colors: ['red', 'blue'], color_application: { palette_id: 'acme-categorical-0' } }, ['#ff0000', '#0000ff']],
  [{ color_application: { palette_id: 'santa_cruz', options: { reverse: true } } }, ['#635189', '#e9b404']],
  [{ color_application: { palette_id: 'santa_cruz', custom: { colors: ['red', 'blue'] } } }, ['#ff0000', '#0000ff']],
  [{ series_colors: { b: 'red' } }, ['#1a73e8', '#ff0000']],
  [{ series_colors: { b: '#1A73E8' } }, ['#e52592', '#1a73e8']],
  [scale('red', 'blue'), ['#ff0000', '#0000ff']],
  [scale('black', 'white'), ['#000000', '#b9b9b9']],
  [{ colors: ['black'] }, ['#000000', '#5e5e5e']],
])('two series under %j', (options, colours) => expect(seriesColours([['a'], ['b']], options)).toEqual(colours))

test.each([[scale('blue', 'white')], [scale('white', 'blue')]])('one series on a scale is not white: %j', (options) =>
  expect(seriesColours([['a']], options)).toEqual(['#0000ff']),
)
