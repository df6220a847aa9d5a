import { expect, test } from 'vitest'
import { format } from '../../testing/formatting.ts'

const [json, sql, lookml] = ['context.json', 'data/a.sql', 'a.view.lkml']

test.each([
  [
    json,
    '{"b":2.0,"1":[12345678901234567890,1e3],// c\n"a":"\\u00e9",}',
    '{\n  "b": 2.0,\n  "1": [\n    12345678901234567890,\n    1e3\n  ], // c\n  "a": "\\u00e9",\n}\n',
  ],
  [
    sql,
    "-- teas\ncreate table t(a int,b text);insert into t values(1,'a  b');",
    "-- teas\ncreate table t (a int, b text);\n\ninsert into\n  t\nvalues\n  (1, 'a  b');\n",
  ],
  [sql, 'create view v as select a+1 as b from t', 'create view v as\nselect\n  a + 1 as b\nfrom\n  t\n'],
  [
    lookml,
    '# a\nview:a{ # b\n\n\n    dimension : c {type:string sql:${TABLE}.c;;}\n\n\nset: s {fields:[a,b*]} measure: m {filters: [\nsql_c:"x:  y",d: "1"]\n}\nexplore: e {  }}',
    '# a\nview: a { # b\n\n  dimension: c {\n    type: string\n    sql: ${TABLE}.c ;;\n  }\n\n  set: s {\n    fields: [a, b*]\n  }\n  measure: m {\n    filters: [\n      sql_c: "x:  y",\n      d: "1"\n    ]\n  }\n  explore: e {}\n}\n',
  ],
  [
    lookml,
    'view: a {\n      sql:\n            a\n              + b -- c\n            ;;\n      sql_on: a\n          = b;;\n}',
    'view: a {\n  sql:\n    a\n      + b -- c\n  ;;\n  sql_on: a\n      = b ;;\n}\n',
  ],
  [
    lookml,
    "view: a {\n      sql: 'a\n         b' ;;\n      html: <pre>\n         a</pre> ;;\n}",
    "view: a {\n  sql: 'a\n         b' ;;\n  html: <pre>\n         a</pre> ;;\n}\n",
  ],
])('%s: %j', async (path, text, expected) => {
  expect(await format(text, { path, dialect: 'looker' })).toEqual({ text: expected })
  expect(await format(expected, { path, dialect: 'looker' })).toEqual({ text: expected })
})

test.each([
  [json, '{\n "a": }', /^context.json:2:7 /],
  [
    sql,
    'create view v as select a+1 from t',
    /^data\/a.sql:1:25 The column "a\+1" is named by its text, which would change. Give it a name with AS.$/,
  ],
  [
    sql,
    'COPY t FROM stdin;\n1\ta\n\\.',
    /^data\/a.sql:1:8 "FROM stdin" is read line by line, so the lines must stay.$/,
  ],
  [sql, "select 1;\nselect 'a", /^data\/a.sql:2:8 The SQL here cannot be read.$/],
  [lookml, 'view: a {', /^a.view.lkml:1:7 Invalid LookML syntax: "view: a" is never closed/],
  ['data/a.csv', 'a,b', /^data\/a.csv:1:1 There is no formatter for .csv files.$/],
])('%s: %j is declined', async (path, text, reason) =>
  expect(await format(text, { path, dialect: 'looker' })).toEqual({ reason: expect.stringMatching(reason) }),
)
