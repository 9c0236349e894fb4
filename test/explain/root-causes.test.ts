import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isConflictDiagnostic } from '../../server/src/analysis/diagnostics/conflicts';
import { baselineOf, judgeByBaseline, markNewSinceSave } from '../../server/src/features/check/baseline';
import { conflictReports } from '../../server/src/features/check/conflict-report';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, hoverText } from '../support/analyze';
import { runBison } from '../support/bison';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { seeded } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

/** Each conflict's diagnostic as its severity, the text that it marks, and its message. */
function summary(text, diagnostics = analyzeText('a.y', text).diagnostics) {
  return diagnostics
    .filter(isConflictDiagnostic)
    .map(({ severity, span, message }) => `${severity} [${text.slice(span.start, span.end)}] ${message}`);
}

function assertSummary(found, ...patterns) {
  assert.equal(found.length, patterns.length, found.join('\n'));
  patterns.forEach((pattern, at) => assert.match(found[at], pattern));
}

const ARITHMETIC = "%token POW\n%left '+'\n%left '*'\n%%\ne: 'n' | e '+' e | e '*' e";

describe('one diagnostic for each mistake', () => {
  it("is on a new operator's rule, with the other rules as related places", () => {
    const text = `${ARITHMETIC} | e POW e;`;
    assert.deepEqual(summary(text), [
      'warning [e POW e] POW has no precedence, which causes 5 conflicts. “e POW e POW e” can be read in two ways.',
    ]);
    const [{ related }] = analyzeText('a.y', text).diagnostics;
    assert.deepEqual(related.map(({ span }) => text.slice(span.start, span.end)).sort(), [
      "e '*' e",
      "e '+' e",
    ]);
    assertSummary(summary(`${ARITHMETIC} | e POW;`), /\[e POW\] POW has no precedence, which causes 2 /);
    assertSummary(summary(`${ARITHMETIC} | POW e;`), /\[POW e\] POW has no precedence, which causes 2 /);
    assertSummary(summary(`${ARITHMETIC} | '+' e %prec POW;`), /\['\+' e.*\] POW has no precedence/);
  });

  it('is the same in Lemon', () => {
    const text = '%left PLUS.\ns ::= e.\ne ::= N.\ne ::= e PLUS e.\ne ::= e POW e.\n';
    assertSummary(summary(text), /^error \[e POW e\] POW has no precedence, which causes 3 /);
  });

  it('joins operators that are declared together, and parts those that never meet', () => {
    assertSummary(
      summary("%%\ns: e | ';' f;\ne: 'n' | e '+' e | e '*' e;\nf: 'n' | f '&' f;"),
      /'\+' and '\*' have no precedence, which causes 4 /,
      /on '&', which has no precedence/,
    );
  });

  it('blames a rule, and not precedence, where no operator is in it', () => {
    assertSummary(
      summary("%%\ns: opt 'a' 'x' | opt 'b' 'x' | 'a' 'y' | 'b' 'y';\nopt: %empty | 'o';"),
      /\[%empty\] Shift\/reduce conflict on 'a' and 'b': the parser could reduce “opt: \(empty\)”/,
    );
    assertSummary(
      summary("%%\ns: a | b;\na: 'x' | 'y' | 'z';\nb: 'x' | 'y' | 'z';"),
      /reduce “a: 'x'” \(or 2 other rules\) or “b: 'x'” \(or 2 other rules\)/,
    );
  });

  it('leaves the conflicts that %expect was written for as hints', () => {
    const text = `%expect 1\n%start s\n${ARITHMETIC} | e POW e;\ns: e | 'i' s | 'i' s 'e' s;`;
    assertSummary(summary(text), /^warning \[e POW e\]/, /^hint \['i' s\]/);
    assertSummary(summary(text.replace('%expect 1', '%expect 2')), /^warning/, /^warning/);
  });

  it('gives the example of a dangling else in either form, and only where something nests', () => {
    const example = /a dangling else\. “'i' 'c' 'i' 'c' s 'e' s” can be read in two ways/;
    assertSummary(summary("%%\ns: 'x' | if;\nif: 'i' 'c' s | 'i' 'c' s 'e' s;"), example);
    assertSummary(summary("%%\ns: 'x' | 'i' 'c' s else;\nelse: %empty | 'e' s;"), example);
    const flat = "%%\nall: %empty | all one;\none: ‸head body | head body ';' | ';';\nhead: 'h';\nbody: 'b';";
    assertSummary(summary(flat.replace('‸', '')), /the parser could reduce “one: head body”/);
    assert.match(hoverText('a.y', flat), /Ambiguous/);
    assert.doesNotMatch(hoverText('a.y', flat), /dangling/i);
  });

  it('spells a token as the rules do, and as declared in JSON', () => {
    const text = (spelling) => `%token POW "**"\n%%\ne: 'n' | ‸e ${spelling} e;`;
    const aliased = text('"**"').replace('‸', '');
    assertSummary(summary(aliased), /on "\*\*", which has no precedence\. “e "\*\*" e "\*\*" e”/);
    assertSummary(summary(text('POW').replace('‸', '')), /on POW, which/);
    assert.doesNotMatch(hoverText('a.y', text('"**"')), /POW/);
    assert.equal(conflictReports(analyzeText('a.y', aliased))[0].token, 'POW');
  });

  it('holds each conflict exactly once', () => {
    const property = fc.property(randomGrammar(), (grammar) => {
      const { tables, diagnostics } = analyzeText('a.y', bisonText(grammar));
      const held = diagnostics.filter(isConflictDiagnostic).flatMap(({ code, root }) => {
        const conflicts = root.causes.flatMap((cause) => cause.conflicts);
        assert.ok(conflicts.every(({ kind }) => code === `${kind}-conflict`));
        return conflicts;
      });
      assert.equal(new Set(held).size, held.length);
      assert.equal(held.length, tables?.conflicts.length ?? 0);
    });
    fc.assert(property, seeded(200));
  });
});

