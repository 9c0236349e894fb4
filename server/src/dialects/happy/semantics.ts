import { groupBy } from '../../collections/groups';
import { derived, remembered } from '../../collections/memo';
import type { Tables } from '../../grammar/lr/tables';
import { diagnostic } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { SharedTask } from '../../text/shared-task';
import { counted } from '../../text/wording';
import { summaries } from '../editing/caret';
import type { ConflictCounts } from '../grammar-editor';
import type { ConflictJudgement, TableCounts } from '../lowered';
import type { Expanded, Value } from '../parameterized/expand';
import { judgeExpectation } from '../parameterized/expectation';
import { isTemplate } from '../parameterized/syntax';
import type { Semantics } from '../parameterized/tree';
import { checkCode, checkSymbols, referencesIn, wordsOfType } from './checks';
import type { HappyFile } from './parser';
import { HAPPY_RESOLVER } from './resolver';
import { DIRECTIVES, isLiterate } from './scanner';
import { happyTotals } from './totals';

const summaryOf = summaries(`
  %tokentype: The Haskell type of the tokens.
  %token: Declares tokens, each with the pattern that matches it. A $$ in the pattern marks the token's value.
  %name: Names a function that parses, and its start symbol if that is not the first rule's.
  %partial: Like %name, but the function may stop before the end of the input.
  %monad: The monad that the parser runs in. An action in {% } is then a computation in it.
  %lexer: The function that gives the next token, and the token that ends the input.
  %importedidentity: The file itself imports the identity monad that a parser without %monad runs in.
  %left: A level of precedence whose tokens group to the left. Later levels bind tighter.
  %right: A level of precedence whose tokens group to the right. Later levels bind tighter.
  %nonassoc: A level of precedence whose tokens cannot follow each other. Later levels bind tighter.
  %prec: Gives the alternative the precedence of this name, not that of its last token.
  %shift: The alternative gives way to every shift, without a conflict.
  %expect: Happy fails unless there are exactly this many shift/reduce conflicts, and no reduce/reduce conflict.
  %error: The function to call on a syntax error. With a second one, parsing resumes at catch.
  %error.expected %errorhandlertype: Says whether the function of %error also gets the tokens that were expected.
  %attributetype: The type that holds the attributes of an attribute grammar.
  %attribute: Declares an attribute and its type.
`);

const knownTotals = derived<Tables, [], Map<string, SharedTask<TableCounts>>>(() => new Map());

export function happySemantics(file: HappyFile, limits: Limits): Semantics {
  const arePartial =
    file.entryPoints.length > 0 ? file.entryPoints.map(({ isPartial }) => isPartial) : [false];
  return {
    templates: [...new Map(file.rules.filter(isTemplate).map((rule) => [rule.name.text, rule])).values()],
    isEager: true,
    order,
    declare(symbols) {
      // The parser shifts `catch` only to resume, and never reduces before it.
      if (file.isResumptive)
        symbols.add({ name: 'catch', role: 'internal', isToken: true, members: [] }, 'catch');
      for (const declaration of file.tokens) symbols.declareToken(declaration);
      file.levels.forEach((level, index) => {
        for (const symbol of level.symbols) {
          if (symbols.find(symbol.key)?.precedence) symbols.named(symbol, 'declaration');
          else symbols.rank(symbol, level, index);
        }
      });
    },
    checkSymbols,
    checkCode,
    passesOverError: true,
    resolver: HAPPY_RESOLVER,
    conflicts: () => ({
      *count(tables, found) {
        if (tables.policy.lrType !== 'lalr') return found;
        const start = () => new SharedTask(() => happyTotals(tables, arePartial, limits));
        return yield* remembered(knownTotals(tables), arePartial.join(), start).run();
      },
      judgeConflicts: (tables, counts) => judgeConflicts(file, tables, counts),
    }),
    spelling: {
      generator: 'Happy',
      levels: { left: '%left', right: '%right', nonassoc: '%nonassoc' },
      mark: '%prec ',
      expect: '%expect',
      margin: isLiterate(file.text) ? '> ' : undefined,
    },
    vocabulary: {
      name: /^[A-Za-z]\w*$/,
      nameRule: 'A name has letters, digits and _, and starts with a letter.',
      reserved: file.isResumptive ? ['error', 'catch'] : ['error'],
      keywords: DIRECTIVES,
      summaryOf,
      referencesIn,
      wordsOfType: (type) => wordsOfType(type).filter(({ start }) => !/\w/.test(file.text[start - 1])),
    },
  };
}

function judgeConflicts(file: HappyFile, { conflicts }: Tables, counts: ConflictCounts): ConflictJudgement {
  const { expectation, separator } = file;
  const judgement = judgeExpectation(expectation, counts, { keyword: '%expect', severity: 'error' });
  const extra = counts.shiftReduce + counts.reduceReduce - conflicts.length;
  if (extra <= 0 || !separator || file.entryPoints.some(({ isPartial }) => isPartial)) return judgement;
  const message = `Happy before 2.2.1 also counts ${counted(extra, 'conflict')} in states that no input reaches.`;
  const remark = diagnostic('not-portable', expectation ?? separator, message);
  return { ...judgement, diagnostics: [...judgement.diagnostics, remark] };
}

/** The plain rules come first. Then come the calls in those by name, then the calls in these, and so on. */
function order(productions: readonly Expanded[]): Expanded[] {
  const byCall = groupBy(productions, ({ origin }) => origin?.instance?.call.name);
  const ordered: Expanded[] = [];
  for (let round = byCall.get(undefined) ?? []; round.length > 0;) {
    const calls = new Map<string, string>();
    const collect = (value: Value) => {
      if (value.args.length === 0 || calls.has(value.name)) return;
      calls.set(value.name, [calleeOf(value), ...value.args.map(happyName)].join('\0'));
      value.args.forEach(collect);
    };
    for (const production of round) {
      ordered.push(production);
      for (const { value } of production.origin?.slots ?? []) collect(value);
    }
    round = [...calls].sort(([, a], [, b]) => (a < b ? -1 : 1)).flatMap(([name]) => byCall.get(name) ?? []);
    for (const name of calls.keys()) byCall.delete(name);
  }
  return ordered;
}

function calleeOf({ term, name }: Value): string {
  return term.kind === 'call' ? term.callee.text : name;
}

function happyName(value: Value): string {
  return value.args.length > 0 ? [calleeOf(value), ...value.args.map(happyName), ''].join('__') : value.name;
}
