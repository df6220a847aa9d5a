import { expose } from 'comlink'
import { isLoadFailure, loadFailureMessage } from '../engine/base/load-failure.ts'
import type { RunResult } from '../engine/result/result.ts'
import { service, type Service } from './service.ts'

/** The page only indexes these lists. As plain arrays, each of their numbers would be read out on its main thread. */
const packed = (list: number[]) => Uint32Array.from(list) as unknown as number[]

/** The page takes each message apart while the user types, so it is sent no more than it shows. */
function forPage(result: RunResult): RunResult {
  const { sourceMap, ...rest } = result
  const { completed, diagnostics, queryCount } = result
  // These threads are asked questions afterwards, and the run itself matters only if it failed.
  if (['inspector', 'checks', 'recorder'].includes(self.name))
    return { output: '', completed, diagnostics, queries: [], queryCount }
  if (!sourceMap || self.name !== 'output') return rest
  return {
    ...rest,
    sourceMap: { ...sourceMap, offsets: packed(sourceMap.offsets), spanIndexes: packed(sourceMap.spanIndexes) },
  }
}

/** The page hears of missing code directly, whichever of its parts asked. */
const reportLoadFailure = (): void => postMessage(loadFailureMessage)

/** These threads listen to templates, which must be set up before any is parsed. */
async function enableListening(): Promise<void> {
  if (self.name === 'inspector') (await import('../engine/liquid/coverage.ts')).enableCoverage()
  if (self.name === 'recorder') (await import('../engine/stepping/liquid-adapter.ts')).enableStepping()
}

const run: Service['run'] = async (...asked) => {
  await enableListening()
  const { result, ms } = await service.run(...asked)
  if (result.diagnostics.some(({ message }) => message.includes(loadFailureMessage))) reportLoadFailure()
  return { result: forPage(result), ms }
}

const watched =
  (method: (...asked: never[]) => unknown) =>
  async (...asked: never[]) => {
    try {
      return await method(...asked)
    } catch (error) {
      if (isLoadFailure(error)) reportLoadFailure()
      throw error
    }
  }

expose(Object.fromEntries(Object.entries({ ...service, run }).map(([name, method]) => [name, watched(method)])))
