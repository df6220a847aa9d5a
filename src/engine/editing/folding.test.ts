import { expect, test } from 'vitest'
import { hostFor, syntaxFor } from '../../testing/editing.ts'
import { foldsOf } from './folding.ts'

test.each([
  ['liquid', '{% if a %}|b|{% else %}|c|{% endif %}', '1-2 3-4'],
  ['liquid', '{% case a %}|{% when 1 %}|b|{% endcase %}', '1-3 2-3'],
  ['liquid', '<ul>|<li>a|<li>b<br>|</ul>', '1-3'],
  ['liquid', '{% liquid|if a|echo b|endif|%}', '1-4 2-3'],
  ['liquid', '{% comment %}|<p>|{% endcomment %}|a|</p>|<!--|a|-->', '1-2 6-7'],
  ['liquid', '<script>|"<p>"|a|"</p>"|</script>', '1-4'],
  ['storeconnect', '{% form "a" %}|b|{% endform %}', '1-2'],
  ['looker', 'view: a {|sql: {% if a %}|}|{% endif %} ;;|fields: [|a|]|}', '1-7 2-4 5-6'],
])('in %s, %s folds at %s', async (dialect, lines, expected) => {
  const text = lines.replaceAll('|', '\n')
  const folds = foldsOf(text, await syntaxFor(dialect), hostFor(dialect, text))
  expect(folds.map(({ start, end }) => `${start}-${end}`).join(' ')).toBe(expected)
})
