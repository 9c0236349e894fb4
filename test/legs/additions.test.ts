import assert from 'node:assert/strict';
import fc from 'fast-check';
import { patternTrack } from '../../server/src/emit/railroad/pattern-track';
import { compileRules } from '../../server/src/lexer/compile';
import { complete } from '../../server/src/features/completion/complete';
import { getLexerCosts } from '../../server/src/analysis/costs/measured';
import { findFixes } from '../../server/src/features/fixes/fixes';
import { tokenReports } from '../../server/src/analysis/tokens';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { formatted } from '../format/formatted';
import { editing } from '../navigation/support';
import { openPreview } from '../preview/open-preview';
import { analyzeText, hoverText } from '../support/analyze';
import { fixture } from '../support/fixtures';
import { seeded } from '../support/seeds';
import { loadColouring } from '../support/textmate-engine';
import { generated } from '../textmate/support';

const RICH = fixture('cases/legs/rich.legs');

const analyze = (text) => analyzeText('a.legs', text);
const codes = (text) => analyze(text).diagnostics.map(({ code }) => code);
const lex = (lexer, input) =>
  Array.from(tokenReports(analyze(lexer), input), ({ kind, text }) => `${kind} ${text}`).filter(
    (token) => !token.startsWith('space'),
  );
const marked = (piece) => RICH.replace(piece.replace('‸', ''), () => piece);

