import { describe, expect, test } from 'vitest'
import { now, problems, runTemplate } from '../../../testing/render.ts'

/** A browser: each call is a request some minutes after the first, with the jar so far. */
function browser() {
  let cookies = {}
  return async (minutes, template) => {
    const time = new Date(Date.parse(now) + minutes * 60_000).toISOString()
    const result = await runTemplate('marketpath', template, { now: time, context: { request: { cookies } } })
    expect(problems(result)).toEqual([])
    cookies = result.response.cookies
    return result.output
  }
}

const counts =
  '{{ session.num_pages }}/{{ client.num_pages }}/{{ client.num_sessions }} {{ session.first_page }} [{{ session.a }}{{ client.b }}]'

test('with permission, the session and the client are remembered', async () => {
  const visit = browser()
  expect(await visit(0, `{% set_client_permission %}{% set_session a:1 %}{% set_client b:2 %}${counts}`)).toBe(
    '1/1/1 true [12]',
  )
  expect(await visit(10, `{% set_response_code 404 %}${counts}`)).toBe('2/2/1 false [12]')
  expect(await visit(20, counts)).toBe('2/2/1 false [12]')
  expect(await visit(200, counts)).toBe('1/3/2 true [2]')
  await visit(201, '{% set_client_permission deny %}')
  expect(await visit(202, counts)).toBe('1/1/1 true []')
})

test('without it, each request is a first one', async () => {
  const visit = browser()
  expect(await visit(0, `{% set_session a:1 %}{% set_cookie seen "yes" %}${counts}`)).toBe('1/1/1 true [1]')
  expect(await visit(1, `${counts}{{ cookies.seen }}[{{ client.id }}]`)).toBe('1/1/1 true []yes[]')
})

test('a permission never expires in the middle of a visit', async () => {
  const visit = browser()
  const allowed = '{{ session.allowed }} {{ client_permissions.allow_ads }}'
  await visit(0, '{% set_client_permission for 5 minutes %}{% set_client_permission "ads" for 10 minutes %}')
  for (const minutes of [20, 45, 70]) expect(await visit(minutes, allowed)).toBe('true true')
  expect(await visit(101, allowed)).toBe('false false')
})

test.each([
  ['', { name: 'session', allowed: true, expires: '2027-05-14T10:30:00Z' }],
  ['deny renew', { name: 'session', allowed: false }],
  ['allow session renew for length', { name: 'session', expires: '2026-08-14T10:30:00Z' }],
  ['1 event.name.value until:event.end_date', { name: 'Gala', expires: '2026-06-01T00:00:00Z' }],
  ['0 &key with:7 for count weeks', { name: 'maps', allowed: false, value: '7', expires: '2026-05-28T10:30:00Z' }],
  ['key always', { name: 'maps', expires: '2076-05-14T10:30:00Z' }],
  ['"key" until "1/1/2020"', { name: 'key', allowed: false }],
])('set_client_permission %s', async (markup, permission) => {
  const context = {
    length: '3 months',
    count: 2,
    key: 'maps',
    event: { name: { value: 'Gala' }, end_date: { field_type: 'date', value: '2026-06-01' } },
  }
  const { response } = await runTemplate('marketpath', `{% set_client_permission ${markup} %}`, { context })
  expect(response.permissions).toMatchObject([permission])
})

test.each([
  [
    'for 0 days',
    '1:30 error render: "0 days" is not a duration. Write a positive whole number and minutes, hours, days, weeks, months or years.',
  ],
  ['until "soon"', '1:32 error render: "soon" is not a date.'],
  ['always for 1 day', '1:33 error syntax: Only one of always, for and until is allowed'],
])('set_client_permission %s is refused', async (markup, problem) => {
  expect(problems(await runTemplate('marketpath', `{% set_client_permission ${markup} %}`))).toEqual([
    `template.liquid:${problem}`,
  ])
})

test('a cookie that was tampered with, or has expired, counts as absent', async () => {
  const request = {
    cookies: { _mp_permissions: '[{"name":1}]', old: 'x' },
    cookieExpiry: { old: '2026-05-14T10:00:00Z' },
  }
  const result = await runTemplate('marketpath', '{{ session.allowed }}[{{ cookies.old }}]', { context: { request } })
  expect([result.output, result.response.cookies]).toEqual(['false[]', {}])
})

describe('the response', () => {
  const respond = async (template, context) => (await runTemplate('marketpath', template, { context })).response

  test('a line break in a value cannot add a header', async () => {
    const response = await respond('{% set_header X-Note:v Content-Length:1 %}{% set_cookie "c" v path:v %}', {
      v: 'a\r\nX-Evil: 1;',
    })
    expect(response.headers).toEqual({ 'Content-Type': 'text/html', 'X-Note': 'a X-Evil: 1;' })
    expect(response.setCookies).toEqual(['c=a%0D%0AX-Evil%3A+1%3B; Path=a X-Evil: 1%3B'])
  })

  test('a redirect ends the page', async () => {
    const result = await runTemplate(
      'marketpath',
      'a{% if true %}{% redirect "/new" permanent %}{% endif %}{% set_cookie a 1 %}',
    )
    expect(result).toMatchObject({
      output: '',
      completed: true,
      response: { status: 301, headers: { Location: '/new' }, setCookies: [] },
    })
  })

  test('automatic markup goes before the end of the head', async () => {
    const context = { entity: { browser_title: 'A & B' }, site: { default_meta_description: 'Tea' } }
    const { output } = await runTemplate('marketpath', '<head></HEAD>{% set_robots "no" | append: "index" %}', {
      context,
    })
    expect(output).toBe(
      '<head><title>A &amp; B</title><meta name="description" content="Tea" /><meta name="robots" content="noindex" /></HEAD>',
    )
  })

  test('one invalid profile setting cancels all', async () => {
    const context = { profile: { settings: { theme: 'dark', age: 3 } } }
    const { output } = await runTemplate(
      'marketpath',
      '{% set_profile_setting var errors = theme:"light" age:"old" %}{{ profile.settings.theme }}: {{ errors }}',
      { context },
    )
    expect(output).toBe('dark: The setting "age" must be a number.')
  })
})
