import assert from 'node:assert/strict';
import { commandLine } from '../support/cli';
import { openPreview } from '../preview/open-preview';
import { runFlex } from '../support/flex';
import { languageOf, parsed } from '../support/samples-run';
import { needsPrograms, scratchFolder } from '../support/tools';

const KEYWORDS = {
  'k.y': `%token IDENT SELECT YEAR_P\n%right UMINUS\n%%\ns: SELECT e;\ne: IDENT | '-' e %prec UMINUS | e YEAR_P;\n`,
  'k.l': `%option noyywrap
%%
[a-zA-Z_]+  { int k = lookup(yytext); if (k >= 0) return kw[k]; return IDENT; }
"-"         return '-';
.|\\n        ;
`,
};
const OPERATORS = {
  'o.y': `%token ID Op\n%%\ne: ID '=' '-' ID | ID Op ID;\n`,
  'o.l': `%option noyywrap
%%
[a-z]+   return ID;
[=-]     return yytext[0];
[-=*/"[\\]\\\\]+ { int n = trim(yytext); if (n < yyleng) yyless(n); if (n == 1) return yytext[0]; return Op; }
.|\\n     ;
`,
};

const parse = (grammar, lexer, text) => parsed(languageOf(grammar, { lexer: ['g.l', lexer] }), text);
const withComment = (lexer, { range, comment }) =>
  lexer.split(/^/m).toSpliced(range.start.line, 0, comment).join('');

describe('a verdict that rests on a guess', () => {
  const modes = (action) => `%x A B\n%%\n<*>" " ;\n<INITIAL>a ${action}\n<A,B>b return ID;\n`;
  const LIST = '%token ID Op\n%%\ns: %empty | s ID | s Op;';
  for (const [name, grammar, lexer, text, comment] of [
    ['an operator', OPERATORS['o.y'], OPERATORS['o.l'], 'a=-b', 'token Op for "=-"'],
    ['a text that could end the comment', OPERATORS['o.y'], OPERATORS['o.l'], 'a*/*"[[]]\\b'],
    ['keywords', KEYWORDS['k.y'], KEYWORDS['k.l'], 'select a', 'token SELECT for "select"'],
    ['a start condition', LIST, modes('{ if (setting()) BEGIN A; else BEGIN B; }'), 'a b', 'begin B'],
    ['a skipped token', LIST, modes('{ if (wanted()) return Op; }'), 'a a'],
  ]) {
    it(`offers a comment that settles ${name}`, () => {
      const before = parse(grammar, lexer, text);
      assert.equal(before.guesses.length, 1);
      const [guess] = before.guesses;
      if (comment) assert.ok(guess.comment.includes(`@legwork.${comment}`), guess.comment);
      const after = parse(grammar, withComment(lexer, guess), text);
      assert.deepEqual([after.guesses, after.accepted], [[], true]);
      assert.deepEqual(after.tokens.terminals, before.tokens.terminals);
    });
  }

  it('goes on guessing the keywords that a comment leaves out', () => {
    const [grammar, lexer] = Object.values(KEYWORDS);
    const stated = withComment(lexer, parse(grammar, lexer, 'select a').guesses[0]);
    const { accepted, guesses } = parse(grammar, stated, 'select a year');
    assert.deepEqual([accepted, guesses[0].count], [true, 1]);
    assert.match(guesses[0].message, /reads “year” as YEAR_P\.$/);
  });

  it('leaves a token that it cannot name to the user', () => {
    const [guess] = parse(LIST, '%%\n[0-9]+ return number();\n', '12').guesses;
    assert.match(guess.message, /rule \[0-9\]\+ \(g\.l:2\).*knows no token for “12”/);
    assert.equal(guess.comment, '  /* @legwork.token TOKEN */\n');
  });

  it('does not rest on a guess past the first error', () => {
    const [grammar, lexer] = Object.values(OPERATORS);
    assert.deepEqual(parse(grammar, lexer, 'a b c =- d').guesses, []);
    assert.equal(parse(grammar, lexer, '=- d').guesses.length, 1);
  });

  describe('with Flex', () => {
    needsPrograms('flex');
    const folder = scratchFolder();
    it('offers a comment that Flex takes', () => {
      const [grammar, lexer] = Object.values(OPERATORS);
      const [guess] = parse(grammar, lexer, 'a*/*"[[]]\\b').guesses;
      assert.equal(runFlex(folder.path, withComment(lexer, guess)).fails, false);
    });
  });
});

