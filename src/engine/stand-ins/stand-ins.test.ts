import { describe, expect, test } from 'vitest'
import { checkLesson, now, problems, runTemplate } from '../../testing/render.ts'
import { run } from '../index.ts'

const standIn = (dialect, template, options = {}) => runTemplate(dialect, template, { standIns: true, ...options })
const variablesOf = (result) => JSON.parse(result.standIns?.['context.json'] ?? '{}')
const variables = async (template, options) => variablesOf(await standIn('liquid', template, options))
const words = (result) => result.output.trim().split(/\s+/)

describe('the contract', () => {
  test('nothing is made up without the setting, and the warning offers it', async () => {
    const result = await runTemplate('liquid', 'Hello {{ customer.first_name }}')
    expect([result.output, result.standIns]).toEqual(['Hello ', undefined])
    expect(result.diagnostics[0].fix).toEqual({ title: 'Make up stand-in data', standIns: true })
  })

  test.each(['liquid', 'liquidjs', 'marketpath', 'storeconnect', '3scale', 'redmineup', 'infopark'])(
    '%s warns of an unknown variable',
    async (dialect) => {
      const { diagnostics } = await runTemplate(dialect, '{{ shopper.name }}')
      expect(diagnostics).toMatchObject([{ code: 'unknown-variable', fix: { standIns: true } }])
    },
  )

  test.each([
    ['marketpath', '{% datastore_items a = datastore:"Hotels" %}'],
    ['storeconnect', "{% query 'Warranty__c' as a %}"],
    ['3scale', '{{ invoice.id }}'],
  ])('%s offers stand-ins for %s', async (dialect, template) => {
    expect((await runTemplate(dialect, template)).diagnostics[0].fix.standIns).toBe(true)
  })

  test('one info names all that was made up', async () => {
    const template = '{{ a }}{{ b }}{% include "Card" %}{% datastore_items all = datastore:"Hotels" %}'
    expect(problems(await standIn('marketpath', template))).toEqual([
      'template.liquid:1:1 info stand-in: Made-up data stands in for the variables a, b; the table Hotels; the partial Card.liquid.',
    ])
  })

  test('a workspace that lacks nothing says nothing', async () => {
    const result = await standIn('liquid', '{{ a }}', { context: { a: 1 } })
    expect([result.diagnostics, result.standIns]).toEqual([[], undefined])
  })

  test("the user's variables stay as they were written, and gain nothing", async () => {
    const context = '{\n  "customer": { "weight": 2.0 } // mine\n}\n'
    const result = await standIn('liquid', '{{ customer.weight }}|{{ customer.email }}|{{ city }}', { context })
    expect(result.output).toMatch(/^2\.0\|\|[A-Z]/)
    expect(result.standIns['context.json']).toMatch(/^{\n {2}"customer": { "weight": 2.0 }, \/\/ mine\n {2}"city"/)
  })

  test.each([
    ['{{ custmer.name }}', { customer: {} }],
    ['{% assign total = 1 %}{{ totla }}', {}],
  ])('%s stays a slip', async (template, context) => {
    expect(problems(await standIn('liquid', template, { context }))).toEqual([expect.stringContaining('Did you mean')])
  })

  test('an edit moves no other value', async () => {
    const before = await variables('{% for p in products %}{{ p.title }}{{ p.price }}{% endfor %}')
    const after = await variables('{{ x }}{% for p in products %}{{ p.sku }}{{ p.price }}{{ p.title }}{% endfor %}')
    expect(after.products).toMatchObject(before.products)
  })

  test("a lesson's checks never use them", async () => {
    const checks = JSON.stringify({ checks: [{ title: 'Greets', expect: { output: 'Hi' } }] })
    const files = { 'template.liquid': '{% if friend %}Hi{% endif %}', 'lesson.md': '# Hi', 'checks.json': checks }
    const lesson = { version: 1, dialect: 'liquid', settings: { now, standIns: true }, files }
    expect((await run(lesson)).output).toBe('Hi')
    expect(await checkLesson(lesson)).toMatchObject({ passed: false, checks: [{ passed: false }] })
  })
})

describe('values', () => {
  test.each([
    ['{{ customer.first_name }}', /^[A-Z][a-z]+$/],
    ['{{ customer.email }}', /^[a-z]+\.[a-z]+@example\.com$/],
    ['{{ item.unitPrice }}', /^\d+\.\d+$/],
    ['{{ shop.latitude }}', /^-?\d+\.\d+$/],
    ['{{ x | plus: 1 }}', /^[\d.]+$/],
    ['{{ x | date: "%Y-%m" }}', /^2026-05$/],
    ['<img src="{{ x }}">', /src="data:image\/svg\+xml;base64,/],
    ['{{ csv | split: ";" | size }}', /^3$/],
    ['{{ tags | join: "/" }}', /^\w+\/\w+\/\w+$/],
    ['{{ rows[6].name }}', /\w/],
    ['{% for n in (1..copies) %}x{% endfor %}', /^x{1,6}$/],
    ['{% if order.total > 5000 %}big{% endif %}', /big/],
    ['{% if title contains "sale" %}yes{% endif %}', /yes/],
    ['{% if product.tags contains "sale" %}{{ product.tags.size }}{% endif %}', /^3$/],
    ['{% unless sold_out %}buy{% endunless %}', /buy/],
    ['{% if items == empty %}none{% endif %}', /none/],
    ['{% if items == empty %}none{% else %}{{ items.first }}{% endif %}', /^[A-Z]/],
    ['{% if items.size > 5 %}many{% endif %}', /many/],
    ['{% assign s = status | downcase %}{% if s == "paid" %}paid{% endif %}', /paid/],
    ['{% for u in users %}{% if u.id == owner_id %}me{% endif %}{% endfor %}', /^me$/],
    ['{{ labels[code] }}', /\w/],
    ['{% for p in ps %}{% assign sum = sum | plus: 1 %}{% endfor %}{{ sum }}', /^3$/],
    ['{% liquid\n for p in people\n echo p.age\n endfor %}', /^\d{6}$/],
  ])('%s', async (template, shown) => {
    for (const dialect of ['liquid', 'liquidjs']) expect((await standIn(dialect, template)).output).toMatch(shown)
  })

  test("a record's fields agree, and its dates are in order", async () => {
    const { o } = await variables(
      '{{ o.first_name }}{{ o.email }}{{ o.delivered_at }}{{ o.created_at }}{{ o.shipped_at }}',
    )
    expect(o.email).toContain(o.first_name.toLowerCase())
    expect([o.created_at, o.shipped_at, o.delivered_at, now]).toEqual(
      [now, o.delivered_at, o.shipped_at, o.created_at].toSorted(),
    )
  })

  test('an item passes a test that rules a value out, together with another', async () => {
    const template =
      '{% for item in items %}{% if item.quantity > 1 and item.title != "x" %}yes{% else %}no{% endif %} {% endfor %}'
    expect(new Set(words(await standIn('liquid', template)))).toEqual(new Set(['yes', 'no']))
  })

  test('every branch is entered by some item', async () => {
    const template = `{% for o in orders %}{% case o.state %}{% when 'new' %}a {% when 'paid', 'sent' %}b {% else %}c {% endcase %}
      {% if o.note %}{{ o.note | size | at_most: 1 }} {% else %}0 {% endif %}{% endfor %}`
    expect(new Set(words(await standIn('liquid', template)))).toEqual(new Set(['a', 'b', 'c', '0', '1']))
  })

  test('a filter keeps some items and not all', async () => {
    const [kept, all] = words(await standIn('liquid', '{{ ps | where: "kind", "tea" | size }} {{ ps.size }}'))
    expect([kept > 0, kept < all]).toEqual([true, true])
  })

  test('needs are followed into partials, and a rendered one sees no context', async () => {
    const files = { 'row.liquid': '{{ row.sku }}{{ label.text }}{{ hidden }}' }
    const made = await variables("{% render 'row' for order.lines, label: heading %}", { files })
    expect(Object.keys(made)).toEqual(['order', 'heading'])
    expect([made.order.lines[2].sku, made.heading.text]).toEqual([expect.any(String), expect.any(String)])
  })
})

describe('platforms', () => {
  test.each([
    ['liquidjs', '{{ ps | where_exp: "p", "p.price > 900" | size }}', /^[12]$/],
    ['liquidjs', '{% if not done %}open{% endif %}', /open/],
    ['3scale', '{{ account.errors.name | inline_errors }}', /be blank/],
    ['3scale', '{% for f in account.extra_fields %}{{ f.label }} {% endfor %}', /Team Website/],
    ['3scale', '{{ current_account.bought_account_plan.name }}', /Starter/],
    ['redmineup', '{{ invoice | custom_field: "Terms" }}', /\w/],
    ['redmineup', '{% if invoice.lines == empty %}none{% endif %}', /none/],
    ['redmineup', '{% for i in issues %}{{ i.link }}{% endfor %}', /href="\/issues\/3"/],
    ['infopark', '{% for o in obj.toclist %}{{ o.title | link_to: o }}{% endfor %}', /(<a href="\/\d+\/\w+">.+){3}/],
    ['infopark', '{{ obj.photo | image_tag }}', /src="data:image/],
    ['marketpath', '{% if page.show_menu.checked %}{{ page.show_menu }}{% endif %}', /^true$/],
    ['marketpath', '{% if request.query_params.tab == "map" and request.cookies.seen %}map{% endif %}', /map/],
    ['3scale', '{{ invitation.sent_at | date: "%Y" }}', /2026/],
    ['3scale', '{% for c in field.choices %}<{{ c }}>{% endfor %}', /(<\w+>){3}/],
    ['storeconnect', '{{ row | record_name }}: {{ row | record_fields | join }}', /^product2: sfid name/],
    ['storeconnect', "{% assign p = row | cast: 'Product' %}{{ p.images.first.url }}", /^data:image/],
    ['storeconnect', '{{ current_request.params.colour }}', /\w/],
  ])('%s: %s', async (dialect, template, shown) => {
    expect((await standIn(dialect, template)).output).toMatch(shown)
  })

  test("an invoice's total is worked out from its lines", async () => {
    const template = '{{ invoice.subtotal }}{% for l in invoice.lines %} {{ l.total }}{% endfor %}'
    const [total, ...lines] = words(await standIn('redmineup', template)).map(Number)
    expect(lines.reduce((sum, line) => sum + line)).toBe(total)
  })

  test.each([
    ['marketpath', '{% datastore_items found = datastore:"Inns" query:"rooms > 100 AND NOT town contains Bath" %}'],
    [
      'marketpath',
      '{% capture q %}kind = "{{ wanted }}"{% endcapture %}{% datastore_items found = datastore:entity query:q %}',
    ],
    [
      'marketpath',
      '{% datastore_items found = datastore:"Events" query:"starts >= \'2027-01-01\' OR is_free" tag:"jazz" %}',
    ],
    ['storeconnect', "{% query 'Warranty__c' as found, months__c: '>24', kind__c: ['gold', 'silver'] %}"],
  ])('%s matches some rows and not all: %s', async (dialect, query) => {
    const template = `${query}{% for row in found %}{{ row.name }}{{ row.price }}|{% endfor %}`
    const result = await standIn(dialect, template)
    expect(result.output).toMatch(/^([A-Z][^|]+\|){1,11}$/)
    expect(problems(result)).toHaveLength(1)
    expect((await runTemplate(dialect, template, { files: result.standIns })).output).toBe(result.output)
  })

  test('a query inside a loop finds rows for the outer ones', async () => {
    const template = `{% query 'Shelf__c' as shelves %}{% for s in shelves limit: 2 %}
      {% query 'Book__c' as books, shelf__c: s.sfid %}{{ books.size }} {% endfor %}`
    expect(words(await standIn('storeconnect', template)).map((size) => size > 0)).toEqual([true, true])
  })

  test('the built-in shop gains a row for a query that finds none', async () => {
    const template = "{% query 'Product2' as found, name: 'Zither%' %}{{ found.size }} {{ current_product.name }}"
    expect((await standIn('storeconnect', template)).output).toMatch(/^[12] Enamel Mug$/)
  })

  test("the user's table gains nothing, and one spelled nearly like it is not made", async () => {
    const files = { 'data/hotels.csv': 'name\nRitz' }
    const template =
      '{% datastore_items a = datastore:"Hotels" query:"stars > 3" %}{% datastore_items b = datastore:"Hotles" %}'
    const result = await standIn('marketpath', template, { files })
    expect(result.standIns).toBeUndefined()
    expect(problems(result).at(-1)).toContain('Did you mean "hotels"?')
  })
})
