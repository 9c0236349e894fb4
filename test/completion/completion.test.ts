import assert from 'node:assert/strict';
import { DIRECTIVES } from '../../server/src/dialects/bison/directives';
import * as bison from '../../server/src/dialects/bison/editing/summaries';
import { VARIABLES } from '../../server/src/dialects/bison/variables';
import { directivesOf } from '../../server/src/dialects/lemon/directives';
import * as lemon from '../../server/src/dialects/lemon/editing/summaries';
import { GENERATOR_NAMES } from '../../server/src/dialects/lemon/flavor';
import { namedClass } from '../../server/src/dialects/reflex/named-classes';
import { complete } from '../../server/src/features/completion/complete';
import { CALC, editing } from '../navigation/support';
import { analyzeText } from '../support/analyze';

function completions(name, text, others = {}) {
  const { at, source } = editing({ ...others, [name]: text });
  const found = complete(...at);
  const items = found?.items ?? [];
  return {
    labels: items.filter(({ snippet }) => !snippet).map(({ label }) => label),
    snippets: items.flatMap(({ snippet }) => snippet ?? []),
    replaced: found && source.file.text.slice(found.span.start, found.span.end),
  };
}

const offers = (name, text, labels, others) =>
  assert.deepEqual(
    completions(name, text, others).labels.sort(),
    labels.split(' ').filter(Boolean).sort(),
    text,
  );

function includes(name, text, wanted, unwanted = '') {
  const { labels } = completions(name, text);
  for (const label of wanted.split(' ')) assert.ok(labels.includes(label), `${text} lacks ${label}`);
  for (const label of unwanted.split(' ')) assert.ok(!labels.includes(label), `${text} offers ${label}`);
}

describe('completion in Bison', () => {
  const HEAD = '%union { int n; char *s; }\n%token <n> NUM "number"\n%left \'+\'\n';

  it('offers a name whose declaration is in text that cannot be read', () =>
    offers('a.y', '%token NUM\n%token A ( PLUS\n%%\ns: NUM PL‸US NUM;\n', 'NUM A s PLUS error'));

  it('offers symbols in a rule, but not the half-typed word', () => {
    offers('a.y', `${HEAD}%%\ne: NUM | e '+' te‸`, `NUM "number" '+' e error`);
    offers('a.y', `${HEAD}%%\ne: NUM\n | ‸\n ;\nt: e;`, `NUM "number" '+' e t error`);
    offers('a.y', `${HEAD}%%\ne: e %prec ‸`, `NUM "number" '+'`);
    offers('a.y', `${HEAD}%%\ne: missing;\nmi‸`, 'missing');
    offers('a.y', '%token ‸\n%%\ne: NEW e;', 'NEW');
    offers('a.y', `${HEAD}%start ‸\n%%\ne: NUM;`, 'e');
    assert.equal(completions('a.y', `${HEAD}%%\ne: '"' "nu‸";`).replaced, '"nu"');
  });

  it('offers the directives that fit the place', () => {
    includes('a.y', '%to‸\n%%\ns:;', '%token %define %union', '%prec %empty %ident %pure-parser');
    offers('a.y', '%%\ns: %‸', '%empty %prec %dprec %merge %expect %expect-rr');
    includes('a.y', '%%\ns:;\n%‸', '%token', '%define');
    offers('a.y', '%token A\n%%‸', '');
    assert.equal(completions('a.y', '%exp‸ect-rr 1\n%%\ns:;').replaced, '%expect-rr');
  });

  it('offers variables, their values and types', () => {
    includes('a.y', '%define api.‸', 'api.pure lr.type');
    offers('a.y', '%define lr.type ‸\n%%\ns:;', 'lalr ielr canonical-lr');
    includes('a.y', '%code ‸', 'requires top');
    offers('a.y', `${HEAD}%type <‸\n%%\ns:;`, 'n s');
    offers('a.y', `${HEAD}%%\ne: NUM { $<‸ };`, 'n s');
  });

  it('offers the values that an action can see', () => {
    offers('a.y', `${HEAD}%%\ne: NUM '+' t[b] a.b { $‸ };`, '$$ $e $1 $NUM $2 $3 $b $4 $[a.b]');
    offers('a.y', `${HEAD}%%\ne: NUM { @‸ } t;`, '@$ @1 @NUM');
    offers('a.y', `${HEAD}%%\ne: e NUM { f($N‸\n | NUM;`, '$$ $1 $2 $NUM');
    offers('a.y', `${HEAD}%%\ne: NUM { "$‸" };`, '');
    offers('a.y', `${HEAD}%%\ne: NUM { co‸ };`, '');
    offers('a.y', `${HEAD}%%\ne: NUM;\n%%\nint yylex() { return ‸`, 'NUM');
  });
});

