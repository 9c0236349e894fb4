import assert from 'node:assert/strict';
import { winnerOf } from '../../server/src/analysis/mistakes/lexer-texts';
import { analyzeText } from '../support/analyze';
import { accepts, finds, lexer, mistakesIn, pair } from './support';

const raw = String.raw;

describe('a pattern that runs past its closer', () => {
  for (const [what, pattern, cured] of [
    ['a comment', raw`"(*"(.|\n)*"*)"`, '"(*"([^*]|"*"+[^*)])*"*"+")"'],
    ['a comment of one line', '"/*".*"*/"', raw`"/*"([^*\n]|"*"+[^*/\n])*"*"+"/"`],
    ['a comment in braces', '"{".*"}"', raw`"{"[^}\n]*"}"`],
    ['a comment that misses **/', '"/*"([^*]|"*"[^/])*"*/"', '"/*"([^*]|"*"+[^*/])*"*"+"/"'],
    ['a tag', '"<".*">"', raw`"<"[^>\n]*">"`],
    ['one alternative', '"//".*|"/*".*"*/"', undefined],
    ['a string', raw`\".*\"`, raw`\"([^"\\\n]|\\.)*\"`],
    ['a string that ends in a backslash', raw`\"(\\.|[^"\n])*\"`, raw`\"([^"\\\n]|\\.)*\"`],
    ['a string with a prefix', raw`L?\".*\"`, undefined],
  ])
    finds(what, lexer(`${pattern} ;`), `warning overrun-closer: ${pattern}`, cured);
  finds(
    'a definition',
    lexer('{STR} ;', "STR '.*'"),
    'warning overrun-closer: {STR}',
    raw`STR "'"([^'\\\n]|\\.)*"'"`,
  );
  finds(
    'a token of Legs',
    { 'a.legs': raw`comment: /\* [$Readable \n]* \*/` },
    'warning overrun-closer: comment',
  );
  for (const pattern of [
    raw`"/*"([^*]|\*+[^*/])*\*+"/"`,
    "'([^']|'')*'",
    raw`\"(\\\"|[^"])*\"`,
    raw`"//".*\n`,
    '"(".*")"',
    raw`\".*\"$`,
    '"/*".*',
  ])
    accepts(pattern, lexer(`${pattern} ;`));
  accepts('an action that gives text back', lexer('"/*".*"*/" yyless(end_of(yytext));'));

  it('writes patterns that end exactly at the first closer', () => {
    for (const [opener, closer] of [
      ['/*', '*/'],
      ['<!--', '-->'],
      ['"""', '"""'],
      ['[[', ']]'],
      ['{-', '-}'],
    ]) {
      const [found] = mistakesIn(lexer(`${JSON.stringify(opener)}(.|\\n)*${JSON.stringify(closer)} ;`));
      const [dfa] = analyzeText('a.l', found.fixes()[0].files['a.l']).dfas;
      const alphabet = [...new Set(`${closer}a\n`)];
      for (const bodies = ['']; bodies[0].length < 7;) {
        const body = bodies.shift();
        const endsAtFirst = body.endsWith(closer) && body.indexOf(closer) === body.length - closer.length;
        assert.equal(winnerOf(dfa, opener + body) === 0, endsAtFirst, opener + body);
        bodies.push(...alphabet.map((char) => body + char));
      }
    }
  });
});

describe('a pattern in quotes', () => {
  finds('a class', lexer('("[a-z_]+") ;'), 'warning quoted-pattern: "[a-z_]+"', '([a-z_]+) ;');
  finds(
    'a definition',
    lexer('"{DIGIT}"+ ;', 'DIGIT [0-9]'),
    'warning quoted-pattern: "{DIGIT}"',
    '{DIGIT}+ ;',
  );
  finds(
    'a class in a definition',
    lexer('{DIGIT}+ ;', 'DIGIT "[0-9]"'),
    'warning quoted-pattern: "[0-9]"',
    'DIGIT [0-9]\n',
  );
  finds(
    'two classes before a repeat',
    lexer('"[a-z][0-9]"* ;'),
    'warning quoted-pattern: "[a-z][0-9]"',
    '([a-z][0-9])* ;',
  );
  for (const pattern of [
    '"[]"',
    '"[*]"',
    '"[in,out]"',
    '"[read-only]"',
    '"[data-format]"',
    '"[x86-64]"',
    '"{code}" return PLACEHOLDER;\n{code}',
    raw`"\\end{code}"{code}`,
    '"{other}"',
    '["][a-z]["]',
    '"["[a-z]+"]"',
    '"${code}"',
  ])
    accepts(pattern, lexer(`${pattern} ;`, 'code x'));
});

