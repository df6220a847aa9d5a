import { withRig, type Finding } from './rig.ts'

const visits = [
  ['the default sample', '', 550],
  ['Liquid without data', '?sample=liquid-receipt', 200],
  ['Marketpath without data', '?sample=marketpath-consent', 200],
  ['a StoreConnect sample', '?sample=storeconnect-products', 550],
  ['a Looker sample', '?sample=looker-fan-out', 550],
] as const

/** Resolves to the time of the first frame in which the preview has text. */
function noteFirstOutput(): void {
  const shownAt = new Promise((resolve) => {
    function look() {
      const frame = document.querySelector<HTMLIFrameElement>('[data-testid=output-preview], #first-look iframe')
      if (frame?.contentDocument?.body?.innerText.trim()) resolve(Date.now())
      else requestAnimationFrame(look)
    }
    look()
  })
  Object.assign(window, { shownAt })
}

export async function transfers(): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const [name, address, most] of visits) {
    const kilobytes = await withRig(async ({ browser, url, requests }) => {
      const page = await browser.newPage()
      await page.addInitScript(noteFirstOutput)
      await page.goto(url + address)
      const shownAt = await page.evaluate<number>('shownAt')
      await page.waitForTimeout(1000)
      return requests.filter(({ at }) => at <= shownAt).reduce((sum, { bytes }) => sum + bytes, 0) / 1000
    })
    findings.push({
      name: `Transferred before the first output, ${name}`,
      measured: `${kilobytes.toFixed(0)} KB`,
      target: `${most} KB`,
      holds: kilobytes <= most,
    })
  }
  return findings
}
