import assert from 'node:assert/strict';
import { tokenReports } from '../../server/src/analysis/tokens';
import { checkFile } from '../../server/src/features/check/check';
import { runToEnd } from '../../server/src/text/task';
import { NO_DISK } from '../../server/src/workspace/files';
import { Project } from '../../server/src/workspace/project';
import { analyzeText } from '../support/analyze';
import { runFlex } from '../support/flex';
import { needsPrograms, scratchFolder } from '../support/tools';
import { openPreview } from './open-preview';

const lexer = (rules) => `%option noyywrap stack\n%s A B\n%%\n${rules}\n`;
const warnings = (path, text) =>
  analyzeText(path, text).diagnostics.flatMap(({ code, message }) =>
    code === 'invalid-annotation' ? message : [],
  );

function tokens(rules, input) {
  assert.deepEqual(warnings('a.l', lexer(rules)), []);
  return Array.from(
    tokenReports(analyzeText('a.l', lexer(rules)), input),
    ({ kind, mode, skipped, uncertain }) => `${mode}:${skipped ? '-' : kind}${uncertain ? '?' : ''}`,
  ).join(' ');
}

function pairingCodes(files) {
  const project = new Project(NO_DISK);
  for (const [name, text] of Object.entries(files)) project.files.open(`/p/${name}`, text);
  return Object.keys(files).flatMap((name) =>
    runToEnd(checkFile(project, `/p/${name}`)).diagnostics.flatMap(({ code, severity }) =>
      severity === 'hint' ? [] : code,
    ),
  );
}

const BRACKETS = `
  /* @legwork.token yytext[0]
     @legwork.push A for "(" "é"
     @legwork.push B for "[" */
[(\\[]|é return enter();
[)\\]] { // @legwork.pop @legwork.token CLOSE_B in B
  /* @legwork.token CLOSE */
  return leave(); }`;

describe('comments that say what a rule does', () => {
  it('make an uncertain action certain', () => {
    assert.equal(tokens('a return f();\nb if (x) return B;', 'a'), 'INITIAL:a?');
    assert.equal(
      tokens("a return f(); /* @legwork.token '+' */\nb if (x) return B; /* @legwork.skip */", 'ab'),
      "INITIAL:'+' INITIAL:-",
    );
    assert.equal(tokens('a { if (x) BEGIN A; /* @legwork.stay */ return T; }', 'aa'), 'INITIAL:T INITIAL:T');
    assert.equal(tokens('a { BEGIN(s); /* @legwork.begin B */ return T; }', 'aa'), 'INITIAL:T B:T');
  });

  it('take the rest from the way through the code that returns that token', () => {
    assert.equal(
      tokens('a { if (x) { BEGIN A; return S; } BEGIN B; return T; } // @legwork.token S', 'aa'),
      'INITIAL:S A:S',
    );
    assert.equal(tokens('a { if (x) return S; return T; } // @legwork.begin A', 'a').at(-1), '?');
  });

  it('can depend on the text and on the start condition', () => {
    assert.equal(tokens(BRACKETS, '([é)])'), "INITIAL:'(' A:'[' B:'\\303' A:CLOSE B:CLOSE_B A:CLOSE");
  });

  it('hold for the rules that share the action, and at the end of the input', () => {
    assert.equal(
      tokens('a |\nb return f(); // @legwork.token T\n<<EOF>> return g(); // @legwork.token LAST', 'ab'),
      'INITIAL:T INITIAL:T INITIAL:LAST',
    );
  });

  it('get one warning when wrong, and are then passed over', () => {
    const cases = {
      'tokne T': /Did you mean @legwork\.token\?/,
      token: /needs a name/,
      'token a+b': /needs a name/,
      begin: /needs a start condition/,
      'push INITAL': /no start condition named INITAL\. Did you mean INITIAL\?/,
      'skip in C': /no start condition named C/,
      'pop twice': /does not understand twice/,
      'skip for': /does not understand for/,
      'skip for a': /does not understand for/,
    };
    for (const [comment, message] of Object.entries(cases)) {
      const text = lexer(`a return T; /* @legwork.${comment} */`);
      assert.equal(warnings('a.l', text).length, 1, comment);
      assert.match(warnings('a.l', text)[0], message);
      assert.equal([...tokenReports(analyzeText('a.l', text), 'a')][0].kind, 'T');
    }
    assert.match(warnings('a.l', `/* @legwork.skip */\n${lexer('a')}`)[0], /no effect here/);
    assert.match(warnings('a.legs', '# Patterns\na // @legwork.pop')[0], /has no @legwork\.pop/);
    assert.match(warnings('a.legs', '# Patterns\na // @legwork.skip a')[0], /takes no value/);
  });

  it('skip a Legs kind for the parser and for pairing', () => {
    const files = (comment) => ({
      'a.y': '%token NUM\n%%\ns: NUM NUM;',
      'a.legs': `# Patterns\nnum: $Dec+\n${comment}\nnote: ~\n`,
    });
    assert.equal(openPreview(files(''), '1~2').summary().parse.accepted, false);
    assert.equal(openPreview(files('// @legwork.skip'), '1~2').summary().parse.accepted, true);
    assert.equal(pairingCodes(files('')).length, 1);
    assert.deepEqual(pairingCodes(files('// @legwork.skip')), []);
  });

  it('count in pairing, along with what the code plainly returns', () => {
    const codes = (rule) =>
      pairingCodes({ 'a.y': '%token S T\n%%\ns: S T;', 'a.l': `%option noyywrap\n%%\n${rule}\n` });
    assert.deepEqual(codes('a { if (x) return S; return T; } // @legwork.token S'), []);
    assert.deepEqual(codes('a return f(); // @legwork.token S'), ['token-never-produced']);
  });

  describe('in the real Flex', () => {
    needsPrograms('flex');
    const folder = scratchFolder();

    it('are ignored', () => {
      const { fails, said } = runFlex(folder.path, lexer(BRACKETS));
      assert.deepEqual([fails, said], [false, '']);
    });
  });
});
