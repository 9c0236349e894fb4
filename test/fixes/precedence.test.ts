import assert from 'node:assert/strict';
import fc from 'fast-check';
import { precedenceDiagnostics } from '../../server/src/analysis/diagnostics/precedence';
import { precedenceHover } from '../../server/src/features/hover/precedence-hover';
import { plainText } from '../../server/src/text/rich-text';
import { analyzeText, CURSOR } from '../support/analyze';
import { runBison } from '../support/bison';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

function hoverAt(marked) {
  const result = precedenceHover(analyzeText('a.y', marked.replace(CURSOR, '')), marked.indexOf(CURSOR));
  return result && plainText(result.content);
}

describe('the hover on a precedence declaration', () => {
  const rules = "%%\ne: e '<' e | e '+' e | 'n' | '(' e ')';\n";

  it('lists what a token settles, by rule', () => {
    assert.equal(
      hoverAt(`%nonassoc ‸'<'\n%left '+'\n${rules}`),
      [
        "The precedence of '<' silently settles 3 conflicts:\n",
        "- After e: e '<' e: rejects '<'; shifts '+'",
        "- After e: e '+' e: reduces before '<'",
      ].join('\n'),
    );
  });

  it('covers the whole line on its directive, and names the tokens that settle nothing', () => {
    const text = hoverAt(`%nonassoc '<'\n%le‸ft '+' '('\n${rules}`);
    assert.match(text, /^The precedence of '\+' '\(' silently settles 3 conflicts/);
    assert.match(text, /That of '\(' settles none\.$/);
  });

  it('flags a token that settles nothing, and is silent elsewhere', () => {
    assert.equal(hoverAt(`%left '<' '+' ‸'('\n${rules}`), "The precedence of '(' settles no conflict.");
    assert.equal(hoverAt(`%left '<' '+'\n${rules.replace('e:', '‸e:')}`), undefined);
  });

  it('names the winner of two reductions in Lemon', () => {
    const text = '%left ‸LOW.\n%left HIGH.\ns ::= a.\ns ::= b.\na ::= X. [LOW]\nb ::= X. [HIGH]\n';
    assert.match(hoverAt(text), /After b: X: reduces this, not “a: X”, before \$end/);
  });
});

describe('useless precedence', () => {
  needsPrograms('bison');
  const folder = scratchFolder();

  it('is found on the tokens that -Wprecedence names', () => {
    const seen = { useless: 0, useful: 0 };
    const property = fc.property(randomGrammar(), (random) => {
      const text = bisonText(random);
      const { grammar, tables } = analyzeText('a.y', text);
      if (!tables) return;
      const { messages } = runBison(folder.path, text, { flags: ['-Wprecedence'] });
      const expected = Array.from(
        messages.matchAll(/useless precedence (?:and associativity )?for (\S+)/g),
        ([, name]) => name,
      );
      const found = precedenceDiagnostics(grammar, tables).map(({ span }) =>
        text.slice(span.start, span.end),
      );
      assert.deepEqual(found.sort(), expected.sort(), text);
      seen.useless += found.length;
      seen.useful += random.levels.flatMap(({ tokens }) => tokens).length - found.length;
    });
    assertWithCoverage(property, 200, () => assert.ok(seen.useless > 0 && seen.useful > 0));
  });
});
