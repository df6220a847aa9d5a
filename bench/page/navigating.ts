import type { Page } from '@playwright/test'
import { withRig, type Finding } from './rig.ts'
import { openTheme } from './typing.ts'

/** The usual bound for an interaction that feels immediate. */
const mostMs = 200

/** The browser times each key and click from the event to the frame that follows it. */
async function slowest(page: Page, name: string, act: () => Promise<void>): Promise<Finding> {
  const times = await page.evaluateHandle(() => {
    const found = [16]
    const note = (entries: PerformanceEntryList) => found.push(...entries.map(({ duration }) => duration))
    const options = { type: 'event', durationThreshold: 16 }
    new PerformanceObserver((list) => note(list.getEntries())).observe(options)
    return found
  })
  await act()
  await page.waitForTimeout(500)
  const ms = Math.max(...(await times.jsonValue()))
  return {
    name: `Slowest key or click at 1,000 files: ${name}`,
    measured: `${ms} ms`,
    target: `${mostMs} ms`,
    holds: ms <= mostMs,
  }
}

export const navigating = (): Promise<Finding[]> =>
  withRig(async (rig) => {
    const page = await openTheme(rig, 1000)
    const { keyboard } = page
    const delay = 90
    return [
      await slowest(page, 'the tree', async () => {
        await keyboard.press('ControlOrMeta+Shift+e')
        for (const key of [
          'ArrowLeft',
          'ArrowLeft',
          'ArrowRight',
          ...Array<string>(30).fill('PageDown'),
          'Space',
          'End',
        ])
          await keyboard.press(key, { delay })
      }),
      await slowest(page, 'quick open', async () => {
        await keyboard.press('ControlOrMeta+p')
        await page.getByRole('combobox', { name: 'Go to a file' }).pressSequentially('snip part 512', { delay })
        await keyboard.press('Enter')
      }),
      await slowest(page, 'a search with 4,840 matches', async () => {
        await keyboard.press('ControlOrMeta+Shift+f')
        await page.getByRole('textbox', { name: 'Search in all files' }).pressSequentially('compact %', { delay })
        await page.getByText(/^4,840 matches/).waitFor()
      }),
    ]
  })
