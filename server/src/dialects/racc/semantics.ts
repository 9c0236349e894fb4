import { relatedTo, type Report } from '../../text/diagnostic';
import { textOf } from '../../text/span';
import { summaries } from '../editing/caret';
import type { Vocabulary } from '../parameterized/editing-index';
import { judgeExpectation } from '../parameterized/expectation';
import { builtIn } from '../parameterized/library';
import { reportUndefined, type Model } from '../parameterized/model';
import type { Semantics } from '../parameterized/tree';
import { Suggestions } from '../suggestions';
import { wordsIn } from '../words-in';
import type { RaccFile } from './parser';
import { RACC_RESOLVER } from './resolver';
import { KEYWORDS } from './scanner';

const summaryOf = summaries(`
  class: Names the parser's class, and after < its superclass.
  token: Declares tokens. Once a grammar has this, Racc fails on each token that it does not declare.
  prechigh: The end of the table of precedence that binds tightest.
  preclow: The end of the table of precedence that binds loosest.
  left: A level of precedence whose tokens group to the left.
  right: A level of precedence whose tokens group to the right.
  nonassoc: A level of precedence whose tokens cannot follow each other.
  convert: Gives tokens the Ruby values that the lexer returns for them, up to end.
  options: With no_result_var, an action's value is its last expression. With no_omit_action_call, empty actions are called.
  start: Names the start symbol. Otherwise it is that of the first rule.
  expect: Racc reports no shift/reduce conflicts if there are exactly this many.
  error_on_expect_mismatch: Racc fails if there are shift/reduce conflicts, and not as many as expect says.
  rule: Starts the rules.
`);

export function raccSemantics(file: RaccFile): Semantics {
  return {
    templates: [
      builtIn('?', ['X'], [], ['X']),
      builtIn('*', ['X'], [], ['X', ['*', 'X']]),
      builtIn('+', ['X'], ['X'], ['X', ['+', 'X']]),
    ],
    isEager: true,
    // One symbol may be spelled with either quote.
    keyOf: ({ name }) => ` ${name.replace(/'([^'"\\]*)'/g, '"$1"')}`,
    declare(symbols) {
      for (const declaration of file.tokens) symbols.declareToken(declaration);
      file.levels.forEach((level, index) =>
        level.symbols.forEach((symbol) => symbols.rank(symbol, level, index)),
      );
      for (const symbol of file.named) symbols.named(symbol, 'declaration');
    },
    checkSymbols,
    resolver: RACC_RESOLVER,
    conflicts: () => ({
      // Racc shifts the end of input twice.
      *count({ stateCount }, counts) {
        yield;
        return { ...counts, states: stateCount + 1 };
      },
      judgeConflicts(_, counts) {
        const fails = file.failsOnMismatch && counts.shiftReduce > 0;
        const severity = fails ? 'error' : counts.shiftReduce > 0 ? 'warning' : 'info';
        const terms = { keyword: 'expect', severity, allowsReduceReduce: true } as const;
        const judgement = judgeExpectation(file.expectation, counts, terms);
        if (!fails || file.expectation) return judgement;
        return { ...judgement, severityOf: ({ kind }) => (kind === 'shift-reduce' ? 'error' : 'warning') };
      },
    }),
    spelling: {
      generator: 'Racc',
      levels: { left: 'left', right: 'right', nonassoc: 'nonassoc' },
      mark: '=',
      expect: 'expect',
      isDescending: file.isDescending,
      enclose: (lines) => ['prechigh', ...lines.map((line) => `  ${line}`), 'preclow'],
    },
    vocabulary: vocabularyOf(file),
  };
}

/** A symbol without rules is a token. Only a file that declares some tokens must declare them all. */
function checkSymbols(model: Model, report: Report): void {
  const { file, symbols } = model;
  if (file.tokens.length === 0) return warnOfTypos(model, report);
  for (const entry of symbols.all) {
    const { name, literal, precedence, hasRules, span } = entry;
    if (literal !== undefined && !hasRules) entry.isToken = true;
    entry.isToken ||= precedence !== undefined;
    entry.firstUse ??= span;
    if (!entry.isToken || !hasRules || !span) continue;
    const declaration = precedence?.span ?? file.tokens.find(({ symbol }) => symbol.text === name)?.symbol;
    const message = `${name} is a token, so it cannot have a rule.`;
    report('invalid-declaration', span, message, relatedTo(declaration, `${name} is declared here.`));
  }
  reportUndefined(model, report, ({ name }) => `${name} has no rule, and is not declared by token.`);
}

function warnOfTypos({ symbols }: Model, report: Report): void {
  const suggestions = new Suggestions();
  for (const { name, hasRules, precedence, role, firstUse } of symbols.all) {
    if (hasRules || precedence || role || !firstUse || !/^[a-z][a-z\d_]{3,}$/.test(name)) continue;
    const advice = suggestions.for(name, symbols.definedNames());
    const message = `${name} has no rule, so Racc takes it for a token.${advice}`;
    if (advice) report('undefined-symbol', firstUse, message, { severity: 'warning' });
  }
}

function vocabularyOf({ text, code, named }: RaccFile): Vocabulary {
  const converted = new Set(named.map((symbol) => symbol.text));
  return {
    name: /^[A-Za-z_]\w*$/,
    nameRule: 'A name has letters, digits and _, and does not start with a digit.',
    reserved: ['error', ...KEYWORDS],
    keywords: KEYWORDS,
    summaryOf,
    referencesIn: ({ start, text: action }, _, isFinal) =>
      Array.from(
        isFinal ? action.matchAll(/(?<![\w.@$])val\[(\d+)\]/g) : [],
        ({ 0: whole, 1: at, index }) => ({
          start: start + index,
          end: start + index + whole.length,
          position: Number(at) + 1,
        }),
      ),
    // The lexer returns the token NUM as the symbol `:NUM`, unless `convert` gives it another value.
    tokensInCode: () =>
      code
        .flatMap((piece) =>
          wordsIn(textOf(text, piece), piece.start, /(?<=(?<![:\w]):)[A-Za-z_]\w*(?![\w?!])/g),
        )
        .filter((word) => !converted.has(word.text)),
  };
}
