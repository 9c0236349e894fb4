import assert from 'node:assert/strict';
import { fixture } from '../support/fixtures';
import { loadColouring } from '../support/textmate-engine';

describe('colouring of code fences in Markdown', () => {
  let inMarkdown;
  before(async () => {
    inMarkdown = await loadColouring('markdown');
  });

  const own = (tokens, skipped) =>
    tokens
      .filter(({ text }) => text.trim() !== '')
      .map(({ text, scopes }) => `${text.trim()} ${scopes.slice(skipped).join(' ')}`);

  for (const [label, language, path] of [
    ['bison', 'bison', 'pairs/calc/calc.y'],
    ['Yacc title="a.y"', 'bison', 'examples/json/json.y'],
    ['flex', 'flex', 'pairs/calc/scan.l'],
    ['lex', 'flex', 'examples/json/json.l'],
    ['lemon', 'lemon', 'examples/arithmetic.lemon'],
    ['legs', 'legs', 'examples/blocks/blocks.legs'],
  ]) {
    it(`colours a fence marked ${label} as the file itself, and nothing after it`, async () => {
      const text = fixture(path);
      const { tokens } = inMarkdown(`\`\`\`${label}\n${text}\`\`\`\nafter`);
      const inside = tokens.filter(({ scopes }) => scopes[1] === `meta.embedded.block.${language}`);
      assert.deepEqual(own(inside, 2), own((await loadColouring(language))(text).tokens, 0));
      assert.deepEqual(tokens.at(-1).scopes, []);
    });
  }

  it('ends a fence inside an open comment, and leaves other languages alone', () => {
    assert.equal(inMarkdown('~~~~bison\n/* open\n~~~~\nafter').scopesOf('after'), '');
    assert.equal(inMarkdown('```lua\nlocal\n```').scopesOf('local'), '');
  });
});