describe('an alternative that cannot win', () => {
  const ID = '[a-z]+ return ID;\n';
  finds(
    'a keyword below the names',
    lexer(`${ID}"print"|"?" return PRINT;`),
    'warning unreachable-alternative: "print"',
    `return PRINT;\n${ID}`,
  );
  finds(
    'one in a group',
    lexer(`${ID}("&&"|and) return AND;`),
    'warning unreachable-alternative: and',
    `return AND;\n${ID}`,
  );
  finds(
    'one beside an open pattern, with no fix',
    lexer(`${ID}nil|[0-9]+ return NUM;`),
    'warning unreachable-alternative: nil',
  );
  finds(
    'one that has a rule of its own',
    lexer('"<" return LT;\n"<"|">" return OP;'),
    'hint unreachable-alternative: "<"',
  );
  accepts('a catch-all', lexer('\\n return NL;\n.|\\n ;'));
  accepts('one that wins in another mode', lexer(`${ID}<*>if|"?" { BEGIN(A); return IF; }`, '%x A'));
  accepts('one that a sibling covers', lexer('if|[a-z]+ return ID;'));
  accepts('a taker that does the same', lexer(`${ID}if|"?" { return ID; }`));
  accepts(
    'repeats that are nested too deeply to follow',
    lexer(`x|${'('.repeat(40)}a${'b*)*'.repeat(40)}c return X;`),
  );
  accepts('a taker that may reject', lexer('[a-z]+ REJECT;\nif|"?" return IF;'));
});

describe('a start condition that the input can end in', () => {
  const comment = (more = '') =>
    `"/*" BEGIN(C);\n<C>{\n"*"+"/" BEGIN(INITIAL);\n.|\\n ;\n}\n${more}\n[a-z]+ return WORD;`;
  const STRING =
    '\\" yy_push_state(S, yyscanner);\n<S>\\" { yy_pop_state(yyscanner); return STR; }\n<S>[^"] add(yytext);\n[a-z]+ return WORD;';
  finds(
    'a comment',
    lexer(comment(), '%x C'),
    'warning missing-eof-rule: C',
    '}\n<C><<EOF>> { YY_FATAL_ERROR("unclosed /*"); }\n',
  );
  finds(
    "a comment in a Bison parser's lexer",
    pair('%token WORD\n%%\ns: WORD;', comment(), '%x C'),
    'warning missing-eof-rule: C',
    'return YYUNDEF;',
  );
  finds(
    'a string in a reentrant scanner',
    lexer(STRING, '%option reentrant stack\n%x S'),
    'info missing-eof-rule: S',
    '<S><<EOF>>',
  );
  finds(
    'a closer that does not mirror its opener',
    lexer('"--[[" BEGIN(C);\n<C>"]]" BEGIN(0);\n<C>.|\\n ;\na return A;', '%x C'),
    'warning missing-eof-rule: C',
    'unclosed --[[',
  );
  accepts('a rule for every end', lexer(comment('<<EOF>> return END;'), '%x C'));
  accepts(
    'a comment to the end of the line',
    lexer('"#" BEGIN(C);\n<C>\\n BEGIN(0);\n<C>. ;\n[a-z]+ return WORD;', '%x C'),
  );
  accepts(
    'a mode that gives tokens',
    lexer('"{" BEGIN(C);\n<C>"}" BEGIN(0);\n<*>[a-z]+ return WORD;\n<*>.|\\n ;', '%x C'),
  );
  accepts(
    'a yywrap that looks',
    lexer(comment(), '%x C', 'int yywrap() { if (YY_START == C) complain(); return 1; }'),
  );
  const flagged = comment()
    .replace('BEGIN(C);', '{ open++; BEGIN(C); }')
    .replace('BEGIN(INITIAL);', '{ open--; BEGIN(INITIAL); }');
  finds(
    'one with a count that nothing tests',
    lexer(flagged, '%x C'),
    'warning missing-eof-rule: C',
    '<<EOF>>',
  );
  accepts(
    'a count that yywrap tests',
    lexer(flagged, '%x C', 'int yywrap() { if (open) complain(); return 1; }'),
  );
  accepts(
    "a count that the grammar's code tests",
    pair('%token WORD\n%%\ns: WORD;\n%%\nint main() { return yyparse() || open; }', flagged, '%x C'),
  );
  finds(
    'one in a text in memory',
    lexer(comment(), '%x C', 'void feed(char *line) { yy_scan_string(line); }'),
    'info missing-eof-rule: C',
    '<<EOF>>',
  );
  accepts('a filter', lexer(comment().replace('return WORD', 'ECHO'), '%x C'));
});

