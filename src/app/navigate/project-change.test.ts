import { expect, it } from 'vitest'
import { changed, inverseOf, obstacleTo } from './project-change.ts'

const workspace = {
  version: 1,
  dialect: 'liquid',
  entry: 'page.liquid',
  settings: { tables: { teas: { separator: ';' } } },
  files: { 'page.liquid': 'old', 'data/teas.csv': 'a;b', 'other.liquid': '' },
}
const change = {
  files: { 'page.liquid': 'new' },
  moves: [
    ['page.liquid', 'x/home.liquid'],
    ['data/teas.csv', 'data/tins.csv'],
  ],
}
const [after, inverse] = [changed(workspace, change), inverseOf(workspace, change)]

it("moves the entry and a table's options with their files, and takes it all back", () => {
  expect(after).toMatchObject({ entry: 'x/home.liquid', settings: { tables: { tins: { separator: ';' } } } })
  expect(after.files).toEqual({ 'x/home.liquid': 'new', 'data/tins.csv': 'a;b', 'other.liquid': '' })
  expect(changed(after, inverse)).toEqual(workspace)
})

it.each([
  [{ 'other.liquid': 'typed', 'data/tins.csv': 'c' }, undefined],
  [{ 'x/home.liquid': '\ufeffold' }, undefined],
  [{ 'x/home.liquid': 'typed' }, 'x/home.liquid'],
  [{ 'page.liquid': 'another' }, 'page.liquid'],
])('after %j, what blocks the undo is %s', (files, obstacle) => {
  expect(obstacleTo({ ...after, files: { ...after.files, ...files } }, inverse, change)).toBe(obstacle)
})
