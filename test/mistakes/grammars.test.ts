import assert from 'node:assert/strict';
import { accepts, finds, mistakesIn, pair } from './support';

describe('tokens that the lexer merges', () => {
  const SIGNED = '-?[0-9]+ return NUM;\n[-+] return *yytext;';
  const sum = (more = '', head = '') => `%token NUM ${head}\n%%\ne: t | e '-' t;\nt: NUM ${more};`;
  finds('a signed number', pair(sum(), SIGNED), "warning merged-tokens: '-'");
  finds(
    'one whose sign the grammar knows',
    pair(sum("| '-' t"), SIGNED),
    "warning merged-tokens: '-'",
    '\n[0-9]+ return NUM;',
  );
  finds(
    'one that would lose its plus',
    pair(sum("| '-' t"), SIGNED.replace('-?', '[-+]?')),
    "warning merged-tokens: '-'",
  );
  finds(
    'one for Lemon',
    pair('s ::= e.\ne ::= NUM.\ne ::= e MINUS NUM.', '-?[0-9]+ return NUM;\n- return MINUS;'),
    'warning merged-tokens: MINUS',
  );
  finds(
    'one in C++',
    pair(
      `%language "c++"\n%token NUM MINUS\n%%\ne: NUM | e MINUS NUM;`,
      '-?[0-9]+ return P::make_NUM(1);\n- return P::make_MINUS();',
    ),
    'warning merged-tokens: MINUS',
  );
  finds(
    'a range',
    pair(
      '%token INT REAL DOTS\n%%\ns: INT DOTS INT | REAL;',
      '[0-9]+ return INT;\n[0-9]+"."[0-9]*|"."[0-9]+ return REAL;\n".." return DOTS;',
    ),
    'warning merged-tokens: DOTS',
  );
  const TYPES = '[a-z]+ return ID;\n">>" return SHR;\n[<>] return *yytext;';
  finds(
    'two closers',
    pair("%token ID SHR\n%%\ns: t | ID SHR ID;\nt: ID | ID '<' t '>';", TYPES),
    "warning merged-tokens: '>'",
  );
  it('gives the input and both readings', () =>
    assert.equal(
      mistakesIn(pair(sum(), SIGNED))[0].message,
      "The grammar allows NUM '-' NUM, but `9-4` is read as NUM NUM and rejected: the rule on line 6 of a.l takes `-4`.",
    ));

  accepts('a number without a sign', pair(sum(), SIGNED.slice(2)));
  accepts('a grammar without subtraction', pair("%token NUM\n%%\ne: NUM | e '+' NUM | '-';", SIGNED));
  accepts(
    'a grammar that takes the other reading too',
    pair("%token NUM\n%%\ne: NUM | e '-' NUM | e NUM;", SIGNED),
  );
  accepts(
    'a member of a number',
    pair(
      "%token N R ID\n%%\ne: t | e '.' t; t: N | R | ID;",
      '[0-9]+ return N;\n[0-9]+"."[0-9]*|"."[0-9]+ return R;\n[a-z] return ID;\n"." return *yytext;',
    ),
  );
  accepts(
    'names with hyphens',
    pair("%token ID\n%%\ne: ID | e '-' ID;", '[a-z][-a-z]* return ID;\n- return *yytext;'),
  );
  accepts(
    'an action that gives the sign back',
    pair(sum(), "-?[0-9]+ { if (after_value) { yyless(1); return '-'; } return NUM; }\n- return '-';"),
  );
  accepts(
    'operators that people set apart',
    pair(
      "%token ID DEC\n%%\ne: t | e '-' t; t: ID | '-' t | ID DEC;",
      '[a-z]+ return ID;\n-- return DEC;\n- return *yytext;',
    ),
  );
  accepts(
    'a rule for the double closer',
    pair("%token ID SHR\n%%\nt: ID | ID '<' t '>' | ID '<' ID '<' t SHR;", TYPES),
  );
});

describe('precedence', () => {
  const grammar = (levels, more = '') => ({
    'a.y': `%token N\n${levels}\n%%\ne: N | e '+' e | e '-' e | e '*' e | e '/' e ${more};\n`,
  });
  const USUAL = "%left '+' '-'\n%left '*' '/'";
  const message = (files) => mistakesIn(files)[0].message;
  finds(
    'a sign on the level of its twin',
    grammar(USUAL, "| '-' e"),
    "info prefix-precedence: '-' e",
    "'-' e %prec UNARY",
  );
  finds(
    'one in Lemon',
    {
      'a.y':
        '%left MINUS.\n%left TIMES.\ns ::= e.\ne ::= N.\ne ::= e MINUS e.\ne ::= e TIMES e.\ne ::= MINUS e.\n',
    },
    'info prefix-precedence: MINUS e',
    'MINUS e. [UNARY]',
  );
  finds(
    'levels in the wrong order',
    grammar("%left '*' '/'\n%left '+' '-'"),
    "info unusual-precedence: '*'",
    USUAL,
  );
  finds(
    'tokens that only the lexer explains',
    pair(
      '%token N\n%left MULOP\n%left ADDOP\n%%\ne: N | e ADDOP e | e MULOP e;',
      'n return N;\n[-+] return ADDOP;\n[*/] return MULOP;',
    ),
    'info unusual-precedence: MULOP',
    '%left ADDOP\n%left MULOP',
  );
  finds('one level for all', grammar("%left '+' '-' '*' '/'"), "info unusual-precedence: '*'");
  finds(
    'subtraction from the right',
    grammar("%right '+' '-'\n%left '*' '/'"),
    "info unusual-precedence: '-'",
    USUAL,
  );
  finds(
    'or above and',
    grammar(`%left AND\n%left OR\n${USUAL}`, '| e AND e | e OR e'),
    'info unusual-precedence: OR',
    '%left OR\n%left AND',
  );
  it('shows the effect on an input', () => {
    assert.match(message(grammar(USUAL, "| '-' e")), /8 \/ -2 \* 2 is read as 8 \/ -\(2 \* 2\)/);
    assert.equal(
      message(grammar("%left '*' '/'\n%left '+' '-'")),
      "'+' binds tighter than '*', so 8 + 4 * 2 is read as (8 + 4) * 2. Most languages read 8 + (4 * 2).",
    );
    assert.match(
      message(grammar("%left '+' '-' '*' '/'")),
      /^'\*' and '\+' share a level, so 8 \+ 4 \* 2 is read as \(8 \+ 4\) \* 2/,
    );
    assert.match(
      message(grammar("%right '+' '-'\n%left '*' '/'")),
      /^'-' is right-associative, so 8 - 4 - 2 is read as 8 - \(4 - 2\)/,
    );
  });
  accepts(
    'a sign with its own level, below a power',
    grammar(`${USUAL}\n%precedence NEG\n%right '^'`, "| '-' e %prec NEG | e '^' e"),
  );
  accepts('a sign that names its level', grammar(USUAL, "| '-' e %prec '-'"));
  accepts("a shell's && and ||", {
    'a.y': '%token N AND "&&" OR "||"\n%left AND OR\n%%\ne: N | e AND e | e OR e;\n',
  });
  accepts('marks that are no arithmetic', {
    'a.y': "%token N\n%left '/'\n%left '+'\n%%\ne: N | e '+' e | e '/' e;\n",
  });
});
