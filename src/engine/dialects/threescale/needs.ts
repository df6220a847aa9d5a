// What a portal's template needs in context.json.
import { needIn, type Need } from '../../job/needs.ts'
import { fitToType, type DropRules } from '../../liquid/needs/drop-needs.ts'
import { templateNeeds } from '../../liquid/needs/read.ts'
import type { TagReader } from '../../liquid/needs/template-reader.ts'
import { itemsIn, memberIn, textIn } from '../../liquid/needs/uses.ts'
import { builtInPartials } from './built-in-partials.ts'
import { drops, typeOfVariable } from './drops/index.ts'

function replace(need: Need, by: Need): void {
  delete need.item
  delete need.members
  Object.assign(need, by)
}

/** Errors are written as a list of messages for each attribute. */
function errors(need: Need): void {
  const attributes = [...(need.members?.keys() ?? [])].filter((name) => !name.endsWith('?'))
  const message = (name: string): [string, Need] => [name, { fixed: "can't be blank" }]
  replace(need, { members: new Map((attributes.length > 0 || need.most === 0 ? attributes : ['name']).map(message)) })
}

/** Fields are written as an object of values. `always` names those that a loop over them finds. */
const fields = (always: string[]) => (need: Need) => {
  const names = [...(need.members?.keys() ?? []), ...(need.item || !need.members ? always : [])]
  replace(need, { members: new Map(names.map((name) => [name, {}])) })
}

const plan = 'id name system_name setup_fee flat_cost'

const rules: DropRules = {
  drops,
  types: {
    Errors: errors,
    Fields: fields(['email', 'city', 'telephone_number']),
    BuiltinFields: fields(['email', 'city']),
    ExtraFields: fields(['team', 'website']),
    Flash: (need) => replace(need, { members: new Map([['notice', { fixed: 'Your changes were saved.' }]]) }),
    amount: 'float',
    price: 'float',
    unitPrice: 'float',
    monthlyPrice: 'float',
    priceOrZero: 'float',
    month: 'date',
    timestamp: 'time',
  },
  derived: ['roles_collection', 'timezone', 'parts'],
  essentials: {
    Provider: 'name support_email',
    Account: 'id org_name telephone_number city',
    User: 'id username first_name last_name email',
    CurrentUser: 'id username first_name last_name email',
    Application: 'id name description user_key application_id plan application_keys',
    ApplicationKey: 'id value',
    AccountPlan: plan,
    ApplicationPlan: plan,
    ServicePlan: plan,
    Contract: 'id plan',
    ServiceContract: 'id plan service',
    Service: 'id name system_name',
    Invoice: 'id friendly_id currency period_begin line_items',
    LineItem: 'name cost',
    Invitation: 'id email sent_at',
    Message: 'id subject body',
    Post: 'id body topic',
    Topic: 'title url',
    Field: 'name value',
    Choice: 'label',
    Pagination: 'items',
    Search: 'token results',
    SearchResult: 'title description url',
  },
}

/** A tag that shows a variable, or a member of one. */
const shows =
  (variable: string, ...members: string[]): TagReader =>
  (_, { scope }) =>
    scope.uses.use(members.reduce(memberIn, scope.variable(variable)))

export const readNeeds = templateNeeds({
  givenGlobals: [
    'provider',
    'site',
    'site_account',
    'current_user',
    'current_account',
    'forum',
    'flash',
    'page_title',
    'model',
  ],
  partialPaths: (name) => (Object.hasOwn(builtInPartials, name) ? [] : undefined),
  tags: {
    content_for: () => {},
    user_widget: shows('current_user'),
    submenu: shows('current_user'),
    latest_messages: shows('current_account', 'latest_messages'),
    latest_forum_posts: shows('forum', 'latest_posts'),
  },
  filters: {
    group_by(input, [key], uses) {
      const name = memberIn(itemsIn(input), textIn(key) ?? 'name')
      uses.use(name)
      return { items: { pair: [name, input] } }
    },
    any: (input, [value = {}], uses) => (uses.compare(itemsIn(input), '=', value), {}),
  },
  shape(variables, job) {
    // These two show the provider.
    const showsProvider = [variables.delete('site'), variables.has('site_account')].includes(true)
    if (showsProvider && !job.variables.has('provider')) needIn(variables, 'provider')
    for (const [name, need] of variables) fitToType(need, name, typeOfVariable(name, Boolean(need.item)) ?? '', rules)
  },
})
