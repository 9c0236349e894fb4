import { codeNamesIn } from '../../code/names';
import { once } from '../../collections/memo';
import { flagsNamed } from '../build';
import type { SyntaxOptions } from '../dialect';
import { summaries } from '../editing/caret';
import { directiveSummary } from '../bison/editing/summaries';
import { judgeExpectation } from '../parameterized/expectation';
import { builtIn } from '../parameterized/library';
import { isTemplate, type Template } from '../parameterized/syntax';
import type { Semantics } from '../parameterized/tree';
import type { LramaFile } from './parser';
import { checkReferences, referencesIn } from './references';
import { countRulePairs, LRAMA_RESOLVER } from './resolver';
import { DIRECTIVES } from './scanner';
import { checkSymbols, declare, keyOf } from './symbols';
import { tableFailures } from './table-failures';

const ownSummary = summaries(`
  %rule: Defines a rule with parameters. Each call with other arguments becomes a nonterminal of its own.
  %inline: The rule's alternatives are copied into each rule that uses it.
  %no-stdlib: Leaves out option, list and the other rules of Lrama's standard library.
  %error-token: The code that makes a value for a token which error recovery inserts.
  %after-shift: Names a function to call after each shift.
  %before-reduce: Names a function to call before each reduction.
  %after-reduce: Names a function to call after each reduction.
  %after-shift-error-token: Names a function to call after the parser has shifted error.
  %after-pop-stack: Names a function to call after error recovery has popped the stack.
  %expect: Lrama fails unless there are exactly this many shift/reduce conflicts, and no reduce/reduce conflict.
`);

function standardLibrary(): Template[] {
  const items = ['separated_nonempty_list', 'separator', 'X'] as const;
  return [
    builtIn('option', ['X'], [], ['X']),
    { ...builtIn('ioption', ['X'], [], ['X']), isInline: true },
    builtIn('preceded', ['opening', 'X'], ['opening', 'X', '{ $$ = $2; }']),
    builtIn('terminated', ['X', 'closing'], ['X', 'closing', '{ $$ = $1; }']),
    builtIn('delimited', ['opening', 'X', 'closing'], ['opening', 'X', 'closing', '{ $$ = $2; }']),
    builtIn('list', ['X'], [], [['list', 'X'], 'X']),
    builtIn('nonempty_list', ['X'], ['X'], [['nonempty_list', 'X'], 'X']),
    builtIn('separated_nonempty_list', ['separator', 'X'], ['X'], [items, 'separator', 'X']),
    builtIn('separated_list', ['separator', 'X'], [['option', items]]),
  ];
}

export function lramaSemantics(file: LramaFile, { build, variables = [] }: SyntaxOptions): Semantics {
  const hasLibrary = !file.keywords.some(({ text }) => text === '%no-stdlib');
  const given = [
    ...variables,
    ...flagsNamed(build, 'define').flatMap(({ value }) => value?.split(',') ?? []),
  ];
  const isIelr = file.variables.has('lr.type')
    ? file.variables.get('lr.type') === 'ielr'
    : given.includes('lr.type=ielr');
  const codeNames = once(() => file.code.flatMap((piece) => codeNamesIn(file.text, piece, 'c')));
  return {
    templates: [...(hasLibrary ? standardLibrary() : []), ...file.rules.filter(isTemplate)],
    keyOf,
    declare: (symbols, report) => declare(file, symbols, report),
    complete(symbols) {
      for (const { symbol, type } of file.typed) {
        const entry = symbols.find(symbol.key);
        if (entry?.hasRules) entry.type = type;
      }
    },
    checkSymbols: (model, report) => checkSymbols(file, model, report),
    checkCode: (model, report) => checkReferences(file, model, report),
    lrType: isIelr ? 'ielr' : 'lalr',
    resolver: LRAMA_RESOLVER,
    conflicts: (model) => ({
      *count(tables, found) {
        yield;
        return { ...found, reduceReduce: countRulePairs(tables) };
      },
      judgeConflicts(tables, counts) {
        // Lrama's IELR(1) splits other states than Legwork's, and so may find a conflict more or less often.
        const mayAgree =
          isIelr &&
          counts.reduceReduce === 0 &&
          counts.shiftReduce * Number(file.expectation?.count.text) > 0;
        const judgement = judgeExpectation(file.expectation, counts, {
          keyword: '%expect',
          severity: mayAgree ? 'warning' : 'error',
        });
        return { ...judgement, diagnostics: [...judgement.diagnostics, ...tableFailures(model, tables)] };
      },
    }),
    spelling: {
      generator: 'Lrama',
      levels: { left: '%left', right: '%right', nonassoc: '%nonassoc', none: '%precedence' },
      mark: '%prec ',
      expect: '%expect',
    },
    vocabulary: {
      name: /^[A-Za-z_.][\w.-]*$/,
      nameRule: 'A name has letters, digits, _, . and -, and starts with neither a digit nor -.',
      reserved: ['error', 'YYerror', 'YYEOF', 'YYUNDEF'],
      keywords: DIRECTIVES,
      summaryOf: (keyword) => ownSummary(keyword) ?? directiveSummary(keyword),
      referencesIn,
      parts: { tokenCode: { prefix: '', isScoped: false, kindPrefix: 'YYSYMBOL_' }, codeNames },
    },
  };
}
