import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { StudyText } from '../../apps/client/rate/pages/study-text.js';
import { markdownOf } from '../../packages/study/webmushra/html.js';

/** What a participant's page makes of a config's HTML. */
function shown(html, onRemoved = () => {}) {
  const markup = renderToStaticMarkup(createElement(StudyText, { markdown: markdownOf(html, onRemoved) }));
  return markup.replace(/^<div>|<\/div>$| (id|start|target|rel)="[^"]*"/g, '').replace(/\n/g, '');
}

test.each([
  ['One<br/>two</br></br>three', '<p>One<br/>two</p><p>three</p>'],
  [
    '<h1>Head</h1>a <b>bold </b>and <i>slanted</i> word',
    '<h2>Head</h2><p>a <strong>bold</strong> and <em>slanted</em> word</p>',
  ],
  [
    '<b>Note:</b>text <u>un<b>der</b></u><b>line</b>',
    '<p><strong>Note:</strong> text <strong>underline</strong></p>',
  ],
  [
    'Do: <ul> <li>a <b>b</b></li> <li>c<ol><li>d</li><li>e</li></ol></li></ul>End',
    '<p>Do:</p><ul><li>a <strong>b</strong></li><li>c<ol><li>d</li><li>e</li></ol></li></ul><p>End</p>',
  ],
  ['5. Excellent<br>4. Good<br>- none<br># one', '<p>5. Excellent<br/>4. Good<br/>- none<br/># one</p>'],
  [
    'a*b*c_d_ [x](y) `z` 1 &lt; 2 &amp; &uuml; == a|b \\',
    '<p>a*b*c_d_ [x](y) `z` 1 &lt; 2 &amp; ü == a|b \\</p>',
  ],
  [
    '<table><tr><th>A</th><th>B</th></tr><tr><td>1</td><td><b>2</b></td></tr></table>',
    '<table><thead><tr><th>A</th><th>B</th></tr></thead><tbody><tr><td>1</td><td><strong>2</strong></td></tr></tbody></table>',
  ],
  ['<a href="https://example.org/a(1)">see</a>', '<p><a href="https://example.org/a%281%29">see</a></p>'],
])('%s reads as it did', (html, expected) => {
  expect(shown(html)).toBe(expected);
});

test('nothing that runs or loads survives, and what is removed is named', () => {
  const removed = [];
  const html = `<script>run()</script><style>p{}</style><p onclick="run()">Hello</p><img src=x onerror="run()" alt="a cat">
    <a href=" JaVaScRiPt:run()">link</a><iframe src="x">frame</iframe><svg onload="run()"></svg><audio src="a.wav"></audio>
    <!-- run() -->&lt;script&gt;`;
  expect(shown(html, (what) => removed.push(what))).toBe('<p>Hello</p><p>a cat link &lt;script&gt;</p>');
  expect(removed.join(' ')).toMatch(/<script> <img> A link .* <iframe> <svg> <audio>/);
  expect(markdownOf(html, () => {})).not.toMatch(/run\(|<script/);
});
