import { run, type Workspace } from '../src/engine/index.ts'
import { alternate, type Ratio } from './measure.ts'

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index)

const [pages, onPage] = [30, 25]

/** About 2 KB, as an average file of the vendor's base theme is. Most of it is branches that the shop does not take. */
function snippet(number: number): string {
  const branch = (at: number) => `
  {%- if product.bookable? and product.pricing.price > ${at} %}
    {%- assign label_${at} = 'part${number}.label${at}' | t, count: product.variants.size %}
    <a class="part-${number}{% if compact %} compact{% endif %}" href="{{ product.path }}">{{ label_${at} }}</a>
    {%- for tag in product.tags %}<span>{{ tag.value | parameterize }}</span>{% endfor %}
  {%- endif %}`
  return `{%- default product: current_product, compact: false %}
<section class="part-${number}">
  <h2>{{ 'part${number}.label0' | t }} {{ product.name }} {{ product.pricing.price | money }}{{ note }}</h2>
  ${upTo(5).map(branch).join('')}
</section>`
}

/** A theme with this many templates and texts, on the address of a product's page. */
export function siteOf(fileCount: number): Workspace {
  const snippets = fileCount - pages - 2
  const page = (number: number): string =>
    upTo(onPage)
      .map((at) => `{% render 'part${(number * 9 + at) % snippets}' %}`)
      .join('\n')
  const texts = upTo(snippets).flatMap((number) => upTo(4).map((at) => `part${number}.label${at},Text ${at}`))
  const files = {
    'templates/layouts/theme.liquid': "<title>{{ title }}</title>{% require 'styles/shop.css' %}{{ body_content }}",
    'translations/en.default.csv': `Key,Value\n${texts.join('\n')}\n`,
    ...Object.fromEntries(upTo(snippets).map((number) => [`templates/snippets/part${number}.liquid`, snippet(number)])),
    ...Object.fromEntries(upTo(pages).map((number) => [`templates/pages/${number || 'product'}.liquid`, page(number)])),
    'assets/styles/shop.css': 'h2 { margin: 0 }',
    'context.json': '{ "request": { "url": "/products/day-pack" } }',
  }
  return {
    version: 1,
    dialect: 'storeconnect',
    entry: 'templates/pages/product.liquid',
    settings: { routes: true },
    files,
  }
}

/** The snippet that ends the product's page. */
export const lastSnippet = `templates/snippets/part${onPage - 1}.liquid`

const site = siteOf(300)

/** A run of a product's page, which must succeed and show `mark`. */
async function timed(files: Workspace['files'], mark: string): Promise<number> {
  const start = performance.now()
  const { output, diagnostics } = await run({ ...site, files })
  const ms = performance.now() - start
  const error = diagnostics.find(({ severity }) => severity === 'error')
  if (error || !output.includes(mark)) throw new Error(`The benchmark's theme fails: ${error?.message ?? output}`)
  return ms
}

/** To open it, every file has changed since the last run. The engine's code and the shop are loaded for both. */
export async function siteRatios(): Promise<Ratio[]> {
  let { files } = site
  const edited = 'templates/snippets/part3.liquid'
  const times = await alternate(
    (round) => timed({ ...files, [edited]: `${files[edited]}edit ${round}` }, `edit ${round}`),
    (round) => {
      files = Object.fromEntries(
        Object.entries(site.files).map(([path, text]) => [
          path,
          /\.(liquid|csv)$/.test(path) ? `${text}\nopening ${round}` : text,
        ]),
      )
      return timed(files, `opening ${round}`)
    },
  )
  return [{ name: 'A site: one edit to a snippet of a 300-file theme, against opening it', ...times, target: 0.1 }]
}
