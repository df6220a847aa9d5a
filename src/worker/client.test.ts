import { expose } from 'comlink'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { loadFailureMessage } from '../engine/base/load-failure.ts'
import { EngineClient } from './client.ts'

/** A thread that echoes the template, hangs in the phase that the template names, or throws. */
function fakeEngine() {
  const seen = { threads: 0, updates: [], crashes: [] }
  const client = new EngineClient((onCrash) => {
    seen.crashes.push(onCrash)
    const { port1, port2 } = new MessageChannel()
    let announce
    seen.threads++
    const service = {
      listen: (listener) => void (announce = listener),
      async run(id, { changed }, overlong = []) {
        const template = changed.get('template.liquid')
        if (template !== 'hang loading') await announce({ runId: id })
        if (template === 'hang in a step' && overlong.includes('slow')) return { result: { output: 'the rest' }, ms: 1 }
        if (template === 'hang in a step') await announce({ runId: id, step: { key: 'slow' } })
        seen.updates.push(changed)
        if (template === 'throw') throw new Error('Out of memory')
        return template?.startsWith('hang') ? new Promise(() => {}) : { result: { output: template }, ms: 1 }
      },
    }
    expose(service, port2)
    return { endpoint: port1, stop: () => port1.close() }
  })
  const run = (template, more) =>
    client.run({ version: 1, dialect: 'liquid', files: { 'template.liquid': template, 'data/a.csv': 'a', ...more } })
  const started = async (count) => {
    while (seen.updates.length < count) await new Promise(setImmediate)
  }
  return { run, seen, started }
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }))
afterEach(() => void vi.useRealTimers())

test('the latest edit wins, and unchanged files are not sent again', async () => {
  const { run, seen } = fakeEngine()
  const outcomes = await Promise.all(['a', 'b', 'c'].map((template) => run(template)))
  expect(outcomes.map((outcome) => outcome?.result.output)).toEqual(['a', undefined, 'c'])
  expect(seen.updates[1]).toEqual(new Map([['template.liquid', 'c']]))
})

test.each([
  ['hang rendering', 5500, '5 s'],
  ['hang loading', 60_000, '60 s'],
])('the watchdog ends a thread that does not answer: %s', async (template, ms, limit) => {
  const { run, seen, started } = fakeEngine()
  const outcome = run(template)
  await started(1)
  vi.advanceTimersByTime(ms)
  expect((await outcome).result.diagnostics).toMatchObject([{ code: 'limit', message: expect.stringContaining(limit) }])
  expect((await run('fine')).result.output).toBe('fine')
  expect(seen.threads).toBe(2)
  expect([...seen.updates[1]][1]).toEqual(['data/a.csv', 'a'])
})

test('an edit does not wait for the whole limit', async () => {
  const { run, started } = fakeEngine()
  const stuck = run('hang rendering')
  await started(1)
  const mended = run('fine')
  vi.advanceTimersByTime(510)
  expect([await stuck, (await mended).result.output]).toEqual([undefined, 'fine'])
})

test('a thread is given longer where a new one would have many files to parse', async () => {
  const { run, seen, started } = fakeEngine()
  const many = Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [`${at}.liquid`, '']))
  void run('hang rendering', many)
  await started(1)
  const mended = run('fine', many)
  vi.advanceTimersByTime(1400)
  expect(seen.threads).toBe(1)
  vi.advanceTimersByTime(200)
  expect((await mended).result.output).toBe('fine')
})

test.each([
  ['Out of memory', 'internal', 'The engine stopped unexpectedly: Out of memory'],
  ['Failed to fetch dynamically imported module: https://a.test/b.js', 'load', loadFailureMessage],
  ['error loading dynamically imported module: https://a.test/b.js', 'load', loadFailureMessage],
  ['Importing a module script failed.', 'load', loadFailureMessage],
])('a thread that crashes ends its run, and a new one gets every file: %s', async (cause, code, message) => {
  const { run, seen, started } = fakeEngine()
  const outcome = run('hang rendering')
  await started(1)
  seen.crashes[0](new Error(cause))
  expect((await outcome).result).toMatchObject({
    completed: false,
    diagnostics: [{ severity: 'error', code, message, file: 'template.liquid' }],
  })
  expect(vi.getTimerCount()).toBe(0)
  expect((await run('fine')).result.output).toBe('fine')
  expect([seen.threads, [...seen.updates[1]][1]]).toEqual([2, ['data/a.csv', 'a']])
})

test('an edit that was waiting runs after a crash', async () => {
  const { run, seen, started } = fakeEngine()
  void run('hang rendering')
  await started(1)
  const waiting = run('fine')
  seen.crashes[0](new Error('Out of memory'))
  expect((await waiting).result.output).toBe('fine')
})

test('a thread that crashes between runs is replaced, and a late word from it is ignored', async () => {
  const { run, seen } = fakeEngine()
  await run('a')
  seen.crashes[0](new Error('Out of memory'))
  const outcome = run('b')
  seen.crashes[0](new Error('Again'))
  expect([(await outcome).result.output, seen.threads]).toEqual(['b', 2])
})

test('a thread whose run throws is replaced', async () => {
  const { run, seen } = fakeEngine()
  expect((await run('throw')).result.diagnostics).toMatchObject([
    { code: 'internal', message: 'The engine stopped unexpectedly: Out of memory' },
  ])
  expect([(await run('fine')).result.output, seen.threads]).toEqual(['fine', 2])
})

test('a step that never ends is left out of a second try', async () => {
  const { run, seen, started } = fakeEngine()
  const outcome = run('hang in a step')
  await started(1)
  await vi.advanceTimersByTimeAsync(5600)
  expect([(await outcome).result.output, seen.threads]).toEqual(['the rest', 2])
})
