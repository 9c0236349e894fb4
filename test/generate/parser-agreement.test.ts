import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fixture } from '../support/fixtures';
import { randomLemonGrammar } from '../support/lemon';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { languageOf, randomSentences } from '../support/samples-run';
import { checkWithCoverage } from '../support/seeds';
import { needsPrograms } from '../support/tools';
import { loadParser, ownResult, runPythonParsers } from './run-parsers';

const some = (...values) => fc.constantFrom(...values);
const seldom = (value) => some('', '', '', value);
const together = (...parts) => fc.tuple(...parts).map((lines) => lines.join('\n'));

/** Tokens by name and by text, with or without a mode for comments, and perhaps one that the grammar lacks. */
const plainLexer = together(
  fc.constant('# Patterns\na: a+\nb: b\nc: c | é'),
  some('d: d', 'd: dd?', 'other: d'),
  some('e: e', 'e: " [a b]* "'),
  some('sign: [\\+ \\-]', 'plus: \\+\nminus: \\-', 'sign: [\\+ \\- \\*]'),
  some('space: [\\s \\n \\u{d}]+', 'space: \\s\nline: \\n // @legwork.skip'),
  seldom('comment: \\# [$Any - \\n]*'),
).chain((text) => {
  const kinds = text.match(/^\w+(?=:)/gm).join(' ');
  const modes = `# Modes\nmain: ${kinds} open\ncomment: open close inside\n# Transitions
main : open :: comment : close\ncomment : open :: comment : close`;
  return some(text, `${text}\nopen: \\(\nclose: \\)\ninside: [$Any - \\( \\)]+\n${modes}\n`);
});

/** The grammar's B, C and D are the line end, the indent and the dedent. */
const INDENTED_LEXER = String.raw`# Patterns
a: a
e: e
sign: [\+ \-]
space: \s+
line: \n
open: \(
close: \)
# Indentation
line_break: line
skip: space
open: open
close: close
line_end: b
indent: c
dedent: d
`;

const comments = together(
  seldom('/* @legwork.error "a a a" Not so. */'),
  seldom('/* @legwork.error "" Too little.\n@legwork.error "b a" A “quoted” \\ word. */'),
  seldom('/* @legwork.rewrite A as B before A $end\n@legwork.rewrite A as B after B */'),
  some('', '', '', '', '', '/* @legwork.first A */', '/* @legwork.last B unless after B */'),
);

/** A list of statements on `top` makes texts long, with several errors. */
const bisonGrammar = (top, tokens = '') =>
  fc
    .tuple(
      randomGrammar(),
      together(
        comments,
        seldom('%define parse.lac full'),
        some('', '', '%define lr.type canonical-lr', '%define lr.default-reduction consistent'),
      ),
      some('', '', '| error', '| A error B { yyerrok; }', '| error { yyclearin; }', '| B error A | error B'),
    )
    .map(([grammar, declarations, recovery]) => {
      const text = bisonText(grammar, declarations).replace('\n  ;', `\n  ${recovery};`);
      return { text: text.replace('%%', `${tokens}\n%%\n${top}`) };
    });

const lemonGrammar = fc
  .tuple(randomLemonGrammar(), comments, seldom('%fallback A B.'), seldom('%wildcard E.'))
  .map((parts) => ({ text: parts.join('\n'), dialect: 'lemon' }));

const citronGrammar = together(
  some(
    '%capture_errors item.',
    '%capture_errors item end_before(B).',
    '%capture_errors item end_after([C, A] | D).',
  ),
  seldom('%capture_errors root.'),
  seldom('%capture_errors pair end_before(A | B).'),
  fc.constant(
    'root ::= items.\nitems ::= item.\nitems ::= items B item.\nitem ::= A pair.\npair ::= C A.\npair ::= D.',
  ),
).map((text) => ({ text, dialect: 'citron' }));

const WORDS = { A: 'a', B: 'b', C: 'c', D: 'd', E: 'e', "'+'": '+', "'-'": '-' };
const JUNK = ['é', '?', '\n', '\r\n', '"a', '"a"', '# a\n', '*', '(', ')', '\n  ', '\u202e', 'a b', '\t'];

function written(names, isIndented) {
  let depth = 0;
  return names.reduce((text, name) => {
    if (isIndented && name === 'B') return `${text}\n`;
    if (isIndented && (name === 'C' || name === 'D')) depth = Math.max(0, depth + (name === 'C' ? 1 : -1));
    else text += (text.endsWith('\n') ? '  '.repeat(depth) : text && ' ') + (WORDS[name] ?? 'e');
    return text;
  }, '');
}