describe("the loss of one operator's precedence", () => {
  needsPrograms('bison');
  const folder = scratchFolder();

  it("is one warning, with Bison's count", () => {
    const FORMS = [(op) => `e ${op} e`, (op) => `${op} e`, (op) => `e ${op}`, (op) => `e ${op} '(' e ')'`];
    const operator = fc.record({ form: fc.constantFrom(...FORMS), side: fc.constantFrom('%left', '%right') });
    const property = fc.property(
      operator,
      fc.array(operator, { minLength: 1, maxLength: 5 }),
      (lost, others) => {
        const levels = others.map(({ side }, id) => `${side} OP${id}\n`).join('');
        const rules = ["'n'", "e '+' e", ...others.map(({ form }, id) => form(`OP${id}`)), lost.form('LOST')];
        const text = `%token LOST\n%left '+'\n${levels}%%\ne: ${rules.join(' | ')};\n`;
        const count = Number(/(\d+) shift\/reduce conflict/.exec(runBison(folder.path, text).messages)[1]);
        const [only, ...more] = summary(text);
        assert.deepEqual(more, [], text);
        assert.ok(only.startsWith(`warning [${lost.form('LOST')}]`), only);
        assert.match(
          only,
          count > 1 ? RegExp(`LOST has no precedence, which causes ${count} `) : /no precedence/,
        );
      },
    );
    fc.assert(property, seeded(25));
  });
});

describe('a new conflict', () => {
  const after = (old, text, how = markNewSinceSave) => {
    const analysis = analyzeText('a.y', text);
    const baseline = runToEnd(baselineOf(analyzeText('a.y', old)));
    return summary(text, runToEnd(how(baseline, analysis, analysis.diagnostics)));
  };
  const NAMES = "name: 'n' | 'n' '.' 'n';\nword: 'w' | 'w' '.' 'w';\nany: name | word;\n";

  it('is shown once, on the rule that brought it', () => {
    const [old, text] = ['', " | 'b' any '.' '*'"].map((rule) => `%%\ns: 'a' any${rule};\n${NAMES}`);
    assertSummary(summary(text), /\['n'\]/, /\['w'\]/);
    assertSummary(after(old, text), /^warning \['b' any '\.' '\*'\] New since the last save: .*“name: 'n'”/);
    assertSummary(after(old, text, judgeByBaseline), /^error \['b' any '\.' '\*'\] New since the baseline/);
  });

  it('is not blamed on a rule that changed beside it', () => {
    const text = `%%\ns: 'k' 'k' | 'a' any | 'c' name | 'b' any '.' '*' | 'z';\n${NAMES}`;
    assertSummary(after(`%%\ns: 'a' any;\n${NAMES}`, text), /\['b' any '\.' '\*'\]/);
  });

  it('is shown on a declaration that changed', () => {
    const old = "%left '+' '-'\n%%\ne: 'n' | e '+' e | e '-' e;";
    assertSummary(after(old, old.replace(" '-'", '')), /\[%left '\+'\] .*'-' has no precedence/);
  });

  it('leaves the old ones expected', () => {
    const old = "%expect 1\n%%\ns: 'x' | 'i' s | 'i' s 'e' s;\n";
    assertSummary(
      after(old, `${old}s: '(' e; e: 'n' | e '+' e;`),
      /^hint \['i' s\]/,
      /^warning \[e '\+' e\]/,
    );
  });
});