describe('a guess', function () {
  this.timeout(60_000);
  const { write, run } = commandLine();
  const writeAll = (files) => Object.entries(files).map(([name, text]) => write(name, text));
  const json = (args, input) => JSON.parse(run([...args, '--format', 'json'], { input }).stdout);

  it('is the same in tokens, parse, the preview and TextMate, and is no token for precedence', async () => {
    const [grammar, lexer] = writeAll(KEYWORDS);
    const text = 'Select uminus year';
    const kinds = ['SELECT', 'IDENT', 'YEAR_P'];
    const leaves = ({ symbol, children }) => children?.flatMap(leaves) ?? [symbol];
    const listed = json(['tokens', lexer, '-'], text).tokens.filter(({ skipped }) => !skipped);
    assert.deepEqual(
      listed.map(({ kind }) => kind),
      kinds,
    );
    assert.deepEqual(leaves(json(['parse', grammar, '-'], text).tree), kinds);
    const preview = openPreview(KEYWORDS, `${text} reselect selects`);
    assert.deepEqual(
      preview.tokens({ hidesSkipped: true }).map(({ kind }) => kind),
      [...kinds, 'IDENT', 'IDENT'],
    );
    const { runs, disagreements } = await preview.highlighting({ spans: [{ start: 0, end: 99 }] });
    const scoped = runs
      .filter((each) => /\w/.test(each.text))
      .map(({ scopes }) => scopes.at(-1).split('.').at(-2));
    assert.deepEqual([scoped, disagreements], [[...kinds, 'IDENT', 'IDENT'], []]);
    const { stdout, stderr } = run(['textmate', lexer]);
    assert.match(stdout, /keyword\.\w+\.SELECT/);
    assert.match(stderr, /agreed on (\d+) of \1 /);
  });

  it('takes a keyword only as its token spells it, unless the action folds the case', () => {
    write('cased.y', '%token IDENT K_module\n%%\ns: K_module IDENT;\n');
    const keywordIn = (action) => {
      const lexer = write(
        'cased.l',
        `%%\n[a-zA-Z]+ { ${action} int k = find(yytext); if (k) return k; return IDENT; }\n" " ;\n`,
      );
      return JSON.parse(run(['textmate', lexer]).stdout).repository['guessed-keywords'].patterns[0].match;
    };
    assert.deepEqual([keywordIn(''), keywordIn('to_lower(yytext);')], ['module$', '(?i:module)$']);
  });

  it('gives way to a comment in TextMate too', async () => {
    const lexer = KEYWORDS['k.l'].replace('{', '{ /* @legwork.token IDENT for "year" */');
    const preview = openPreview({ ...KEYWORDS, 'k.l': lexer }, 'year YEAR');
    const { runs, disagreements } = await preview.highlighting({ spans: [{ start: 0, end: 9 }] });
    const kinds = [runs[0], runs[2]].map(({ scopes }) => scopes.at(-1).split('.').at(-2));
    assert.deepEqual([kinds, disagreements], [['IDENT', 'YEAR_P'], []]);
  });

  it('is told by parse, test and the preview', () => {
    const [grammar] = writeAll(OPERATORS);
    const { stdout, status } = run(['parse', grammar, '-'], { input: 'a=-b' });
    assert.equal(status, 0);
    assert.match(stdout, /o\.l:5:1: guess: .*“=-” as Op.*\n {2}\/\* @legwork\.token Op for "=-" \*\/\n/);
    assert.match(stdout, /^Accepted: .* This rests on a guess\.$/m);
    const { uncertain, guesses } = json(['parse', grammar, '-'], 'a=-b');
    assert.deepEqual(
      [uncertain, guesses[0].range.start.line, guesses[0].sampleRange.start.character],
      [true, 4, 1],
    );
    assert.equal(json(['parse', grammar, '-'], 'a= -b').uncertain, undefined);
    assert.doesNotMatch(run(['parse', grammar, '-'], { input: 'a= -b' }).stdout, /guess/);

    writeAll({ 'o.samples/accept/a': 'a=-b', 'o.samples/accept/b': 'a= -b' });
    assert.match(
      run(['test', grammar]).stdout,
      /guess: [^]*2 of 2 samples.* 1 verdict rests on a guess\.\n$/,
    );
    const { samples } = json(['test', grammar]).grammars[0];
    assert.deepEqual(
      samples.map((sample) => sample.guesses),
      [guesses, undefined],
    );
    const [shown] = openPreview(OPERATORS, 'a=-b').summary().parse.guesses;
    assert.deepEqual(shown, { rule: 2, message: guesses[0].message, comment: guesses[0].comment });
  });
});