describe('completion in the Lemon family', () => {
  it('follows the statement', () => {
    offers('a.lemon', '%left PLUS.\ne ::= NUM.\ne ::= e P‸', 'PLUS NUM e error');
    offers('a.lemon', 'e ::= NUM. [‸', 'NUM');
    offers('a.lemon', '%left ‸\ne ::= NUM.', 'NUM');
    offers('a.lemon', '%type ‸\ne ::= NUM.', 'e');
    offers('a.lemon', 'e ::= NUM(‸', '');
    offers('a.lemon', 'e ::= t. { }\n‸', 'e t');
    offers('a.lemon', 'e(A) ::= NUM(B). { A = ‸ }', 'A B');
    offers('a.y', '%trace {>}\nSum ::= NUM.\nSum ::= Sum ‸', 'Sum NUM error');
  });

  it("offers each generator's own directives", () => {
    includes('a.lemon', 'e ::= A.\n%‸', '%token_class %ifdef', '%token_set');
    includes('a.y', '%class_name P\n%‸\ne ::= A.', '%token_set', '%token_class %ifdef');
  });
});

describe('completion in Flex and RE/flex', () => {
  const HEAD = '%x STR\nD [0-9]\n%%\n';

  it('offers directives and options', () => {
    includes('a.l', '%‸\n%%\n', '%option %x', '%class');
    includes('a.l', '%option prefix="a b" noy‸\n%%\n', 'noyywrap reentrant', 'unicode');
    offers('a.l', '%option prefix="a ‸"\n%%\n', '');
    includes('a.l', '%class{\n}\n%option ‸\n%%\n', 'unicode');
  });

  it('offers start conditions, definitions and classes', () => {
    offers('a.l', `${HEAD}<‸`, 'INITIAL STR');
    offers('a.l', `${HEAD}<INITIAL,S‸>a ;\n`, 'INITIAL STR');
    offers('a.l', `${HEAD}a { BEGIN(‸); }\n`, 'INITIAL STR');
    offers('a.l', `${HEAD}a BEGIN ‸\n`, 'INITIAL STR');
    offers('a.l', `${HEAD}a{‸`, 'D');
    offers('a.l', 'D [0-9]\nE {‸\n%%\n', 'D E');
    for (const line of ['<STR>{‸', 'a {‸', '"{‸', 'a{1‸']) offers('a.l', HEAD + line, '');
    includes('a.l', `${HEAD}[[:‸`, 'alpha');
  });

  it('offers only Unicode classes that RE/flex has', () => {
    const { labels } = completions('a.l', '%class{\n}\n%%\n\\p{‸');
    assert.ok(labels.includes('Greek') && labels.includes('Lu'));
    assert.deepEqual(
      labels.filter((name) => !namedClass(name, true)),
      [],
    );
  });

  it("offers the grammar's tokens after return", () => {
    const typing = (code) => `${CALC['scan.l']}x ${code}`;
    const tokens = 'NUMBER NAME LET TEXT PLUS NEGATION';
    offers('scan.l', typing('{ return ‸'), tokens.replace(/\w+/g, 'TOK_$&'), CALC);
    offers('scan.l', typing('return yy::parser::make_N‸'), tokens, CALC);
    offers('a.l', '%%\na return A;\nb return ‸\n', 'A');
  });
});

describe('completion in Legs', () => {
  const HEAD = '# Patterns\na\nb: x\n# Modes\n';

  it('follows the section', () => {
    includes('a.legs', '# Patterns\na: [$Asc‸', '$Ascii_Letter $Greek_and_Coptic');
    offers('a.legs', '# Patterns\na: \\$‸', '');
    offers('a.legs', `${HEAD}main: a ‸`, 'b');
    offers('a.legs', `${HEAD}main: a\n# Transitions\nmain : a :: ‸`, 'main');
    offers('a.legs', `${HEAD}main: a\n# Transitions\nmain : ‸`, 'a b invalid incomplete');
    includes('a.legs', '# Patterns\na\n# ‸', 'Modes Indentation');
    includes('a.legs', '# Patterns\na\n# Indentation\n‸', 'indent line_break tab_size', 'a');
    offers('a.legs', '# Patterns\na\n# Indentation\nindent: deeper\nskip: ‸', 'a');
    offers('a.legs', '# Patterns\na\n# Indentation\ndedent: ‸', '');
  });
});

