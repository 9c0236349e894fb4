import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { tokenReports } from '../../server/src/analysis/tokens';
import { rulesOf, writtenRules } from '../../server/src/features/pictures/lexer-rules';
import { plainText } from '../../server/src/text/rich-text';
import { formatted } from '../format/formatted';
import { indentedJobs, PYTHON, randomPrograms } from '../generate/jobs';
import { loadTypeScript, ownTokens, rows, runPython } from '../generate/run';
import { projectOf } from '../pairing/support';
import { openPreview } from '../preview/open-preview';
import { analyzeText, hoverText } from '../support/analyze';
import { fixture } from '../support/fixtures';
import { checkWithCoverage } from '../support/seeds';
import { needsPrograms } from '../support/tools';

const kindsOf = (source, text) =>
  [...tokenReports(analyzeText('a.legs', source), text)]
    .flatMap(({ kind, text, skipped }) => (skipped ? [] : kind === 'NAME' ? text : kind))
    .join(' ');

/** Each token's kind and text. Newer versions refuse a mix of tabs and spaces, which gives no result. */
const TOKENIZE = `
import io, json, sys, tokenize
def tokens(text):
    found = []
    try:
        for token in tokenize.generate_tokens(io.StringIO(text, newline="").readline):
            kind = tokenize.tok_name[token.type]
            if kind != "ENDMARKER":
                found.append([kind, "" if kind == "INDENT" else token.string])
    except TabError:
        return None
    except IndentationError:
        found.append(["invalid", ""])
    return found
print(json.dumps([tokens(text) for text in json.load(sys.stdin.buffer)]))`;

