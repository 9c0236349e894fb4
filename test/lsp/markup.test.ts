import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import assert from 'node:assert/strict';
import { markdown } from '../../server/src/lsp/markup';
import { bulletList, code, codeBlock, paragraph, strong } from '../../server/src/text/rich-text';
import { seeded } from '../support/seeds';

const reader = new MarkdownIt({ html: true });
const { escapeHtml } = reader.utils;
const rendered = (...blocks) => reader.render(markdown(blocks)).trim();

const pieces = [...'\\`*_[]()<>&~|#!-+=.:$1a ', '```', '**', '---', '<b>', '&amp;', '[a](command:b)', '1. '];
const userText = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 })
  .map((parts) => parts.join('').trim())
  .filter(Boolean);

describe("a user's text in Markdown", () => {
  for (const [where, block, html] of [
    ['a paragraph', (text) => paragraph(text), (text) => `<p>${text}</p>`],
    ['a list', (text) => bulletList([[text]]), (text) => `<ul>\n<li>${text}</li>\n</ul>`],
    ['bold', (text) => paragraph(strong(text), ' x'), (text) => `<p><strong>${text}</strong> x</p>`],
    ['code', (text) => paragraph(code(text)), (text) => `<p><code>${text}</code></p>`],
    [
      'a code block',
      (text) => codeBlock(text),
      (text) => `<pre><code class="language-text">${text}\n</code></pre>`,
    ],
  ]) {
    it(`stays text in ${where}`, () => {
      const staysText = (text) => assert.equal(rendered(block(text)), html(escapeHtml(text)));
      fc.assert(fc.property(userText, staysText), seeded(2000));
    });
  }

  it('cannot leave its line', () => {
    assert.equal(rendered(paragraph('a\n\n# b ', code('c\n\n*d*'))), '<p>a  # b <code>c  *d*</code></p>');
  });

  it('does not become a bare link', () => {
    const text = markdown([paragraph('https://a.example www', '.a.example a@b.example')]);
    assert.equal(text, 'https\\://a.example www\\.a.example a\\@b.example');
  });
});