describe("Legwork's additions to Legs", () => {
  it('lex as they say', () => {
    assert.deepEqual(lex(RICH, `0b1_0 0o78 1_0.5 0xfF "\\x41'" /* * */*/ {%a%}%} +-,--x\r~~~~`), [
      'binary 0b1_0',
      'octal 0o7',
      'decimal 8',
      'real 1_0.5',
      'hex 0xfF',
      `string "\\x41'"`,
      'comment /* * */',
      'invalid *',
      'incomplete /',
      'markup {%a%}',
      'invalid %}',
      'operator +-,-',
      'operator -',
      'name x',
      'rule ~~~~',
    ]);
    assert.deepEqual(lex(RICH, 'SeLeCt selects λόγος λx #face #fact #x'), [
      'select SeLeCt',
      'name selects',
      'greek λόγος',
      'name λx',
      'colour #face',
      'tag #fact',
      'incomplete #',
      'name x',
    ]);
  });

  it("leave Legs's own spellings their meaning", () => {
    assert.deepEqual(lex('a: x{2,3} "!&" $Dec(,) u{41}', 'x{2,3}"!&"1,u{41}'), ['a x{2,3}"!&"1,u{41}']);
    assert.deepEqual(lex('a: x\n  $Dec: y\n', 'x1:y'), ['a x1:y']);
    assert.deepEqual(lex('L: x\nb: y $L\nand\npriority', 'yéandpriority'), [
      'b yé',
      'and and',
      'priority priority',
    ]);
    assert.deepEqual(lex('a: $Arabic', '\u060c'), ['a \u060c']);
    assert.deepEqual(lex('a: [\\$ a-a b]', '$a'), ['a $', 'invalid a']);
  });

  it('let a priority settle only what is ambiguous', () => {
    assert.deepEqual(lex('add\nhex $priority(1): $Hex+\nword: $AL+\nspace: \\s', 'add bad bag'), [
      'add add',
      'hex bad',
      'word bag',
    ]);
    assert.deepEqual(lex('a $priority(-1)\nb: a', 'a'), ['b a']);
    assert.deepEqual(codes('a $priority(2): x\nb $priority(2): x'), ['ambiguous-tokens']);
  });

  it('point at both the use and the definition of a faulty template', () => {
    for (const body of ['[$x]', '$x $missing', '$t($x)']) {
      const { diagnostics, file } = analyze(`$t($x): ${body}\n\nuser: $t(ab)`);
      assert.equal(diagnostics.length, 1);
      const lines = [diagnostics[0], ...diagnostics[0].related].map(({ span }) =>
        file.lines.lineAt(span.start),
      );
      assert.deepEqual(new Set(lines), new Set([0, 2]), body);
    }
  });

  it('stop once at a limit', () => {
    const chain = (length, line) => Array.from({ length }, (_, at) => line(at, at + 1)).join('\n');
    const files = [
      `${chain(60, (a, b) => `$f${a}: $f${b} $f${b}`)}\n$f60: x\nt: $f0`,
      `${chain(60, (a, b) => `$f${a}($x): $f${b}($f${b}($x))`)}\n$f60($x): $x\nt: $f0(a)\nu: $f0(b)`,
      `${chain(60, (a, b) => `$f${a}($x): $f${b}($x $x)`)}\n$f60($x): $x\nt: $f0(a)`,
      `${chain(400, (a, b) => `$f${a}: x $f${b}`)}\n$f400: x\nt: $f0`,
      `${chain(60, (a, b) => `$f${a}($x): $f${b}($f${b}($x))`)}\n$f60($x): $not($x)\nt: $f0($L)`,
      't: a${1000}${1000}',
      't: a${999999999999}',
      `t: a${'${1}'.repeat(20_000)}`,
      `t: ${'$not('.repeat(20_000)}`,
      't: $not($Any* a $Any${20}) b',
    ];
    for (const file of files) assert.deepEqual(codes(file), ['limit-exceeded'], file.slice(0, 40));
  });

  it('give at most one syntax error for one slip, and hover and completion survive it', () => {
    const small = RICH.replace(/^(name|greek).*\n/gm, '');
    const slip = fc.constantFrom('', ...'()[]{},|*\\$:-x ');
    const property = fc.property(
      fc.noBias(fc.integer({ min: small.indexOf('$'), max: small.length })),
      fc.nat(1),
      slip,
      (at, removed, typed) => {
        fc.pre(!small.slice(at - 1, at + 1).includes('\n'));
        const text = `${small.slice(0, at)}${typed}‸${small.slice(at + removed)}`;
        assert.ok(codes(text.replace('‸', '')).filter((code) => code === 'syntax-error').length <= 1);
        hoverText('a.legs', text);
        complete(...editing({ 'a.legs': text }).at);
      },
    );
    fc.assert(property, seeded(80));
  });

  it('have hovers', () => {
    assert.match(hoverText('a.legs', marked('$dig‸its($Bin)')), /\$digits\(\$digit\): [^]*Matches "0"/);
    assert.match(hoverText('a.legs', marked('$dig‸its($digit)')), /A template with 4 uses/);
    assert.match(hoverText('a.legs', marked('_? $di‸git')), /is a parameter of \$digits/);
    assert.match(hoverText('a.legs', marked('$un‸til')), /first match[^]*Matches "\*\/"/);
    assert.match(hoverText('a.legs', marked('$[0‸-9]')), /10 characters/);
    assert.match(hoverText('a.legs', marked('$pri‸ority')), /highest priority wins/);
  });

  it('are renamed, each in its own scope', () => {
    const renamed = (piece, name) => editing({ 'a.legs': marked(piece) }).renamed(name)['a.legs'];
    assert.equal(renamed('$dig‸its($Oct)', 'run'), RICH.replaceAll('digits', 'run'));
    assert.equal(
      renamed('_? $di‸git', 'quote'),
      RICH.replace(/\$digit\b/g, () => '$quote'),
    );
    assert.equal(renamed('dec‸imal:', 'whole'), RICH.replaceAll('decimal', 'whole'));
    assert.throws(() => renamed('dec‸imal:', 'Dec'), /built in/);
    assert.throws(() => renamed('dec‸imal:', 'sign'), /something else/);
    assert.throws(() => renamed('$esc‸ape:', 'quote'), /something else/);
    assert.throws(() => renamed('$quoted($qu‸ote)', 'escape'), /something else/);
    assert.throws(() => renamed('$si‸gn:', 'name'), /something else/);
  });

  it('are completed', () => {
    const labels = (text) => complete(...editing({ 'a.legs': text }).at).items.map(({ label }) => label);
    const inTemplate = labels(`${RICH}$pair($part): $part $‸`);
    for (const label of ['$part', '$digits', '$until', '$Script_Han', '$XID_Start', '$name'])
      assert.ok(inTemplate.includes(label), label);
    assert.ok(!inTemplate.includes('$digit'));
    assert.deepEqual(labels('word $‸: a'), ['$priority(1)']);
  });

  it('are coloured', async () => {
    const { scopesOf, tokens } = (await loadColouring('legs'))(RICH);
    assert.match(scopesOf('$digits'), /entity.name.type.fragment/);
    assert.match(scopesOf('$digit'), /variable.parameter/);
    assert.match(scopesOf('$until'), /keyword.control.operator/);
    assert.match(scopesOf('${1,6}'), /quantifier/);
    assert.match(scopesOf('\\u{d}'), /constant.character.escape/);
    assert.match(scopesOf('colour'), /entity.name.function.token/);
    assert.deepEqual(
      tokens.filter(({ text, scopes }) => text.trim() && (scopes.length === 0 || /invalid/.test(scopes))),
      [],
    );
  });

  it('cost the states that compiling without them saves', () => {
    const threeWay =
      'a: $[a-c]+\nb $priority(1): $[b-d]+\nc $priority(2): $[c-e] $[c-e]?\nd $priority(3): c | x';
    for (const analysis of [RICH, threeWay].map(analyze)) {
      const { lexer, limits, automata } = analysis.compiled;
      const costs = runToEnd(getLexerCosts(analysis)).rules;
      assert.equal(costs.size, lexer.rules.length);
      for (const [rule, { states }] of costs) {
        const without = runToEnd(compileRules(lexer, lexer.modes[0].rules.toSpliced(rule, 1), limits));
        assert.equal(states, automata[0].dfa.stateCount - without.dfa.stateCount, lexer.rules[rule].name);
      }
    }
  });

  it('are explained in the preview', () => {
    const preview = openPreview({ 'a.legs': RICH }, '#face SELECT');
    assert.match(preview.why(1), /tag .* matches the same text, but has a lower priority/);
    assert.match(preview.why(7), /name .* matches the same text, but is the wider pattern/);
  });

  it('are followed exactly by a TextMate grammar', async () => {
    // A token that may stay open over lines is beyond TextMate, however it is written.
    const source = RICH.replace('$until(\\*/)', '$minus($until(\\*/), $Any* \\n $Any*)').replace(
      '{% $Any*',
      () => '{% [$Any - \\n]*',
    );
    const { warnings, scopes } = await generated([
      'a.legs',
      `${source}all: @ $and(${[...'abcdef'].map((letter) => `$Hex* ${letter} $Hex*`).join()})`,
    ]);
    assert.deepEqual(warnings, []);
    assert.deepEqual(
      scopes('0b1_0/*a*/sElEcT+--x').map(([text, scope]) => `${scope.split('.').at(-1)} ${text}`),
      ['binary 0b1_0', 'comment /*a*/', 'select sElEcT', 'operator +-', 'operator -', 'name x'],
    );
  });

  it('are drawn as railroads, unless the picture would be wrong', () => {
    const trackOf = (text) => patternTrack(analyze(text).compiled.lexer.rules[0].pattern);
    assert.deepEqual(trackOf('t: $minus(a $[b-d]+, $Any* d $Any*)'), trackOf('t: a [bc]+'));
    assert.equal(
      trackOf(`t: $and(${[...'abcdef'].map((letter) => `$Hex* ${letter} $Hex*`).join()})`),
      undefined,
    );
  });

  it('keep their meaning when formatted', () => {
    const withoutSpaces = (text) => text.replaceAll(' ', '');
    assert.equal(withoutSpaces(formatted('a.legs', RICH)), withoutSpaces(RICH));
    assert.deepEqual(analyze(formatted('a.legs', RICH)).dfas, analyze(RICH).dfas);
  });
});

