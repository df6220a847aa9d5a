import { expect, test } from 'vitest'
import { listenFailure, mistakeInHost, originsOf, withoutBrackets } from './host.ts'

test.each(['localhost', '0.0.0.0', '0', '::', '[::1]', 'my-laptop.local'])('--host takes %s', (host) => {
  expect(mistakeInHost(withoutBrackets(host))).toBeUndefined()
})

test.each([
  ['', 'Alone, it serves on every address.'],
  ['themes/shop', 'Alone, it serves on every address.'],
  ['8080', 'For the port, write --port 8080.'],
  ['http://localhost:8080/', 'For the port, write --port 8080.'],
])('--host refuses %j', (host, advice) => {
  expect(mistakeInHost(host)).toBe(`--host takes a name or an IP address of this computer, not "${host}". ${advice}`)
})

test.each([
  ['EADDRINUSE', 'Port 80 is in use. Choose another with --port.'],
  ['EACCES', 'Port 80 needs more rights. Choose another with --port.'],
  ['ENOTFOUND', '"shop" is no address of this computer. --host alone serves on every one.'],
  ['EMFILE', 'As the system says'],
])('a server that fails with %s says why', (code, message) => {
  expect(listenFailure(Object.assign(new Error('As the system says'), { code }), 'shop', 80)).toBe(message)
})

const interfaces = {
  lo: [{ address: '127.0.0.1', family: 'IPv4', internal: true }],
  wifi: [
    { address: '192.0.2.7', family: 'IPv4', internal: false },
    { address: 'fe80::7', family: 'IPv6', internal: false },
  ],
}

test.each([
  ['0.0.0.0', '0.0.0.0', 'http://127.0.0.1:80', ['http://192.0.2.7:80']],
  ['::', '::', 'http://127.0.0.1:80', ['http://192.0.2.7:80']],
  ['localhost', '127.0.0.1', 'http://localhost:80', []],
  ['::1', '::1', 'http://[::1]:80', []],
])('a server on %s gives addresses that open', (host, address, own, others) => {
  expect(originsOf(host, { address, port: 80 }, interfaces)).toEqual({ own, others })
})
