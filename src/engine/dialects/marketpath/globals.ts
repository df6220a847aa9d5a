import type { Globals } from '../../liquid/declarations.ts'
import { isHash } from '../../values/value.ts'
import { headValue } from './automatic-markup.ts'
import { headSettings, pageOf } from './page.ts'
import { profileOf } from './profile.ts'
import { requestObjectsOf } from './request-objects.ts'
import { CmsObject } from './values.ts'
import { visitorObjectsOf } from './visitor-objects.ts'

const visit = {
  'context.json':
    '{ "request": { "url": "/find?q=tea&q=pot", "headers": { "DNT": "1" }, "cookies": { "seen": "yes" } } }',
}

export const globals: Globals = {
  request: {
    summary: 'The URL, method, date, `query_params`, `post_params`, `headers` and `cookies` of this request.',
    example: ['{{ request.path }} {{ request.query_params.q }}', '/find tea,pot', visit],
    read: ({ job }) => requestObjectsOf(job).request,
  },
  headers: {
    summary: "The request's headers, by name in any case.",
    example: ['{{ headers.dnt }}', '1', visit],
    read: ({ job }) => requestObjectsOf(job).headers,
  },
  cookies: {
    summary: 'The cookies, with the changes made so far.',
    example: ['{{ cookies.seen }}', 'yes', visit],
    read: ({ job }) => requestObjectsOf(job).cookies,
  },
  session: {
    summary: 'This visit, and its custom values. Without the `session` permission, each request is a first one.',
    example: ['{{ session.allowed }} {{ session.first_page }}', 'false true'],
    read: ({ job }) => visitorObjectsOf(job).session,
  },
  client: {
    summary: 'The browser across its visits, and its custom values.',
    example: ['{{ client.num_sessions }}', '1'],
    read: ({ job }) => visitorObjectsOf(job).client,
  },
  client_permissions: {
    summary: 'Each recorded permission by its name, and `allow_NAME` as a shortcut.',
    example: ['{% set_client_permission deny "ads" %}{{ client_permissions.allow_ads }}', 'false'],
    read: ({ job }) => visitorObjectsOf(job).permissions,
  },
  automatic_markup: {
    summary: 'What the CMS will add to the page after rendering. It prints nothing itself.',
    example: ['{% set_title "Tea" %}<head>{{ automatic_markup }}</head>', '<head><title>Tea</title></head>'],
    read(context) {
      const page = pageOf(context.job)
      return new CmsObject('automatic_markup', {
        ...Object.fromEntries(headSettings.map((setting) => [setting, () => headValue(context, setting)])),
        head_enabled: () => page.headEnabled,
        body_enabled: () => page.bodyEnabled,
      })
    },
  },
  profile: {
    summary: 'The logged-in profile, if context.json has one, with its `settings`.',
    example: ['{% unless profile is_valid %}Log in{% endunless %}', 'Log in'],
    read({ job }, given) {
      const profile = profileOf(job)
      return profile && isHash(given) ? new Map([...given, ['settings', profile.settings]]) : given
    },
  },
}
