import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { encodePermalink } from '../../src/engine/workspace/links.ts'
import { csvOf } from '../csv.ts'
import { lastSnippet, siteOf } from '../site.ts'
import { importCsv, linkTo, moveToEnd, withRig, type Finding, type Rig } from './rig.ts'

const frameMs = 1000 / 60
const percentile95 = (times: number[]): number => times.toSorted((a, b) => a - b)[Math.ceil(times.length * 0.95) - 1]!
const words = (length: number): string => 'the quick brown fox jumps over a lazy dog '.repeat(length).slice(0, length)

/** From the next key going down to the end of the first frame that shows `typed`, in the editor and in the preview. */
function timeNextKey(typed: string): Promise<{ editor: number; output: number }> {
  const letters = (element: Element | null | undefined) => element?.textContent.replace(/\s/g, '') ?? ''
  const lines = () => [...document.querySelectorAll('[data-testid=editor-template] .view-line')]
  const preview = document.querySelector<HTMLIFrameElement>('[data-testid=output-preview]')!.contentDocument!
  return new Promise((resolve) => {
    async function watch({ timeStamp }: Event) {
      let [editor, output] = [0, 0]
      while (!editor || !output) {
        // The preview must be ready before the frame. Monaco draws during it.
        const isOut = await new Promise((done) =>
          requestAnimationFrame(() => done(letters(preview.body).endsWith(typed))),
        )
        await new Promise((done) => setTimeout(done))
        const ms = performance.now() - timeStamp
        if (isOut) output ||= ms
        if (lines().some((line) => letters(line) === typed)) editor ||= ms
      }
      resolve({ editor, output })
    }
    addEventListener('keydown', watch, { once: true, capture: true })
  })
}

async function timeKeystrokes(page: Page, name: string): Promise<Finding> {
  await moveToEnd(page)
  const times: { editor: number; output: number }[] = []
  for (let line = 0; line < 10; line++) {
    let typed = `${line}`
    await page.keyboard.type(`\n${typed}`)
    for (const letter of 'abcdefghijklmnopqrst') {
      await page.waitForTimeout(90)
      const timing = await page.evaluateHandle(`({ promise: (${timeNextKey})(${JSON.stringify((typed += letter))}) })`)
      await page.keyboard.press(letter)
      times.push(await timing.evaluate((own) => (own as { promise: ReturnType<typeof timeNextKey> }).promise))
    }
  }
  const [editor, output] = [
    percentile95(times.map((time) => time.editor)),
    percentile95(times.map((time) => time.output)),
  ]
  return {
    name: `Keystroke to output${name}, against keystroke to editor, 95th percentile`,
    measured: `${output.toFixed(0)} ms ÷ ${editor.toFixed(0)} ms = ${(output / editor).toFixed(2)}`,
    target: '2, or 2 frames more',
    holds: output <= Math.max(2 * editor, editor + 2 * frameMs),
  }
}

export const keystrokes = (): Promise<Finding[]> =>
  withRig(async ({ open }) => [await timeKeystrokes(await open(), '')])

/** A generated theme, with the snippet that ends its page in the editor. */
export async function openTheme({ open }: Rig, fileCount: number): Promise<Page> {
  const page = await open(encodePermalink(siteOf(fileCount)))
  await page.keyboard.press('ControlOrMeta+p')
  await page.getByRole('combobox', { name: 'Go to a file' }).fill(lastSnippet)
  await page.keyboard.press('Enter')
  await page.getByTestId('editor-template').getByText('default').first().waitFor()
  await page.waitForTimeout(1000)
  return page
}

export const themeKeystrokes = async (): Promise<Finding[]> => [
  await withRig(async (rig) => timeKeystrokes(await openTheme(rig, 300), ' in a 300-file theme')),
  await withRig(async (rig) => timeKeystrokes(await openTheme(rig, 1000), ' in a 1,000-file theme')),
]

/** Types in bursts. The pauses let saving, colouring and explaining happen too. */
async function longTasksWhileTyping(page: Page, name: string): Promise<Finding> {
  const tasks = await page.evaluateHandle(() => {
    const found: number[] = []
    new PerformanceObserver((list) => found.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
    })
    return found
  })
  for (let burst = 0; burst < 5; burst++) {
    await page.keyboard.type(words(20), { delay: 90 })
    await page.waitForTimeout(1200)
  }
  const found = await tasks.jsonValue()
  const measured = found.length > 0 ? `${found.length}, of up to ${Math.max(...found).toFixed(0)} ms` : 'none'
  return { name: `Tasks over 50 ms in 100 keystrokes, ${name}`, measured, target: 'none', holds: found.length === 0 }
}

const againstRows = (): Promise<Finding> =>
  withRig(async ({ open }) => {
    const template = `{% datastore_items found = datastore:"items" query:"stock < 10 AND live" sort_by:"price" %}
{% for item in found %}<p>{{ item.name }}</p>{% endfor %}\n`
    const page = await open(linkTo('marketpath', { 'template.liquid': template }))
    const folder = mkdtempSync(join(tmpdir(), 'pipette-'))
    writeFileSync(join(folder, 'items.csv'), csvOf(100_000))
    await importCsv(page, join(folder, 'items.csv'), 100_000)
    rmSync(folder, { recursive: true })
    await moveToEnd(page)
    await page.waitForTimeout(1000)
    return longTasksWhileTyping(page, 'against 100,000 rows')
  })

/** The typing is inside the loop, so every row changes at every keystroke. */
const againstOutput = (view: string): Promise<Finding> =>
  withRig(async ({ open }) => {
    const template = `<table>{% for n in (1..13000) %}<tr><td>{{ n }}</td><td>Item number {{ n }}</td><td>{{ n | times: 37 }}</td><td>In stock\n\n</td></tr>{% endfor %}</table>`
    const page = await open(linkTo('liquid', { 'template.liquid': template }))
    await page.getByRole('tab', { name: view, exact: true }).click()
    await moveToEnd(page)
    await page.keyboard.press('ArrowUp')
    await page.waitForTimeout(1000)
    const length = await page.getByTestId('output-text').evaluate((element) => element.textContent.length)
    if (length < 1e6) throw new Error(`The output has only ${length} characters.`)
    return longTasksWhileTyping(page, `with 1 MB of output in the ${view} tab`)
  })

const inTheme = (): Promise<Finding> =>
  withRig(async (rig) => {
    const page = await openTheme(rig, 1000)
    await moveToEnd(page)
    return longTasksWhileTyping(page, 'in a 1,000-file theme')
  })

export const longTasks = async (): Promise<Finding[]> => [
  await againstRows(),
  await inTheme(),
  await againstOutput('Preview'),
  await againstOutput('Text'),
]