describe('completion that a typed sign triggers', () => {
  it('offers only what the sign starts', () => {
    const count = (name, text) => complete(...editing({ [name]: text }).at, true)?.items.length ?? 0;
    assert.equal(count('a.lemon', 'e(A) ::= NUM(B). {‸}'), 0);
    assert.equal(count('a.y', '%%\ns: a $‸;'), 0);
    assert.equal(count('a.y', '%%\ns: a { $‸ };'), 4);
    assert.equal(count('a.l', 'D x\n%%\n{‸} ;\n'), 1);
  });
});

describe('completion in comments', () => {
  it('offers annotations and their values, and nothing in prose', () => {
    includes(
      'a.y',
      '%token A /* @‸ */\n%%\ns: A;',
      '@recover.cost @recover.expr @legwork.scope',
      '@legwork.skip',
    );
    includes('a.y', '%token A /* @legwork.scope markup.bold ‸ */\n%%\ns: A;', 'A', 'after');
    includes('a.y', '%token A /* @legwork.scope markup.bold A ‸ */\n%%\ns: A;', 'A after before');
    includes('a.legs', '# Patterns\na // @leg‸', '@legwork.scope', '@recover.cost');
    includes('a.l', '%%\na { /* @legwork.scope key‸ */ }\n', 'keyword.control');
    offers('a.l', '%x S\n%%\na f(); /* @legwork.push ‸ */\n', 'INITIAL S');
    offers('a.l', '%x S\n%%\na f(); /* @legwork.pop for "a" in ‸ */\n', 'INITIAL S');
    offers('a.l', '%%\na return A;\nb f(); /* @legwork.token ‸ */\n', 'A');
    offers('a.y', '// @legwork.lexer ‸\n%%\ns:;', 'scan.l none', { 'scan.l': '%%\n' });
    offers('a.y', '%token A\n%%\ns: /* an ‸ */ A;', '');
  });

  it('offers the tokens and keywords of a comment about the driver', () => {
    for (const [typed, labels] of [
      ['first ', 'A B'],
      ['rewrite ', 'A B'],
      ['rewrite A ', 'as'],
      ['rewrite A as ', 'A B'],
      ['rewrite A as B ', 'after before'],
      ['rewrite A as B before A ', 'after A B'],
      ['last A unless ', 'after'],
    ])
      offers('a.y', `%token A B\n// @legwork.${typed}‸\n%%\ns: A;`, labels);
  });
});

describe('snippets', () => {
  function expanded(snippet) {
    const defaults = new Map(
      Array.from(snippet.matchAll(/\$\{(\d):(\w+)\}/g), ([, stop, text]) => [stop, text]),
    );
    return snippet.replace(
      /\\([$\\])|\$\{(\d):\w+\}|\$(\d)/g,
      (_, escaped, long, short) => escaped ?? defaults.get(long ?? short) ?? '',
    );
  }

  it('start files that have no fault', () => {
    for (const name of ['a.y', 'a.lemon', 'a.l', 'a.legs']) {
      const { snippets } = completions(name, 'gr‸');
      assert.ok(snippets.length > 0);
      for (const snippet of snippets) assert.deepEqual(analyzeText(name, expanded(snippet)).diagnostics, []);
    }
  });

  it('start list rules without conflicts', () => {
    const grammars = {
      'a.y': '%token COMMA\n%%\ns: LIST;\nitem: COMMA COMMA;\n‸',
      'a.lemon': 's ::= LIST.\nitem ::= COMMA COMMA.\n‸',
    };
    for (const [name, text] of Object.entries(grammars)) {
      const rules = completions(name, text).snippets.map(expanded);
      assert.equal(rules.length, 4);
      for (const rule of rules)
        assert.deepEqual(
          analyzeText(name, text.replace('LIST', /\w+/.exec(rule)[0]).replace('‸', rule)).diagnostics,
          [],
        );
    }
  });
});

describe('summaries', () => {
  it('cover every directive and variable', () => {
    const lemonDirectives = Object.keys(GENERATOR_NAMES).flatMap((flavor) => [
      ...directivesOf(flavor).keys(),
    ]);
    const missing = [
      ...[...DIRECTIVES.keys()].filter((name) => !bison.directiveSummary(name)),
      ...[...VARIABLES.keys()].filter((name) => !bison.variableSummary(name)),
      ...lemonDirectives.filter((name) => !lemon.directiveSummary(name)),
    ];
    assert.deepEqual(missing, []);
  });
});
