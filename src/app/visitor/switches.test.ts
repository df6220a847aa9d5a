import { expect, test } from 'vitest'
import { run } from '../../engine/index.ts'
import { findDialect } from '../../engine/workspace/catalog.ts'
import { currentWorkspace, openWorkspace } from '../state/store.ts'
import { isSwitchedOn, setSwitch } from './switches.ts'

const [loggedIn] = findDialect('3scale').switches

/** The switch, and what the site makes of the visitor. */
const state = async () => [isSwitchedOn(currentWorkspace(), loggedIn), (await run(currentWorkspace())).output]

test.each([
  [true, '/logout', undefined],
  [false, '/session', { username: 'erik', password: 'x' }],
])('from %s, the switch follows a request for %s, and can undo it', async (before, url, form) => {
  const portal = (request) => ({
    version: 1,
    dialect: '3scale',
    settings: { routes: true, loggedIn: before },
    files: {
      'main_layout.liquid': '{% content %}',
      'index.html.liquid': '{% if current_user %}true{% else %}false{% endif %}',
      'context.json': JSON.stringify({ request }),
    },
  })
  const { response } = await run(portal({ url, form, method: form && 'POST' }))
  openWorkspace(portal({ url: '/', cookies: response.cookies }))
  expect(await state()).toEqual([!before, String(!before)])
  setSwitch(loggedIn, before)
  expect(await state()).toEqual([before, String(before)])
})
