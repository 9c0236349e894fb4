import assert from 'node:assert/strict';
import { LineIndex } from '../../server/src/text/line-index';
import { flexPair, SCRIPT } from '../textmate/role-language';
import { openPreview } from './open-preview';

/** Makes the edits that the preview offers, and reads the scopes that follow. */
function scopeEditor(files, sample) {
  const preview = openPreview(files, sample);
  const offered = (word, scope) => preview.scopeEdits({ offset: sample.indexOf(word), scope });
  return {
    preview,
    labels: (word) => offered(word, 'markup.bold').map(({ label }) => label),
    change(word, label, scope) {
      const { path, range, text } = offered(word, scope).find((edit) => edit.label.startsWith(label));
      const name = path.slice('/p/'.length);
      const [start, end] = [range.start, range.end].map((at) => new LineIndex(files[name]).offsetAt(at));
      preview.edit(name, (files[name] = files[name].slice(0, start) + text + files[name].slice(end)));
    },
    async scopes(...words) {
      const { runs, disagreements } = await preview.highlighting({
        spans: [{ start: 0, end: sample.length }],
      });
      assert.deepEqual([disagreements, preview.summary().problem], [[], undefined]);
      return words.map((word) =>
        runs
          .find(({ text }) => text === word)
          .scopes.at(-1)
          .split('.', 2)
          .join('.'),
      );
    },
  };
}

describe('changing a scope in the preview', () => {
  it('writes a comment for the word, its neighbours or its rule, and changes that comment the next time', async () => {
    const files = flexPair(SCRIPT);
    const { labels, change, scopes } = scopeEditor(files, 'show aa + bb; show cc; dd;');
    assert.deepEqual(labels('aa'), [
      'The word aa',
      'NAME after show',
      'NAME before +',
      'All that its lexer rule matches',
    ]);
    for (const scope of ['markup.list', 'markup.bold']) change('aa', 'NAME after', scope);
    for (const scope of ['markup.list', 'markup.italic']) change('bb', 'The word', scope);
    for (const scope of ['markup.list', 'markup.quote']) change('dd', 'All', scope);
    assert.deepEqual(await scopes('aa', 'cc', 'bb', 'dd'), [
      'markup.bold',
      'markup.bold',
      'markup.italic',
      'markup.quote',
    ]);
    assert.equal((files['x.l'] + files['x.y']).match(/@legwork/g).length, 3);
    assert.match(files['x.l'], /^ {2}\/\* @legwork\.scope markup\.quote \*\/\n\[A-Za-z_\]/m);
  });

  it('writes the comments of Legs, and none for text that no rule matches or while a file is broken', async () => {
    const files = { 'x.legs': '# Patterns\nname: $Letter+\nspace: \\s+\n' };
    const { preview, labels, change, scopes } = scopeEditor(files, 'nil other ?');
    change('nil', 'The word', 'constant.language');
    assert.deepEqual(await scopes('nil', 'other'), ['constant.language', 'variable.other']);
    assert.deepEqual(labels('?'), []);
    preview.edit('x.legs', `${files['x.legs']}broken: [`);
    assert.deepEqual(labels('nil'), []);
  });
});
