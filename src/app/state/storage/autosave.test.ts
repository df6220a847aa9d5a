import 'fake-indexeddb/auto'
import { IDBFactory, IDBObjectStore } from 'fake-indexeddb'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'

const sample = { version: 1, dialect: 'liquid', title: 'Sample', files: { 'template.liquid': 'sample' } }
const textsOf = (drafts) => drafts.map(({ workspace }) => workspace.files['template.liquid'])

/** Its items are its own keys, as with the real one. */
const fakeLocalStorage = () =>
  Object.create({
    getItem(key) {
      return this[key] ?? null
    },
    setItem(key, text) {
      this[key] = text
    },
    removeItem(key) {
      delete this[key]
    },
  })

/** A tab has modules of its own, and shares the storage. */
async function openTab() {
  vi.resetModules()
  const page = new EventTarget()
  const persist = vi.spyOn({ persist: async () => true }, 'persist')
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page))
  vi.stubGlobal('navigator', { storage: { persist } })
  const tab = { ...(await import('./autosave.ts')), ...(await import('../store.ts')), persist }
  tab.startAutosave()
  tab.openWorkspace(sample)
  return {
    ...tab,
    state: tab.useStore.getState,
    type: (text) => tab.editFile('template.liquid', text),
    /** Says whether the browser would let the page go without asking. */
    close: () => page.dispatchEvent(new Event('beforeunload', { cancelable: true })),
  }
}

function fillStorage() {
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function () {
    this.transaction.abort()
  })
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] })
  vi.stubGlobal('indexedDB', new IDBFactory())
  vi.stubGlobal('localStorage', fakeLocalStorage())
  vi.stubGlobal('location', new URL('https://example.test/?sample=one'))
  vi.stubGlobal('history', { state: null, replaceState() {} })
  vi.spyOn(history, 'replaceState')
  vi.stubGlobal('document', new EventTarget())
})

afterEach(() => {
  vi.restoreAllMocks()
  vi.useRealTimers()
})

test('opening saves nothing, and edits go to one draft', async () => {
  const tab = await openTab()
  expect(await tab.allDrafts()).toEqual([])
  expect(tab.persist).not.toHaveBeenCalled()
  for (const text of ['a', 'ab']) {
    tab.type(text)
    await tab.saveNow()
  }
  expect(textsOf(await tab.allDrafts())).toEqual(['ab'])
  expect(tab.state().saving).toBe('saved')
  expect(tab.persist).toHaveBeenCalledOnce()
  expect(history.replaceState).toHaveBeenCalledWith(
    { draft: tab.currentDraftId() },
    '',
    new URL('https://example.test/'),
  )
})

test.each([
  ['a small workspace, at once', 0, 60, 400],
  ['a large one, after a rest', 1000, 2, 3000],
  ['a large one, in the first pause', 1000, 25, 5200],
  ['a large one, even if typing never pauses', 1000, 60, 10_400],
])('while keys are typed, the first save is of %s', async (_, fileCount, keys, savedAfterMs) => {
  const tab = await openTab()
  const files = Object.fromEntries(Array.from({ length: fileCount }, (_own, at) => [`${at}.liquid`, '']))
  tab.openWorkspace({ ...sample, files })
  const open = vi.spyOn(indexedDB, 'open')
  let ms = 0
  for (; open.mock.calls.length === 0; ms += 200) {
    if (ms < keys * 200) tab.type(`${ms}`)
    await vi.advanceTimersByTimeAsync(200)
  }
  expect(ms).toBe(savedAfterMs)
  await tab.saveNow()
})

test('the last keystroke of a closing page is there at the next start', async () => {
  const closing = await openTab()
  closing.type('saved')
  await closing.saveNow()
  closing.type('last')
  expect(closing.close()).toBe(true)
  expect(textsOf(await (await openTab()).allDrafts())).toEqual(['last'])
  expect(Object.keys(localStorage)).toEqual([])
})

test('of two tabs on one draft, the later saves a copy and says so', async () => {
  const [first, second] = [await openTab(), await openTab()]
  first.type('shared')
  const [draft] = await first.allDrafts()
  second.bindDraft((await second.readDraft(draft)).binding)
  first.type('first')
  await first.saveNow()
  second.type('second')
  await second.saveNow()
  expect(textsOf(await second.allDrafts()).toSorted()).toEqual(['first', 'second'])
  expect(second.state().workspace.title).toBe('Sample (copy)')
  expect(second.state().notice.text).toContain('saved as a copy')
})

test('work that storage refuses stays listed, and is saved once there is room', async () => {
  const tab = await openTab()
  const full = fillStorage()
  tab.type('refused')
  expect(textsOf(await tab.allDrafts())).toEqual(['refused'])
  expect(tab.state()).toMatchObject({ saving: 'refused', notice: { tone: 'error', action: { label: 'Download it' } } })
  full.mockRestore()
  await tab.saveNow()
  expect(tab.state().saving).toBe('saved')
  expect(textsOf(await (await openTab()).allDrafts())).toEqual(['refused'])
})

test('with nowhere to keep an edit, closing the page asks first', async () => {
  const tab = await openTab()
  vi.stubGlobal('localStorage', undefined)
  tab.type('precious')
  expect(tab.close()).toBe(false)
})

test('a discarded draft can be brought back with its large files', async () => {
  const tab = await openTab()
  const large = 'x'.repeat(300_000)
  tab.type(large)
  const restore = await tab.discardDraft((await tab.allDrafts())[0])
  expect(await tab.allDrafts()).toEqual([])
  await restore()
  const { workspace } = await tab.readDraft((await tab.allDrafts())[0])
  expect(workspace.files['template.liquid']).toBe(large)
})
