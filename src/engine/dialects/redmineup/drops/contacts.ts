import { members, type DropKind } from '../../../liquid/drops.ts'
import { Time } from '../../../time/time.ts'
import { toText } from '../../../values/text.ts'
import { member } from '../../../values/value.ts'

export const contactKinds: Record<string, DropKind> = {
  Contact: {
    members:
      members(`id name first_name middle_name last_name company job_title is_company phones:words emails:words primary_email
      website skype_name birthday:date age background tag_list:words address:Address post_address contact_company:Contact
      company_contacts:Contact[] notes:[] avatar_url attachments:Attachment[]`),
    computed: {
      name: (own) => own.joined(own.is('is_company') ? 'first_name' : 'first_name last_name', ' '),
      is_company: () => false,
      company: (own) => member(own.get('contact_company'), 'name'),
      contact_company: (own) => (own.origin.owner?.is('is_company') ? own.origin.owner : null),
      primary_email: (own) => own.list('emails')[0],
      post_address: (own) => toText(member(own.get('address'), 'post_address') ?? own.get('address')),
      age(own) {
        const [born, { now }] = [own.get('birthday'), own.job]
        if (!(born instanceof Time)) return null
        return now.year - born.year - (now.month * 100 + now.day < born.month * 100 + born.day ? 1 : 0)
      },
    },
  },
  Address: {
    members: members('street1 street2 city region postcode country country_code full_address post_address'),
    computed: {
      full_address: (own) => own.joined('street1 street2 city region postcode country', ', '),
      post_address: (own) =>
        [own.joined('street1 street2', '\n'), own.joined('city postcode', ', '), own.joined('region country', '\n')]
          .filter(Boolean)
          .join('\n'),
    },
  },
}