describe('a loop over input()', () => {
  const action = (code, head = '') => lexer(`"{" { int c; ${code} }`, head);
  for (const [what, code, keyword, cured] of [
    ['a test for EOF', "while ((c = input()) != '}' && c != EOF) ;", 'while', 'c != EOF && c != 0)'],
    ['no test at all', "while ((c = input()) != '}') count(c);", 'while', "!= '}' && c != 0 && c != EOF)"],
    ['a reentrant scanner', "do c = input(yyscanner); while (c != '}');", 'do', "c != '}' && c != 0"],
    [
      'a break in C++',
      "for (;;) { if ((c = yyinput()) == EOF && strict) break; if (c == '}') break; }",
      'for',
      '((c = yyinput()) == EOF || c == 0) && strict',
    ],
    [
      'a break',
      "for (;;) { c = yyinput(); if (c == EOF) break; else if (c == '}') return 1; }",
      'for',
      'c == EOF || c == 0',
    ],
    [
      'a switch',
      "int open = 1; while (open) switch (input()) { case '}': open = 0; break; case EOF: exit(1); }",
      'while',
      'case 0: case EOF:',
    ],
    [
      'a switch that has a case for 0',
      "for (;;) switch (input()) { case '\\0': break; case EOF: return 1; }",
      'for',
      undefined,
    ],
    [
      'a depth',
      "int depth = 1; while (depth > 0) { c = input(); if (c == '{') depth++; if (c == '}') depth--; }",
      'while',
      undefined,
    ],
    [
      'the character before',
      "int last = 0; while ((c = input()) != EOF) { if (last == '*' && c == '/') break; last = c; }",
      'while',
      '!= EOF && c != 0)',
    ],
  ])
    finds(what, action(code), `warning endless-input-loop: ${keyword}`, cured);
  finds(
    'a helper',
    lexer('"#" skip();', '', "void skip() { int c; while ((c = input()) != '\\n' && c != EOF) ; }"),
    'warning endless-input-loop: while',
    'c != 0',
  );
  for (const code of [
    "while ((c = input()) && c != '}') ;",
    "while ((c = input()) > 0 && c != '}') ;",
    'while (isspace(c = input())) ;',
    "while ((c = input()) != '}') if (c == 0) unclosed();",
    'while (source->input() != EOF) ;',
    "while ((c = input()) != '}') if (!c) fail();",
    "while ((c = input()) != '}') { if (c != 0) continue; else break; }",
    "while ((c = input()) != '}') CHECK(c);",
    'while ((c = input()) != closer) ;',
    'while (!done) take(input());',
    "int depth = 1; while (depth > 0) { c = input(); if (c == '{') depth++; else if (c == '}' || !c) depth--; }",
    'for (int i = 0; i < 4; i++) input();',
    "while (1) { while ((c = input()) == '*') ; if (c <= 0) break; }",
    "while (1) switch (input()) { case '}': case 0: return 1; }",
    'int last = 1; while (last) { last = c; c = input(); }',
  ])
    accepts(code, action(code));
  accepts('an input from another file', action('while (input() != EOF) ;', '%option noinput'));
  accepts('a yywrap that exits', lexer(`"{" while (input() != '}') ;`, '', 'int yywrap() { exit(0); }'));
  accepts("a program's own input", action('while (input() != EOF) ;', '%{\n#define input() getchar()\n%}'));
});
