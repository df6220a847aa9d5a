import AxeBuilder from '@axe-core/playwright'

async function faultsIn(page, within, options) {
  // The preview holds the user's own page, and runs no scripts, so it is left out.
  const axe = new AxeBuilder({ page })
    .setLegacyMode()
    .options({ iframes: false, resultTypes: ['violations'], ...options })
  const { violations } = await (within ? axe.include(within) : axe).analyze()
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, any }) => `${id}: ${html.slice(0, 150)} ${any[0]?.message ?? ''}`))
}

async function switchTheme(page, colorScheme) {
  await page.emulateMedia({ colorScheme })
  await page.locator(`html[data-theme=${colorScheme}]`).waitFor()
}

/** In both themes, which differ only in colour. `within` is a selector: checking the editors again takes most of the time. */
export async function seriousFaults(page, within) {
  const light = await faultsIn(page, within)
  await switchTheme(page, 'dark')
  const dark = await faultsIn(page, within, { runOnly: ['color-contrast'] })
  await switchTheme(page, 'light')
  return [...light, ...dark.map((fault) => `dark ${fault}`)]
}