describe('the fixes for ambiguous tokens', () => {
  function menu(text) {
    const analysis = analyze(text);
    const fixes = runToEnd(findFixes(analysis, analysis.diagnostics[0].span));
    return Object.fromEntries(fixes.map(({ title, edits }) => [title, applyEdits(text, edits)]));
  }

  it('give a priority or subtract', () => {
    assert.deepEqual(menu('hex: $Hex+ // digits\nword: $AL+\n'), {
      'Give hex priority over word': 'hex $priority(1): $Hex+ // digits\nword: $AL+\n',
      'Give word priority over hex': 'hex: $Hex+ // digits\nword $priority(1): $AL+\n',
      'Subtract word from hex': 'hex: $minus($Hex+, $word) // digits\nword: $AL+\n',
      'Subtract hex from word': 'hex: $Hex+ // digits\nword: $minus($AL+, $hex)\n',
    });
  });

  it('cope with commas, further lines and a token that is named like a set', () => {
    const fixed = menu('# Patterns\nL: a | ,\nb:\n  , // comma\n| b\n')['Subtract L from b'];
    assert.deepEqual(lex(fixed, 'a,b'), ['L a', 'L ,', 'b b']);
  });

  it('are left out where they would leave a token dead', () => assert.deepEqual(menu('a: x\nb: x\n'), {}));
});
