import { readFileSync } from 'node:fs'
import { expect, linkTo, playgroundOn, test } from './playground.ts'

const checksOn = (page) => page.getByTestId('checks')

test('a lesson is finished, a check at a time, and the progress is kept', async ({ page, app }) => {
  await page.goto('./')
  await app.button('Lessons').click()
  await page.getByRole('button', { name: /^Liquid basics/ }).click()
  await expect(checksOn(page)).toContainText('0 of 5')
  await expect(page.getByText('look at the order of your filters')).toHaveCount(0)
  await page.getByRole('button', { name: /^Hint 1/ }).click()
  await expect(page.getByText('look at the order of your filters')).toBeVisible()

  await app.replace('template', 'Thanks, Mina!')
  await expect(checksOn(page)).toContainText('1 of 5')
  await expect(checksOn(page).locator('.expected')).toContainText('Order KX42')
  await expect(checksOn(page).locator('.actual')).toContainText('Thanks, Mina!')
  await app.button('Solution').click()
  await expect(page.getByRole('dialog').getByRole('deletion')).toContainText('Mina')
  await page.keyboard.press('Escape')
  await app.button('Reset the lesson').click()
  await expect(app.text).toContainText('Thanks, friend!')

  const answer = readFileSync('samples/courses/liquid-basics/output/solution/template.liquid', 'utf8')
  await app.replace('template', `${answer}Mine`)
  await app.button('Go on').click()
  await expect(page).toHaveURL(/course=liquid-basics&lesson=2/)
  await app.button('Previous lesson').click()
  await expect(app.text).toContainText('Mine')
  await page.goto('./')
  await expect(checksOn(page)).toContainText('5 of 5')
  await expect(page.getByText('look at the order of your filters')).toBeAttached()
  await app.button('Lessons').click()
  await expect(page.getByRole('button', { name: /^Liquid basics/ })).toContainText('1 of 6 done')
})

test('a lesson is written in the page, put in a course, and opened from its link and its file', async ({
  page,
  app,
  browser,
}) => {
  await page.goto(
    linkTo('liquid', { 'template.liquid': 'Hi {{ name | upcase }}', 'context.json': '{ "name": "Ada" }' }),
  )
  await app.button('Lessons').click()
  await app.button('Turn this workspace into a lesson').click()
  await expect(page.getByText('The starter passes already')).toBeVisible()
  await app.replace('template', 'Hi')
  await expect(page.getByText('Ready: the starter fails')).toBeVisible()

  await app.tab('Solution').click()
  await app.append('template', '!')
  await expect(page.getByText('The solution fails a check')).toBeVisible()
  await app.button('Record again').click()
  await app.button('Add a check').click()
  await page.getByLabel('Title of the check').fill('Greets Bo')
  await page.getByLabel('Under this context').fill('{ "name": "Bo" }')
  await app.button('Record from the solution').click()
  await expect(page.getByLabel('Title of check 3')).toHaveValue('Greets Bo')
  await page.getByLabel('Title of the lesson').fill('Shouting')
  await app.button('Edit the text').click()
  await app.replace('template', 'Greet **loudly**.')

  await app.button('Try it').click()
  await expect(checksOn(page)).toContainText('0 of 3')
  await page.reload()
  await app.button('Back to editing').click()

  await app.button('Add to a course').click()
  await page.getByLabel('Title of the course').fill('Manners')
  await page.getByLabel('Add a lesson').selectOption({ label: 'Build a link' })
  await app.button('Move lesson 2 up').click()
  await app.button('Move lesson 1 down').click()
  await expect(page.getByLabel('Lessons in order').getByRole('listitem').first()).toContainText('Shouting')
  const link = await page.getByLabel('Permalink').inputValue()
  expect(link.length).toBeLessThan(1000)
  await app.button('Edit lesson 1').click()
  await app.button('Edit the text').click()
  await app.replace('template', 'Corrected.')
  await app.button('Add to a course').click()
  const file = await app.download('Download as a file')

  const other = await browser.newPage()
  const learner = playgroundOn(other)
  await other.goto(link)
  await expect(other.getByLabel('Lesson text')).toContainText('ShoutingGreet loudly.')
  await learner.replace('template', 'Hi ADA!')
  await expect(checksOn(other)).toContainText('1 of 3')
  await learner.replace('template', "{{ name | prepend: 'Hi ' | upcase | replace: 'HI', 'Hi' }}!")
  await learner.button('Go on').click()
  await expect(other.getByRole('heading', { name: 'Build a link' })).toBeVisible()
  await learner.button('Lessons').click()
  await learner.choose('Open a file', file)
  // The dialog closes before the file has opened.
  await expect(other).toHaveURL(/course=.*lesson=2/)
  await learner.button('Previous lesson').click()
  await expect(other.getByLabel('Lesson text')).toContainText('Corrected.')
  await expect(checksOn(other)).toContainText('3 of 3')
  await other.close()
})

test("a lesson's text formats and links, and does nothing else", async ({ page, app }) => {
  const text = `**Bold** <img src=x onerror="document.title='RAN'"> <style>body { display: none }</style>\n\n<script>document.title='RAN'</script>

[script](javascript:alert(1)) [web](https://example.test/) ![remote](https://example.test/a.png) <form action="/"><button>Send</button></form>`
  const checks = JSON.stringify({ checks: [{ title: '<b>Says hi</b>', expect: { text: 'hi' } }] })
  await page.goto(linkTo('liquid', { 'template.liquid': '', 'lesson.md': text, 'checks.json': checks }))
  await expect(checksOn(page)).toContainText('<b>Says hi</b>')
  const prose = page.locator('.prose')
  await expect(prose).toContainText('<img src=x')
  const elements = await prose
    .locator('*')
    .evaluateAll((all) => all.map((own) => `${own.localName} ${own.getAttribute('href') ?? ''}`.trim()))
  expect(new Set(elements)).toEqual(new Set(['p', 'strong', 'a', 'a https://example.test/']))
  await expect(page).toHaveTitle('Pipette')
  await expect(app.tab('checks.json')).toHaveCount(0)
})

test('the gallery searches samples and lessons, by word and by platform', async ({ page, app }) => {
  await page.goto('./')
  await app.button('Samples').click()
  await page.getByRole('searchbox').fill('fan-out')
  await expect(page.getByRole('dialog').getByRole('region')).toHaveCount(1)
  await expect(page.getByRole('button', { name: /Joins, fan-out and the primary key/ })).toBeVisible()
  await page.getByLabel('Platform').selectOption('3scale')
  await expect(page.getByText('samples or lessons matches')).toBeVisible()
})
