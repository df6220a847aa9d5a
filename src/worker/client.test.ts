import { expose } from 'comlink'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { EngineClient } from './client.ts'

/** A thread that echoes the template, and hangs in the phase that the template names. */
function fakeEngine() {
  const seen = { threads: 0, updates: [] }
  const client = new EngineClient(() => {
    const { port1, port2 } = new MessageChannel()
    let announce
    seen.threads++
    const service = {
      listen: (listener) => void (announce = listener),
      async run(id, { files }) {
        const template = new Map(files).get('template.liquid')
        if (template !== 'hang loading') await announce({ runId: id })
        seen.updates.push(files)
        return template?.startsWith('hang') ? new Promise(() => {}) : { result: { output: template }, ms: 1 }
      },
    }
    expose(service, port2)
    return { endpoint: port1, stop: () => port1.close() }
  })
  const run = (template) =>
    client.run({ version: 1, dialect: 'liquid', files: { 'template.liquid': template, 'data/a.csv': 'a' } })
  const started = async (count) => {
    while (seen.updates.length < count) await new Promise(setImmediate)
  }
  return { run, seen, started }
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }))
afterEach(() => void vi.useRealTimers())

test('the latest edit wins, and unchanged files are not sent again', async () => {
  const { run, seen } = fakeEngine()
  const outcomes = await Promise.all(['a', 'b', 'c'].map(run))
  expect(outcomes.map((outcome) => outcome?.result.output)).toEqual(['a', undefined, 'c'])
  expect(seen.updates[1]).toEqual([
    ['template.liquid', 'c'],
    ['data/a.csv', null],
  ])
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
  expect(seen.updates[1][1]).toEqual(['data/a.csv', 'a'])
})

test('an edit does not wait for the whole limit', async () => {
  const { run, started } = fakeEngine()
  const stuck = run('hang rendering')
  await started(1)
  const mended = run('fine')
  vi.advanceTimersByTime(500)
  expect([await stuck, (await mended).result.output]).toEqual([undefined, 'fine'])
})
