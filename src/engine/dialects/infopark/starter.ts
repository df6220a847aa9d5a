export const context = `{
  // The content tree. "obj" is the object at the address above the preview; set "obj" to an id or a path to fix it.
  "request": { "url": "/visit" },
  "named_object": { "home": 1, "imprint": "/imprint", "my_name": 20 },
  "root": {
    "id": 1, "name": "home", "obj_class": "Publication", "permalink": "home", "title": "Lakeside Observatory",
    "body": "<p>Clear skies since 1924. <a href=\\"objid:10\\">Plan your visit</a>.</p>",
    "children": [
      {
        "id": 10, "name": "visit", "obj_class": "Publication", "permalink": "visit", "title": "Visits & tours",
        "abstract": "Open every clear Friday night.",
        "body": "<p>The dome opens at dusk. Start with the <a href=\\"objid:11\\">evening tour</a>.</p>",
        "notice": { "html": "<strong>Dress warmly.</strong>" },
        "my_field": "",
        "audiences": ["Families", "Schools"],
        "ip_eventStart": "2026-08-12T20:30:00Z",
        "last_changed": "2026-04-02T09:15:00Z", "valid_from": "2026-01-01T00:00:00Z", "valid_until": null,
        "some_image": [{ "destination": 31 }],
        "related_links": [
          { "destination": 20 },
          { "url": "https://example.test/forecast", "title": "Cloud forecast" },
          { "url": "https://example.test/timetable" }
        ],
        "children": [
          { "id": 11, "name": "tour", "title": "Evening tour", "thumbnail": [{ "destination": 31 }] },
          { "id": 12, "name": "schools", "title": "For schools", "thumbnail": [] }
        ]
      },
      { "id": 20, "name": "telescopes", "title": "Our telescopes", "body": "<p>Two refractors and a radio dish.</p>" },
      { "id": 21, "name": "imprint", "title": "Imprint", "body": "<p>Lakeside Observatory Society</p>" },
      { "id": 31, "name": "dome.jpg", "obj_class": "Image", "title": "The dome at dusk" }
    ]
  }
}
`

export const template = `<nav>
  {% for page in named_object.home.toclist %}{{ page.title | link_to: page }} {% endfor %}
</nav>
<h1>{{ obj.title }}</h1>
{{ obj.body }}
<ul>
  {% for link in obj.related_links %}<li>{{ link | link_to }}</li>{% endfor %}
</ul>
{% actionmarker obj editPageWizard %}Edit this page{% endactionmarker %}
`

export const files = { 'template.liquid': template, 'context.json': context }