const randomJob = (grammar, lexer = plainLexer) =>
  fc
    .record({
      grammar,
      lexer,
      seed: fc.nat(),
      slips: fc.array(fc.tuple(fc.nat(40), some(...JUNK)), { minLength: 6, maxLength: 6 }),
    })
    .map(({ grammar: { text, dialect }, lexer, seed, slips }) => {
      const language = languageOf(text, { dialect, lexer: ['g.legs', lexer] });
      if (!language.grammar.tables) return undefined;
      // Conflicts are errors for Lemon, but its tables are worth comparing.
      language.grammar.diagnostics = [];
      const texts = randomSentences(language.grammar, 18, seed).map((names) =>
        written(names, lexer === INDENTED_LEXER),
      );
      const slipped = slips.map(
        ([at, junk], index) => texts[index].slice(0, at) + junk + texts[index].slice(at),
      );
      return {
        source: text + lexer,
        language,
        texts: [...texts, ...slipped, texts.join(' '), texts[0].repeat(20)],
      };
    })
    .filter((job) => job !== undefined);

const JOBS = [
  randomJob(bisonGrammar('list: s B | list s B;')),
  randomJob(bisonGrammar('')),
  randomJob(
    bisonGrammar('list: line | list line;\nline: s B | A B C list D;', '%token C D'),
    fc.constant(INDENTED_LEXER),
  ),
  randomJob(lemonGrammar),
  randomJob(citronGrammar),
];

function exampleJob(name, samples) {
  const lexer = [`${name}.legs`, fixture(`examples/${name}.legs`)];
  const withoutOne = (text) => Array.from(text, (_, at) => text.slice(0, at) + text.slice(at + 1));
  const texts = samples.flatMap((text) => [text, ...withoutOne(text)]);
  return { source: name, language: languageOf(fixture(`examples/${name}.y`), { lexer }), texts };
}

describe('generated parsers', () => {
  needsPrograms('python3');

  function compare(jobs, see = undefined) {
    const fromPython = runPythonParsers(jobs);
    jobs.forEach(({ source, language, texts }, job) => {
      const { parse } = loadParser(language);
      texts.forEach((text, at) => {
        const expected = { source, text, ...ownResult(language, text) };
        assert.deepEqual({ source, text, ...JSON.parse(JSON.stringify(parse(text))) }, expected);
        assert.deepEqual({ source, text, ...fromPython[job][at] }, expected);
        see?.(expected);
      });
    });
  }

  it("give Legwork's trees and errors, on random grammars, lexers and texts", () => {
    const seen = new Set();
    const see = ({ source, tree, errors }) => {
      const json = JSON.stringify(tree);
      seen.add(errors.length === 0 ? 'valid' : errors.length === 1 ? 'one error' : 'more errors');
      if (json.includes('"inserted"')) seen.add('inserted token');
      if (tree.incomplete) seen.add('incomplete');
      if (json.includes('"symbol":"error"')) seen.add('error rule');
      if (source.includes('# Indentation') && /"symbol":"[CD]"/.test(json)) seen.add('indentation');
    };
    checkWithCoverage(
      (sample) =>
        compare(
          JOBS.flatMap((job) => fc.sample(fc.noBias(job), sample)),
          see,
        ),
      2,
      () =>
        assert.deepEqual([...seen].sort(), [
          'error rule',
          'incomplete',
          'indentation',
          'inserted token',
          'more errors',
          'one error',
          'valid',
        ]),
    );
  });

  it('do so on the examples, with each character deleted in turn', () => {
    compare([
      exampleJob('calc', ['let x = (1 + 2) * -3\nx / 4\n']),
      exampleJob('blocks/blocks', ['if a < 1:\n  f(a,\n b)\n  while c:\n    d = [1]\nelse:\n  e\n']),
    ]);
  });

  it('do so in a loop of reductions, on a deep stack, and after the last error that is reported', () => {
    const lexer = ['g.legs', '# Patterns\nmark: [x y z]\nspace: \\s+\n'];
    const job = (source, ...texts) => ({ source, language: languageOf(source, { lexer }), texts });
    compare([
      job("%left 'x'\n%%\ns: a s 'y' | 'x';\na: %empty %prec 'x';", 'x', 'y'),
      job("%left 'x'\n%%\ns: 'y' a 'x';\na: b %prec 'x' | %empty;\nb: a %prec 'x';", 'yx'),
      job("%%\nt: s 'y';\ns: 'x' s | 'x';", `${'x'.repeat(60)}y`, `${'xxxxz'.repeat(110)}y`),
    ]);
  });
});
