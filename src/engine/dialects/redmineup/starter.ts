export const context = `{
  // An invoice template gets "invoice" and "account". Totals are worked out from the lines.
  "account": {
    "company": "Fernway Studio", "representative": "Maren Holt", "info": "12 Quay Street\\nBristol BS1 4DB",
    "bill_info": "Sort code 00-00-00, account 12345678", "logo": "/images/fernway.png"
  },
  "invoice": {
    "id": 41, "number": "INV-2026-041", "order_number": "PO-7730", "subject": "Booking system, phase 2",
    "description": "Payable within *14 days*.", "invoice_date": "2026-05-04", "due_date": "2026-05-18",
    "status": "Sent", "language": "en", "currency": "USD", "project": "Harbour bookings", "discount_rate": 5,
    "payments": [{ "amount": 1000 }],
    "custom_fields": { "Test custom field": "Net 14" },
    "attachments": [{ "id": 88, "filename": "test.jpg" }],
    "contact": {
      "id": 7, "first_name": "Ines", "last_name": "Duarte", "job_title": "Operations lead", "birthday": "1987-09-21",
      "phones": ["+1 555 0142"], "emails": ["ines@example.test"], "website": "https://example.test", "tag_list": ["client"],
      "contact_company": { "id": 6, "first_name": "Harbour Ferries", "is_company": true },
      "address": { "street1": "400 Dock Road", "city": "Portland", "region": "Maine", "postcode": "04101", "country": "United States", "country_code": "US" }
    },
    "lines": [
      { "id": 1, "description": "Timetable editor", "quantity": 24, "units": "h", "price": 95, "tax": 20 },
      { "id": 2, "description": "Hosting, May", "quantity": 1, "price": 180, "tax": 20, "discount": 10 }
    ]
  },

  // A report gets "issue", or "issues" and "time_entries".
  "issue": {
    "id": 312, "subject": "Seat map overlaps on phones", "description": "h3. Steps\\n\\n# Open a booking\\n# Pick *two* seats",
    "tracker": "Bug", "status": "In Progress", "priority": "High", "category": "Web", "version": "2.4",
    "author": { "id": 3, "firstname": "Maren", "lastname": "Holt", "mail": "maren@example.test" }, "assignee": "Tomas Lind",
    "project": { "id": 2, "identifier": "harbour", "name": "Harbour bookings", "is_public": false, "users": [{ "name": "Tomas Lind" }] },
    "start_date": "2026-05-04", "due_date": "2026-05-12", "done_ratio": 60, "estimated_hours": 6,
    "created_on": "2026-05-02T08:12:00Z", "updated_on": "2026-05-11T15:40:00Z", "tags": ["ui"], "custom_fields": { "Browser": "Safari" },
    "attachments": [{ "id": 91, "filename": "overlap.png", "filesize": 48211, "content_type": "image/png" }],
    "subtasks": [{ "id": 313, "subject": "Shrink the legend", "status": "Closed", "estimated_hours": 1 }],
    "journals": [{ "id": 900, "user": "Tomas Lind", "created_on": "2026-05-11T15:40:00Z", "notes": "Only below 380 px." }],
    "time_entries": [{ "id": 71, "hours": 3.5, "spent_on": "2026-05-11", "activity": "Development", "user": "Tomas Lind" }],
    "relations_from": [{ "relation_type": "blocks", "issue_to": 320 }]
  },
  "issues": [
    { "id": 320, "subject": "Release 2.4", "tracker": "Task", "status": "New", "assignee": "Maren Holt", "estimated_hours": 2 },
    { "id": 305, "subject": "Refund emails", "tracker": "Feature", "status": "Closed", "assignee": "Tomas Lind", "estimated_hours": 8 }
  ],
  "time_entries": [
    { "id": 69, "issue": 305, "hours": 6, "spent_on": "2026-05-06", "activity": "Development", "user": "Tomas Lind", "comments": "Templates" },
    { "id": 70, "issue": 320, "hours": 1.5, "spent_on": "2026-05-08", "activity": "Planning", "user": "Maren Holt" }
  ]
}
`

export const template = `<h1>Invoice {{ invoice.number }}</h1>
<p>{{ invoice.contact.name }}<br>{{ invoice.contact.post_address | multi_line }}</p>
<table cellpadding="4">
  {% for line in invoice.lines %}
    <tr><td>{{ line.description }}</td><td>{{ line.quantity }} × {{ line.price_to_s }}</td><td>{{ line.total_to_s }}</td></tr>
  {% endfor %}
</table>
<p>Total {{ invoice.amount | currency }}, of which <b>{{ invoice.remaining_balance | currency }}</b> is due on {{ invoice.due_date | date: '%-d %B' }}.</p>
`

export const files = { 'template.liquid': template, 'context.json': context }
