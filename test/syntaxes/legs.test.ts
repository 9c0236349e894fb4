import assert from 'node:assert/strict';
import { loadColouring } from '../support/textmate-engine';

const TOKEN = 'entity.name.function.token.legs';
const MODE = 'entity.name.namespace.mode.legs';

describe('colouring of .legs files', () => {
  let colour;
  before(async () => {
    colour = await loadColouring('legs');
  });

  it('tells the settings of indentation from their values', () => {
    const { scopesOf } = colour(
      '# Modes\nmain: a\n# Indentation\nskip: spaces\ntab_size: 4\n# Modes\ninner: a',
    );
    assert.deepEqual(
      ['# Indentation', 'skip', 'spaces', '4', 'inner'].map((text) => scopesOf(text)),
      ['keyword.control.section.legs', 'keyword.other.setting.legs', TOKEN, 'constant.numeric.legs', MODE],
    );
  });

  it('tells the parts of a lexer apart', () => {
    const { scopesOf } = colour(String.raw`# License: [free
# Patterns
name: [$Letter - [xy]]+ \[ "{ \q // why
keyword
# Modes
main: listed
# Transitions
outer : open :: inner : close
old push : older pop`);
    const expected = {
      ': [free': 'comment.block.license.legs',
      '# Patterns': 'keyword.control.section.legs',
      $Letter: 'meta.set.legs support.class.set.legs',
      '-': 'meta.set.legs keyword.control.set.legs',
      '+': 'keyword.operator.quantifier.regexp.legs',
      '\\[': 'constant.character.escape.legs',
      '"{': 'string.unquoted.legs',
      '\\q': 'invalid.illegal.escape.legs',
      '// why': 'comment.line.double-slash.legs',
    };
    for (const token of ['name', 'keyword', 'listed', 'open', 'close', 'push', 'pop'])
      expected[token] = TOKEN;
    for (const mode of ['main', 'outer', 'inner', 'old', 'older']) expected[mode] = MODE;
    assert.deepEqual(
      Object.fromEntries(Object.keys(expected).map((text) => [text, scopesOf(text)])),
      expected,
    );
  });

  it('ends a set that was left open at the next definition', () => {
    assert.equal(colour('first: [a[b\nnext: c').scopesOf('next'), TOKEN);
  });
});