describe('indentation in a .legs file', () => {
  describe("against Python's tokenize", () => {
    needsPrograms('python3');
    it('gives the same tokens, up to a dedent that fits no block', () => {
      const analysis = analyzeText('a.legs', PYTHON);
      const seen = new Set();
      const check = (sample) => {
        const texts = fc.sample(fc.noBias(randomPrograms()), sample);
        const input = JSON.stringify(texts);
        const results = JSON.parse(execFileSync('python3', ['-c', TOKENIZE], { input, maxBuffer: 1 << 28 }));
        results.forEach((expected, at) => {
          if (!expected) return;
          const tokens = [...tokenReports(analysis, texts[at])]
            .filter(({ kind }) => kind !== 'spaces' && kind !== 'continuation')
            .map(({ kind, text }) => [kind.replace(/open|close/, 'OP'), text]);
          // Python stops at the error, before it closes any block.
          const error = tokens.findIndex(([kind]) => kind === 'invalid');
          const kept = tokens.findLastIndex(([kind], index) => index < error && kind !== 'DEDENT') + 1;
          const found = error < 0 ? tokens : [...tokens.slice(0, kept), tokens[error]];
          assert.deepEqual(found, expected, JSON.stringify(texts[at]));
          for (const [kind] of expected) seen.add(kind);
        });
      };
      checkWithCoverage(check, 300, () =>
        assert.deepEqual(
          [...seen].sort(),
          'COMMENT DEDENT INDENT NAME NEWLINE NL OP STRING invalid'.split(' '),
        ),
      );
    });
  });

  it('keeps a line between two levels in the deeper block', () => {
    assert.equal(
      kindsOf(PYTHON, 'a\n    b\n      c\n  d\n    e\nf'),
      'a NEWLINE INDENT b NEWLINE INDENT c NEWLINE DEDENT invalid d NEWLINE e NEWLINE DEDENT f NEWLINE',
    );
  });

  it('closes the line and its blocks at the end, whatever the brackets are', () => {
    assert.equal(kindsOf(PYTHON, ' (a\nb'), 'INDENT open a b NEWLINE DEDENT');
    assert.equal(kindsOf(PYTHON, ')\n(\n)\n'), 'close NEWLINE open close NEWLINE');
    assert.equal(kindsOf(PYTHON, '  ?'), 'INDENT invalid NEWLINE DEDENT');
    for (const blank of ['', '  ', '\n  # a']) assert.equal(kindsOf(PYTHON, blank), '');
  });

  it('takes another tab size, and a line break that holds the next margin', () => {
    const text = 'a\n\tb\n    c\n';
    const block = 'a NEWLINE INDENT b NEWLINE c NEWLINE DEDENT';
    assert.equal(kindsOf(`${PYTHON}tab_size: 4`, text), block);
    assert.equal(kindsOf(`${PYTHON.replace('NL: ', 'NL: \\n [\\s \\t \\n]* | ')}tab_size: 4`, text), block);
  });

  describe('in generated lexers', () => {
    const OMITTED = ['NL', 'spaces', 'open', 'INDENT'];
    const kept = (tokens) => tokens.filter(([kind]) => !OMITTED.includes(kind));

    it('gives the same tokens in TypeScript', () => {
      for (const { analysis, texts } of indentedJobs()) {
        const { lex } = loadTypeScript(analysis);
        for (const text of texts) {
          const where = JSON.stringify(text);
          assert.deepEqual(rows(lex(text)), ownTokens(analysis, text), where);
          const inBytes = ownTokens(analysis, text, Buffer.byteLength);
          assert.deepEqual(rows(lex(Buffer.from(text), { omit: OMITTED })), kept(inBytes), where);
        }
      }
    });

    it('counts line breaks and the tokens after skip as skipped', () => {
      const { SKIPPED } = loadTypeScript(analyzeText('a.legs', PYTHON));
      assert.deepEqual(SKIPPED, ['NL', 'COMMENT', 'spaces', 'continuation']);
    });

    describe('in Python', () => {
      needsPrograms('python3');
      it('gives the same tokens', () => {
        const expression = `[list(lex(text)), list(lex(text, omit=${JSON.stringify(OMITTED)}))]`;
        const all = indentedJobs().map((job) => ({ ...job, expression }));
        runPython(all).forEach((results, job) => {
          const { analysis, texts } = all[job];
          texts.forEach((text, at) => {
            const expected = ownTokens(analysis, text, (part) => [...part].length);
            assert.deepEqual(results[at], [expected, kept(expected)], JSON.stringify(text));
          });
        });
      });
    });
  });

  describe('with a grammar', () => {
    const [grammar, lexer] = ['y', 'legs'].map((ending) => fixture(`examples/blocks/blocks.${ending}`));
    const files = { 'blocks.y': grammar, 'blocks.legs': lexer };

    it('produces its tokens, and reports one that the grammar lacks', () => {
      assert.deepEqual(projectOf(files).marks('blocks.y'), []);
      const renamed = projectOf({ ...files, 'blocks.legs': lexer.replace(': dedent', ': outdent') });
      assert.deepEqual(renamed.marks('blocks.y'), ['warning DEDENT']);
      assert.deepEqual(renamed.marks('blocks.legs'), ['warning outdent']);
    });

    it('is explained in the preview', () => {
      const preview = openPreview(files, 'if a:\n    b\n  c');
      const why = (row) => plainText(preview.select({ kind: 'token-row', row }).details);
      assert.match(why(4), /newline.*ends each line/s);
      assert.match(why(6), /indent.*opens a block/s);
      assert.match(why(10), /invalid.*matches no open block/s);
      assert.match(why(13), /dedent.*closes a block/s);
    });

    it('is written as indentation in the texts that the preview makes up', () => {
      const preview = openPreview(files);
      const tokens = "WHILE NUMBER ':' NEWLINE INDENT NAME NEWLINE DEDENT NAME NEWLINE".split(' ');
      assert.deepEqual(preview.spell(tokens), { text: 'while 1 :\n    x\nx\n', ignoresLexer: false });
      const first = preview.firstSample();
      preview.setSample(first);
      assert.deepEqual([first.ignoresLexer, preview.summary().parse.accepted], [false, true]);
    });
  });

  it('has hovers for its settings and tokens', () => {
    assert.match(hoverText('a.legs', PYTHON.replace('DEDENT', 'DE‸DENT')), /dedent: DEDENT.*closes a block/s);
    assert.match(hoverText('a.legs', PYTHON.replace('skip: spaces', 'skip: spa‸ces')), /spaces: \[/);
    assert.match(hoverText('a.legs', PYTHON.replace('skip', 'sk‸ip')), /line with nothing else is blank/);
  });

  it('leaves its tokens out of pictures, and says why', () => {
    const { lexer } = analyzeText('a.legs', PYTHON).compiled;
    assert.equal(lexer.rules[writtenRules(lexer).at(-1)].name, 'close');
    assert.match(rulesOf(lexer, { view: 'token', name: 'INDENT' }).message, /no pattern to draw/);
  });

  it('is formatted like modes', () => {
    const untidy = PYTHON.replace('skip: spaces COMMENT', '  skip :spaces   COMMENT');
    assert.equal(formatted('a.legs', untidy), PYTHON);
  });
});
