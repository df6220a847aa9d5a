import AxeBuilder from '@axe-core/playwright'

/** The preview holds the user's own page, and runs no scripts, so it is left out. */
export async function seriousFaults(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ iframes: false }).analyze()
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, any }) => `${id}: ${html.slice(0, 150)} ${any[0]?.message ?? ''}`))
}
