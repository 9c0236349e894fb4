import assert from 'node:assert/strict';
import { callableAt, incomingCalls, outgoingCalls } from '../../server/src/features/navigation/calls';
import { colouredNames } from '../../server/src/features/navigation/colours';
import { jumpFrom } from '../../server/src/features/navigation/definition';
import { highlightsAt, findReferences } from '../../server/src/features/navigation/references';
import { foldsOf, selectionsAt } from '../../server/src/features/navigation/structure';
import { valueHints } from '../../server/src/features/navigation/value-hints';
import { runToEnd } from '../../server/src/text/task';
import { hoverText } from '../support/analyze';
import { CALC, editing, marking } from './support';

const inGrammar = (marked) => marking(CALC, 'calc.y', marked);
const inLexer = (marked) => marking(CALC, 'scan.l', marked);
const EVERYWHERE = { start: 0, end: Infinity };
const LEGS = {
  'a.lemon': '// @legwork.lexer a.legs\n%left PLUS.\ne ::= NUM.\ne ::= e PLUS e.\n',
  'a.legs':
    '# Patterns\nnum: $Dec+\nplus: \\+\n# Modes\nmain: num plus\ninner: num\n# Transitions\nmain : plus :: inner : num\n',
};

function jumps(files, goal) {
  const { at, show } = editing(files);
  return runToEnd(jumpFrom(...at, goal))?.targets.map(show);
}

function references(files, withDefinitions = true) {
  const { at, show } = editing(files);
  return runToEnd(findReferences(...at, withDefinitions)).map(show);
}

describe('definition', () => {
  it('goes from a token or its alias to the declaration and the lexer rules', () => {
    const rules = ['scan.l:13 {DIGITS}', 'scan.l:14 "{DIGIT}"'];
    assert.deepEqual(jumps(inGrammar('term: "num‸ber"')), ['calc.y:12 NUMBER', ...rules]);
    assert.deepEqual(jumps(inGrammar('term: "num‸ber"'), 'declaration'), ['calc.y:12 NUMBER']);
    assert.deepEqual(jumps(inGrammar('term: "num‸ber"'), 'implementation'), rules);
    assert.deepEqual(jumps(inGrammar('‸NUMBER')), rules);
    assert.deepEqual(jumps(inGrammar("NAME ‸'='")), ['scan.l:16 [-=]']);
  });

  it('goes back from a name, a character or a pattern in the lexer', () => {
    assert.deepEqual(jumps(inLexer('return ‸TOK_LET')), ['calc.y:14 LET']);
    assert.deepEqual(jumps(inLexer('return TOK_PLUS‸')), ['calc.y:16 PLUS']);
    assert.deepEqual(jumps(inLexer("return '‸;'")), ["calc.y:20 ';'"]);
    assert.deepEqual(jumps(inLexer('"l‸et"')), ['calc.y:14 LET']);
  });

  it('finds rules, types, definitions and start conditions', () => {
    assert.deepEqual(jumps(inGrammar('| ‸term')), ['calc.y:35 term']);
    assert.deepEqual(jumps(inGrammar('<‸letter>')), ['calc.y:10 letter']);
    assert.deepEqual(jumps(inLexer('{DI‸GIT}+')), ['scan.l:8 DIGIT']);
    assert.deepEqual(jumps(inLexer('BEGIN ‸QUOTED')), ['scan.l:7 QUOTED']);
    assert.deepEqual(jumps({ 'a.l': '%include d.l\n%class{\n}\n%%\n{‸D} ;\n', 'd.l': '\nD [0-9]\n' }), [
      'd.l:2 D',
    ]);
  });

  it('links Lemon and Legs', () => {
    assert.deepEqual(jumps(marking(LEGS, 'a.lemon', '‸NUM')), ['a.legs:2 num']);
    assert.deepEqual(jumps(marking(LEGS, 'a.lemon', 'PLUS ‸e')), ['a.lemon:3 e']);
    assert.deepEqual(jumps(marking(LEGS, 'a.legs', 'main: num ‸plus')), ['a.legs:3 plus']);
    assert.deepEqual(jumps(marking(LEGS, 'a.legs', '‸plus:')), ['a.lemon:2 PLUS']);
    assert.deepEqual(jumps(marking(LEGS, 'a.legs', ':: ‸inner')), ['a.legs:6 inner']);
  });

  it('goes from a value to its symbol, label or mid-rule action', () => {
    assert.deepEqual(jumps(inGrammar('TOK_TEXT, $‸3')), ['calc.y:25 term']);
    assert.deepEqual(jumps(inGrammar('$‸2 ==')), ['calc.y:25 {']);
    assert.deepEqual(jumps(inGrammar('$‸left')), ['calc.y:29 left']);
    assert.deepEqual(jumps({ 'a.lemon': 's ::= X(B).\n{ f(‸B); }' }), ['a.lemon:1 B']);
  });
});

