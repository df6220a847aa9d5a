import { expect, test } from 'vitest'
import { sanitise } from './sanitise.ts'

test.each([
  ['<B class=big onclick="x()">a</B>', '<b class="big">a</b>'],
  ['<font color="red" data-x="1">a</font>', '<font color="red">a</font>'],
  ['<font color:"darkgreen">a</font>', '<font>a</font>'],
  ['<img src="https://example.com/a.png?x=1&y=2" onerror=x() />', '<img src="https://example.com/a.png?x=1&amp;y=2">'],
  ['a<script>x("</b>")</script>b<style>p{}</style>c', 'abc'],
  ['<svg><text>kept</text></svg><iframe src="/a"></iframe><input>', 'kept'],
  ['<a href="javascript:x()">a</a>', '<a>a</a>'],
  ['<a href=" jav&#x09;ascript&colon;x()">a</a>', '<a>a</a>'],
  ['<a href="data:text/html,x">a</a>', '<a>a</a>'],
  ['<a href="/explore/a?t=1:2" target="_blank">a</a>', '<a href="/explore/a?t=1:2" target="_blank">a</a>'],
  [
    '<a title=\'"><b>\' href="mailto:a@example.com">a</a>',
    '<a title="&quot;&gt;&lt;b&gt;" href="mailto:a@example.com">a</a>',
  ],
  ['<p style="color: red; position: fixed; opacity: 0; width:5%">a</p>', '<p style="color: red; width:5%">a</p>'],
  ['<p style="background: url(/a.png)">a</p>', '<p>a</p>'],
  ['<p style="background: u\\72l(/a.png)">a</p>', '<p>a</p>'],
  [
    '<p style="background: linear-gradient(rgb(0,0,0), red);">a</p>',
    '<p style="background: linear-gradient(rgb(0,0,0), red);">a</p>',
  ],
  ['1 < 2 &amp; 3 > 2<!-- <b> -->', '1 &lt; 2 &amp; 3 &gt; 2'],
  ['<<x>script>a', '&lt;script&gt;a'],
  ['</td></table><td><div><b>open', '<div><b>open</b></div>'],
  ['<table><tr><td>a</table>', '<table><tr><td>a</td></tr></table>'],
  ['<a href="never closed', '<a href="never closed"></a>'],
])('%s', (html, safe) => expect(sanitise(html)).toBe(safe))
