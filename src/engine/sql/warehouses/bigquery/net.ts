// BigQuery's functions on IP addresses and URLs. An address is 4 or 16 bytes, here in hexadecimal.
import { declare, js } from '../../lower/forms.ts'
import type { Declarations } from '../../lower/warehouse.ts'
import { bytesOf, hexOf } from '../../runtime/text.ts'

const hex = (number: number, digits: number): string => number.toString(16).padStart(digits, '0')

function readVersion4(text: string): string | undefined {
  const parts = /^\d{1,3}(\.\d{1,3}){3}$/.test(text) ? text.split('.').map(Number) : []
  return parts.length > 0 && parts.every((part) => part < 256) ? hexOf(parts) : undefined
}

function readVersion6(text: string): string | undefined {
  const spelled = text.replace(/\d+(\.\d+){3}$/, (end) => readVersion4(end)?.replace(/^.{4}/, '$&:') ?? end)
  const halves = spelled.split('::').map((half) => (half ? half.split(':') : []))
  const [first = [], last = []] = halves
  const missing = 8 - first.length - last.length
  const fits = halves.length === 2 ? missing > 0 : halves.length === 1 && missing === 0
  if (!fits || !halves.flat().every((group) => /^[\da-f]{1,4}$/i.test(group))) return undefined
  const groups = [...first, ...Array.from({ length: missing }, () => '0'), ...last]
  return groups.map((group) => hex(Number.parseInt(group, 16), 4)).join('')
}

const readAddress = (text: string): string | undefined => readVersion4(text) ?? readVersion6(text)

function fail(cause: string): never {
  throw new Error(cause)
}

function addressText(bytes: string): string {
  if (bytes.length === 8) return bytesOf(bytes).join('.')
  if (bytes.length !== 32) fail('an address has 4 or 16 bytes')
  if (/^0{20}f{4}/i.test(bytes)) return `::ffff:${addressText(bytes.slice(24))}`
  const text = bytes
    .match(/.{4}/g)!
    .map((group) => group.replace(/^0{1,3}/, ''))
    .join(':')
  const [longest] = [...text.matchAll(/\b0(:0)+\b/g)].toSorted((a, b) => b[0].length - a[0].length)
  if (!longest) return text
  const [before, after] = [text.slice(0, longest.index), text.slice(longest.index + longest[0].length)]
  return `${before || ':'}${after || ':'}`
}

function maskOf(size: number, bits: number): number[] {
  if (size !== 4 && size !== 16) fail('an address has 4 or 16 bytes')
  if (bits < 0 || bits > size * 8) fail(`the prefix must have 0 to ${size * 8} bits`)
  return Array.from({ length: size }, (_, at) => (0xff00 >> Math.max(0, Math.min(8, bits - at * 8))) & 0xff)
}

export const netFunctions: Declarations = {
  'NET.IP_FROM_STRING': declare(
    "TO_HEX(NET.IP_FROM_STRING('10.0.1.255'))",
    '0a0001ff',
    js('text -> bytes', (text) => readAddress(text) ?? fail(`"${text}" is not an IP address`)),
  ),
  'NET.SAFE_IP_FROM_STRING': declare("NET.SAFE_IP_FROM_STRING('10.0.1')", null, js('text -> bytes', readAddress)),
  'NET.IP_TO_STRING': declare(
    "NET.IP_TO_STRING(NET.IP_FROM_STRING('FE80:0:0:0:0:0:0:01'))",
    'fe80::1',
    js('bytes -> text', addressText),
  ),
  'NET.IPV4_TO_INT64': declare(
    "NET.IPV4_TO_INT64(NET.IP_FROM_STRING('0.0.1.2'))",
    258,
    js('bytes -> int', (bytes) => (bytes.length === 8 ? Number.parseInt(bytes, 16) : fail('it needs 4 bytes'))),
  ),
  'NET.IPV4_FROM_INT64': declare(
    'NET.IP_TO_STRING(NET.IPV4_FROM_INT64(258))',
    '0.0.1.2',
    js('int -> bytes', (number) =>
      number >= -(2 ** 31) && number < 2 ** 32 ? hex(number >>> 0, 8) : fail(`${number} is no address of 4 bytes`),
    ),
  ),
  'NET.IP_NET_MASK': declare(
    'NET.IP_TO_STRING(NET.IP_NET_MASK(4, 20))',
    '255.255.240.0',
    js('int, int -> bytes', (size, bits) => hexOf(maskOf(size, bits))),
  ),
  'NET.IP_TRUNC': declare(
    "NET.IP_TO_STRING(NET.IP_TRUNC(NET.IP_FROM_STRING('10.1.2.3'), 16))",
    '10.1.0.0',
    js('bytes, int -> bytes', (bytes, bits) =>
      hexOf(maskOf(bytes.length / 2, bits).map((mask, at) => mask & bytesOf(bytes)[at]!)),
    ),
  ),
  'NET.HOST': declare(
    "NET.HOST('https://ann@pies.example:8080/plum')",
    'pies.example',
    js(
      'text -> text',
      (url) => /^(?:(?:[a-z][\w+.-]*:)?\/\/)?(?:[^/?#]*@)?(\[[^\]]*\]|[^:/?#]*)/i.exec(url.trim())![1] || null,
    ),
  ),
}