describe('references', () => {
  it('cross files, through aliases and prefixes', () => {
    const uses = ['calc.y:12 "number"', 'calc.y:35 "number"', 'scan.l:13 NUMBER', 'scan.l:14 NUMBER'];
    assert.deepEqual(references(inLexer('TOK_‸NUMBER')), [
      ...uses.slice(2),
      'calc.y:12 NUMBER',
      ...uses.slice(0, 2),
    ]);
    assert.deepEqual(references(inGrammar('‸NUMBER'), false), uses);
    assert.deepEqual(references(inGrammar("‸';'")), ["calc.y:20 ';'", 'scan.l:17 ";"']);
    const lines = references(marking(LEGS, 'a.lemon', '‸NUM')).map((found) => found.split(' ')[0]);
    assert.deepEqual(lines, ['a.lemon:3', 'a.legs:2', 'a.legs:5', 'a.legs:6', 'a.legs:8']);
  });

  it('are highlighted in the file of the cursor', () => {
    const highlights = (files) => {
      const { at, source, show } = editing(files);
      return highlightsAt(...at).map(
        ({ span, isDefinition }) => show({ source, span }) + (isDefinition ? '!' : ''),
      );
    };
    assert.deepEqual(highlights(inGrammar('‸LET')), ['calc.y:14 LET!', 'calc.y:14 "let"', 'calc.y:23 "let"']);
    assert.deepEqual(highlights({ 'a.y': '%%\ns: a b { ‸$2; @2; $1; };' }), [
      'a.y:2 b!',
      'a.y:2 $2',
      'a.y:2 @2',
    ]);
  });
});

describe('outline', () => {
  const titles = (items) =>
    items.map(({ title, children }) => (children ? `${title}(${titles(children)})` : title)).join(' ');
  const outline = (name, text) => titles(editing({ [name]: text }).source.index.outline);

  it('follows each dialect', () => {
    assert.equal(
      outline('a.y', CALC['calc.y']),
      "%union(number letter text) NUMBER NAME LET TEXT PLUS '-' NEGATION program statement sum term",
    );
    assert.equal(outline('a.lemon', LEGS['a.lemon']), 'PLUS e');
    assert.equal(
      outline('a.legs', LEGS['a.legs']),
      'Patterns(num plus) Modes(main inner) Transitions(main : plus :: inner : num)',
    );
    assert.equal(outline('a.l', '%x S\nD [0-9]\n%%\n{D}+ ;\n<S>{\na ;\n}\n<S>b ;\n'), 'S D {D}+ <S>(a) <S>b');
  });

  it('gives the type of each member of a union', () => {
    const members = (text) =>
      editing({ 'a.y': text }).source.index.outline[0].children.map(
        ({ title, detail }) => `${title}: ${detail}`,
      );
    assert.deepEqual(
      members(
        '%union { char c, *s; /* x; */ struct { int a; } pair; std::map<int, int> *m; int v[2]; }\n%%\ns:;',
      ),
      ['c: char', 's: char *', 'pair: struct { int a; }', 'm: std::map<int, int> *', 'v: int'],
    );
    assert.deepEqual(members('%{\npackage p\n%}\n%union {\n  list []*ast.Node\n  a, b int\n}\n%%\ns:;'), [
      'list: []*ast.Node',
      'a: int',
      'b: int',
    ]);
  });
});

describe('call hierarchy', () => {
  const calls = (files, find) =>
    find(callableAt(...editing(files).at)).map(({ item, spans }) => `${item.title} ${spans.length}`);

  it('shows which rules use which', () => {
    assert.deepEqual(calls(inGrammar('‸sum[result]'), incomingCalls), ['statement 2', 'sum 5']);
    assert.deepEqual(calls(inGrammar('‸term:'), outgoingCalls), ['NUMBER 1', 'NAME 1']);
    assert.deepEqual(calls(marking(LEGS, 'a.lemon', '‸e ::='), outgoingCalls), ['NUM 1', 'e 2', 'PLUS 1']);
    assert.deepEqual(calls(inLexer('‸DIGIT '), incomingCalls), ['DIGITS 1']);
    assert.deepEqual(calls(inLexer('‸DIGITS '), incomingCalls), ['{DIGITS} 1']);
  });
});

