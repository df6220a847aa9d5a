// Pages, messages, the forum, search, and the small drops that every page has.
import { members, type DropKind } from '../../../liquid/drops.ts'
import { Day } from '../../../time/time.ts'
import { characters, sliceText } from '../../../values/text.ts'
import { member } from '../../../values/value.ts'
import { paramsOf } from './pagination.ts'
import { ofProvider } from './variables.ts'

const result = 'errors:Errors title kind url description'
const strategy = 'login_url user_identified?'

const printing = (list: string, name: string): DropKind => ({
  members: members(list),
  computed: { to_str: (own) => own.get(name) },
  text: (own) => own.text('to_str'),
  plain: (own) => own.text('to_str'),
})

const formats = {
  short_date: '%b %d',
  long_date: '%B %d, %Y',
  default_date: '%Y-%m-%d',
  default_time: '%d %b %Y %H:%M:%S %Z',
}

export const siteKinds: Record<string, DropKind> = {
  Model: { members: members('errors:Errors') },
  Site: { members: members('name'), computed: { name: (own) => ofProvider(own, 'name') } },
  Page: { members: members(`${result} system_name`), computed: { kind: () => 'page' } },
  Today: {
    members: members('year month day beginning_of_month:date'),
    computed: {
      year: ({ job }) => job.now.year,
      month: ({ job }) => job.now.month,
      day: ({ job }) => job.now.day,
      beginning_of_month: ({ job: { now } }) => Day.of(now.plus(1 - now.day, 'days')),
    },
    text: ({ job }) => job.now.dateText,
    plain: ({ job }) => Day.of(job.now),
  },
  I18n: {
    members: members(Object.keys(formats).join(' ')),
    computed: Object.fromEntries(Object.entries(formats).map(([name, format]) => [name, () => format])),
  },
  TimeZone: printing('full_name to_str', 'full_name'),
  Country: printing('errors:Errors code label to_str', 'label'),
  Flash: {
    members: members('messages:FlashMessage[]'),
    computed: {
      messages: ({ source }) =>
        [...source].map(
          ([type, text]) =>
            new Map([
              ['type', type],
              ['text', text],
            ]),
        ),
    },
  },
  FlashMessage: { members: members('type:flashType text') },
  Message: {
    members: members('errors:Errors id subject:subject body created_at:time url state sender to recipients'),
    computed: {
      url: (own) => `/admin/messages/received/${own.text('id')}`,
      state: () => 'unread',
      recipients: (own) => own.get('to'),
    },
  },
  Forum: { members: members('enabled? latest_posts:Post[]') },
  Topic: { members: members(result), computed: { kind: () => 'topic' } },
  Post: {
    members: members(`${result} id body topic:Topic created_at:time`),
    computed: {
      title: (own) => member(own.get('topic'), 'title'),
      kind: () => 'topic',
      url: (own) => member(own.get('topic'), 'url'),
      description: (own) => own.get('body'),
    },
  },
  Search: {
    members: members('errors:Errors query token item total_found results:SearchResult[]'),
    computed: {
      query: (own) => own.given('token') ?? paramsOf(own.job, 'q').at(-1),
      token: (own) => own.get('query'),
      item: () => 'result',
      total_found: (own) => own.list('results').length,
    },
  },
  SearchResult: { members: members(result) },
  AuthenticationStrategy: { members: members(strategy) },
  Cas: { members: members(strategy) },
  Janrain: { members: members(`${strategy} session_url relying_party`) },
}

/** A message without a subject shows the start of its body. */
export const subjectFrom = (body: string): string =>
  body.trim() === '' ? '(no subject)' : characters(body).length > 15 ? `${sliceText(body, 0, 12)}...` : body
