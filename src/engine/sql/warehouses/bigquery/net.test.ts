import { expect, test } from 'vitest'
import { valueOf } from '../../../../testing/sql.ts'

test.each([
  ['192.168.0.1', '192.168.0.1'],
  ['::', '::'],
  ['::1', '::1'],
  ['1:0:0:2:0:0:0:3', '1:0:0:2::3'],
  ['A:B:C:D:E:0:1:2', 'a:b:c:d:e:0:1:2'],
  ['10:20::', '10:20::'],
  ['::ffff:1.2.3.4', '::ffff:1.2.3.4'],
  ['1.2.3.256', null],
  ['1::2::3', null],
  ['1:2:3', null],
])('the address %s', async (text, written) =>
  expect(await valueOf('bigquery', `NET.IP_TO_STRING(NET.SAFE_IP_FROM_STRING('${text}'))`)).toBe(written),
)