describe('values in actions', () => {
  const hints = (text) =>
    valueHints(editing({ 'a.y': text }).source, EVERYWHERE).map(
      ({ offset, text: name }) => `${text[offset - 1]}:${name}`,
    );

  it('are named by hints, counting mid-rule actions', () => {
    assert.deepEqual(hints('%%\ns: a { $1; $2; } b[x] "c" { $$ = $2 + $<t>3 + @4 + $0 + $5 + $x; "$1"; };'), [
      '1:a',
      '2:{…}',
      '3:x',
      '4:"c"',
    ]);
    assert.deepEqual(hints('%%\ns: a b { f($2,\n | c;'), ['2:b']);
  });

  it('have a hover with their type', () => {
    const hover = (marked) => hoverText('a.y', inGrammar(marked)['calc.y']);
    assert.equal(
      hover('$‸1 - $3'),
      '$1 is the value of sum, at position 1 of the rule.\n\nType: int, as the member number',
    );
    assert.match(hover('$‸2 =='), /^\$2 is the value of the mid-rule action at position 2\.\n\nType: int/);
    assert.match(hover('‸$$ = $1 -'), /sum, the left side/);
    assert.equal(
      hoverText('a.y', '%%\ns: a { @‸1; };'),
      '@1 is the location of a, at position 1 of the rule.',
    );
    assert.match(
      hoverText('a.lemon', '%token_type {Token}\ns ::= X(B). { f(‸B); }'),
      /value of X[^]*Type: Token$/,
    );
  });
});

describe('the hover of a directive', () => {
  it('says what it does', () => {
    assert.match(hoverText('a.y', '%‸left A\n%%\ns: A;'), /^%left\n\nDeclares tokens that group to the left/);
    assert.match(hoverText('a.y', '%define lr.‸type ielr\n%%\ns:;'), /^lr.type\n\nHow the tables/);
    assert.match(hoverText('a.lemon', '%‸ifdef X\ns ::= A.\n%endif\n'), /^%ifdef\n\nKeeps/);
    assert.match(hoverText('a.l', '%option noyy‸wrap\n%%\n'), /Turns off yywrap/);
    assert.match(hoverText('a.l', '‸%x S\n%%\n'), /exclusive/);
    assert.match(hoverText('a.legs', '# Pat‸terns\na\n'), /Each line is a token/);
  });
});

describe('semantic colours', () => {
  const colours = (name, text) => {
    const { project, source } = editing({ [name]: text });
    return colouredNames(source, runToEnd(project.analyze(source.path)).diagnostics, EVERYWHERE).map(
      ({ start, end, kind, isUnused }) => `${text.slice(start, end)} ${kind}${isUnused ? ' unused' : ''}`,
    );
  };

  it('tell terminals from nonterminals whatever their case, and mark the unused', () => {
    assert.deepEqual(colours('a.y', "%token id spare\n%%\nS: id '+';\nLOST: id;"), [
      'id token',
      'spare token unused',
      'S nonterminal',
      'id token',
      'LOST nonterminal unused',
      'id token',
    ]);
    assert.deepEqual(colours('a.l', 'D x\n%%\na { BEGIN(INITIAL); return A; }\n'), [
      'D definition unused',
      'INITIAL mode',
      'A token',
    ]);
  });
});

describe('structure', () => {
  const folds = (name, text, most) =>
    foldsOf(editing({ [name]: text }).source, most).map(
      ({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`,
    );

  it('folds blocks, rules and comments, and keeps a closing brace in sight', () => {
    assert.deepEqual(folds('a.y', CALC['calc.y']), ['1-5', '8-10', '19-35', '22-26', '28-33', '36-37']);
    assert.deepEqual(folds('a.y', CALC['calc.y'], 4), ['1-5', '8-10', '19-35', '36-37']);
    assert.deepEqual(folds('a.l', CALC['scan.l']), ['1-4', '10-25', '20-22']);
    assert.deepEqual(folds('a.lemon', '// a\n// b\ns ::= A.\ns ::= B.\n%ifdef X\nt ::= C.\n%endif\n'), [
      '1-2',
      '3-4',
      '5-6',
    ]);
    assert.deepEqual(folds('a.legs', LEGS['a.legs']), ['1-3', '4-6', '7-8']);
  });

  it('grows a selection through the tree', () => {
    const { source, offset } = editing({ 'a.y': '%token A\n%%\ns: A { f(‸$1, 2); } | s A;\nt:;' });
    const texts = selectionsAt(source, offset).map(({ start, end }) => source.file.text.slice(start, end));
    const rule = 's: A { f($1, 2); } | s A;';
    assert.deepEqual(texts, [
      '$1',
      '$1, 2',
      '($1, 2)',
      'f($1, 2);',
      '{ f($1, 2); }',
      'A { f($1, 2); }',
      rule,
      `%%\n${rule}\nt:;`,
      source.file.text,
    ]);
  });
});
