import { members, type DeclaredDrop, type DropKind } from '../../../liquid/drops.ts'
import { strftime } from '../../../time/strftime.ts'
import { Day, Time } from '../../../time/time.ts'
import { add, divide } from '../../../values/arithmetic.ts'
import { element, htmlOf } from '../../../values/html.ts'
import { toText } from '../../../values/text.ts'
import { isBlank, isTruthy, member, toList } from '../../../values/value.ts'
import { amountOf, total } from './invoices.ts'

const linkTo = (name: string) => (drop: DeclaredDrop) => element('a', { href: drop.get('url') }, htmlOf(drop.get(name)))

const withSubtasks = (name: string) => (issue: DeclaredDrop) =>
  add(
    amountOf(issue, name),
    total(issue.list('subtasks'), (subtask) => amountOf(subtask, `total_${name}`)),
  )

const spentIn = (format: string) => (entry: DeclaredDrop) => {
  const day = entry.get('spent_on')
  return day instanceof Time ? Number(strftime(day, format)) : null
}

const issueOf = (drop: DeclaredDrop) => drop.within('Issue')

export const issueKinds: Record<string, DropKind> = {
  Issue: {
    members:
      members(`id subject description tracker:name status:name priority:name category:name version:name author:person
      assignee:person project:Project parent:Issue start_date:date due_date:date done_ratio estimated_hours:float
      spent_hours:float total_estimated_hours:float total_spent_hours:float created_on:time updated_on:time closed_on:time
      closed? overdue? is_private? url link notes:[] tags:words tag_list:words attachments:Attachment[] subtasks:Issues
      journals:Journals time_entries:TimeEntries relations_from:Relations relations_to:Relations`),
    computed: {
      project: (own) => own.within('Project') ?? member(own.get('parent'), 'project'),
      parent: (own) =>
        own.origin.owner?.kindName === 'Issue' && own.origin.owner.list('subtasks').includes(own)
          ? own.origin.owner
          : null,
      done_ratio: () => 0,
      spent_hours: (own) => total(own.list('time_entries'), (entry) => amountOf(entry, 'hours')),
      total_spent_hours: withSubtasks('spent_hours'),
      total_estimated_hours: (own) =>
        own.is('estimated_hours') || own.list('subtasks').length > 0 ? withSubtasks('estimated_hours')(own) : null,
      'closed?': (own) => (own.is('status') ? /^(closed|rejected)$/i.test(own.text('status')) : own.is('closed_on')),
      'overdue?'(own) {
        const due = own.get('due_date')
        return due instanceof Time && Day.of(own.job.now).since(due) > 0 && !own.is('closed?')
      },
      url: (own) => `/issues/${own.text('id')}`,
      link: linkTo('subject'),
      notes: (own) =>
        own
          .list('journals')
          .map((journal) => member(journal, 'notes'))
          .filter((notes) => !isBlank(notes)),
      tags: (own) => own.given('tag_list'),
      tag_list: (own) => own.given('tags'),
    },
  },
  Project: {
    members:
      members(`id identifier name description is_public active? start_date:date due_date:date completed_percent url link
      issues:Issues users:Users subprojects:Projects`),
    computed: {
      'active?': () => true,
      completed_percent(own) {
        const issues = own.list('issues')
        const done = total(issues, (issue) =>
          isTruthy(member(issue, 'closed?')) ? 100 : amountOf(issue, 'done_ratio'),
        )
        return issues.length > 0 ? divide(done, issues.length) : 0
      },
      url: (own) => `/projects/${toText(own.get('identifier') ?? own.get('id'))}`,
      link: linkTo('name'),
    },
  },
  User: {
    members: members('id name firstname lastname mail language admin? active? groups:[] projects:Projects'),
    computed: { name: (own) => own.joined('firstname lastname', ' '), 'active?': () => true },
    // Written as a name alone, a user also prints as that name.
    text: (own) => (own.source.size === 1 ? own.text('name') : undefined),
  },
  TimeEntry: {
    members: members(
      'id hours:float comments spent_on:date tyear tmonth tweek activity:name user:person issue:issueOrId',
    ),
    computed: { tyear: spentIn('%Y'), tmonth: spentIn('%m'), tweek: spentIn('%V'), issue: issueOf },
  },
  Journal: {
    members: members('id notes private_notes created_on:time user:person issue:issueOrId attachments:Attachment[]'),
    computed: { private_notes: () => false, issue: issueOf },
  },
  Relation: {
    members: members('relation_type delay issue_from:issueOrId issue_to:issueOrId'),
    computed: { issue_from: issueOf, issue_to: issueOf },
  },
  Attachment: {
    members: members(
      'id filename title description filesize content_type created_on:time author:person url image? diskfile',
    ),
    computed: {
      title: (own) => own.text('filename') + (own.text('description') && ` (${own.text('description')})`),
      url: (own) =>
        `/attachments/download/${own.text('id')}/${encodeURI(own.text('filename').replace(/\p{Surrogate}/gu, ''))}`,
      'image?': (own) => /\.(bmp|gif|jpe?g?|png|webp)$/i.test(own.text('filename')),
      diskfile: (own) =>
        `/var/www/redmine/files/${toList(own.get('id'))
          .map((id) => `${toText(id)}_`)
          .join('')}${own.text('filename')}`,
    },
  },
}
