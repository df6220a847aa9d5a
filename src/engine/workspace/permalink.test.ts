import { deflateRawSync, inflateRawSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodePermalink, encodePermalink } from './links.ts'
import { archive } from './sample-archive.ts'

const workspace = {
  version: 1,
  dialect: 'liquid',
  title: 'Thé',
  files: { 'template.liquid': '{{ a }} 😀', 'data/a.csv': { base64: 'YQ==' } },
}

test('any workspace survives the trip', () => {
  const text = fc.string({ unit: 'binary' })
  const settings = fc.record({ timezone: text, other: fc.jsonValue() })
  const files = fc.dictionary(
    text,
    fc.oneof(text, fc.constantFrom(...Object.values(archive)), fc.record({ base64: fc.base64String() })),
  )
  fc.assert(
    fc.property(
      fc.record({ version: fc.constant(1), dialect: text, title: text, settings, files }),
      fc.boolean(),
      (any, short) => {
        expect(JSON.stringify(decodePermalink(encodePermalink(any, { short })))).toBe(JSON.stringify(any))
      },
    ),
    { seed: 3 },
  )
})

test('the format is base64url of raw deflate, as other tools write and read it', () => {
  expect(JSON.parse(inflateRawSync(Buffer.from(encodePermalink(workspace).slice(4), 'base64url')))).toEqual(workspace)
  expect(
    decodePermalink(`https://example.test/x/#v1/${deflateRawSync(JSON.stringify(workspace)).toString('base64url')}`),
  ).toEqual(workspace)
})

test('a frozen version 1 link opens', () => {
  expect(
    decodePermalink(
      '#v1/q1YqSy0qzszPU7Iy1FFKyUzMSU0uUbJSysksLM1MUdJRKsksyUkFCoRkHF4J5KZl5qQWK1lVK5Wk5hbkJJak6kFVWilVVyskKtTWKnyYP6MBqDIlsSRRP1EvubgMpDwpsTjVzASoKjLQ1laptrYWAA',
    ),
  ).toEqual(workspace)
})

test('a link of the LiquidJS playground opens', () => {
  const [template, context] = ['{{ a }} é?>', '{ "a": "😀" }']
  const fragment = `${Buffer.from(template).toString('base64')},${Buffer.from(context).toString('base64')}`
  for (const link of [`https://example.test/playground.html#${fragment}`, `#${encodeURIComponent(fragment)}`])
    expect(decodePermalink(link)).toEqual({
      version: 1,
      dialect: 'liquidjs',
      files: { 'template.liquid': template, 'context.json': context },
    })
})

test('a link cut off anywhere says so', () => {
  const link = encodePermalink(workspace)
  for (let length = 4; length < link.length - 2; length++)
    expect(() => decodePermalink(link.slice(0, length))).toThrow('cut off or damaged')
})

test('a link from a newer format says so', () => {
  expect(() => decodePermalink('#v2/abc')).toThrow('format version 2, which is newer')
})

test('inflating stops at the limit', () => {
  expect(() => decodePermalink(`#v1/${deflateRawSync(Buffer.alloc(30e6, 32)).toString('base64url')}`)).toThrow(
    'limit of 20 MB',
  )
})
