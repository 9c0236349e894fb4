import { relatedTo, type Report } from '../../text/diagnostic';
import { spanOf } from '../../text/span';
import type { Value } from '../parameterized/expand';
import { reportUndefined, type Model } from '../parameterized/model';
import type { Symbols } from '../parameterized/symbols';
import { termsIn, type SymbolDeclaration, type Template } from '../parameterized/syntax';
import { Suggestions } from '../suggestions';
import type { LramaFile } from './parser';
import { lramaName } from './references';

/** Only a token's first declaration counts, whether that is a `%token` or a level. */
export function declare(file: LramaFile, symbols: Symbols, report: Report): void {
  const [end, error] = symbols.all;
  for (const key of ['YYEOF', '"end of file"']) symbols.link(key, end);
  symbols.link('YYerror', error);
  symbols.add({ name: '$undefined', role: 'internal', isToken: true }, 'YYUNDEF', '"invalid token"');
  const numbered = new Map([[0, end]]);
  const ranked = file.levels.flatMap((level, index) =>
    level.symbols.map((symbol) => ({
      symbol,
      whole: spanOf(level),
      type: file.rankedTypes.get(symbol),
      level,
      index,
    })),
  );
  const declarations: (SymbolDeclaration | (typeof ranked)[number])[] = [...file.tokens, ...ranked];
  for (const declaration of declarations.sort((a, b) => a.symbol.start - b.symbol.start)) {
    const { symbol, type, alias, number } = declaration as SymbolDeclaration;
    const namesake = number === undefined ? undefined : numbered.get(number);
    if (namesake === end) {
      symbols.link(symbol.key, end);
      Object.assign(end, { name: symbol.text, span: spanOf(symbol), definition: declaration.whole });
    } else if (namesake && namesake.name !== symbol.text) {
      const message = `${namesake.name} already has the number ${number}, so Lrama drops it for ${symbol.text}.`;
      report('duplicate-definition', symbol, message, {
        ...relatedTo(namesake.span, 'It is declared here.'),
        severity: 'warning',
      });
      namesake.isToken = false;
    }
    const isFirst = namesake !== undefined || !symbols.find(symbol.key)?.isToken;
    const entry = symbols.declareToken(declaration);
    if (isFirst) {
      Object.assign(entry, { type, number, alias: alias?.text, literal: symbol.literal ?? alias?.literal });
      if (number !== undefined) numbered.set(number, entry);
      const other = alias && symbols.find(alias.key);
      if (alias && other && other !== entry)
        report('duplicate-definition', alias, `${alias.text} is already the alias of ${other.name}.`);
      else if (alias) symbols.link(alias.key, entry);
      if (alias) symbols.mention(entry, alias, 'declaration');
    } else if ((type && type !== entry.type) || (alias && alias.text !== entry.alias)) {
      const message = `Lrama keeps only the first declaration of ${symbol.text}, so this gives it no ${alias ? 'alias' : 'type'}.`;
      report('ignored-declaration', symbol, message, relatedTo(entry.span, 'The first is here.'));
    }
    if (!('level' in declaration)) continue;
    if (entry.precedence) {
      const related = relatedTo(entry.precedence.span, 'It gets one here.');
      report('duplicate-definition', symbol, `${symbol.text} already has a precedence.`, related);
    } else symbols.rank(symbol, declaration.level, declaration.index);
  }
}

/** The name that Lrama gives a call's nonterminal. It spells only two levels of arguments, so calls may share one. */
export function keyOf({ term, args }: Value, { parameters }: Template): string {
  const rebound = (value: Value) =>
    (value.term.kind === 'symbol' &&
      args[parameters.findLastIndex(({ text }) => text === lramaName(value.term))]) ||
    value;
  const words = args.flatMap((argument) =>
    argument.args.length > 0
      ? [argument, ...argument.args.map(rebound)]
      : [rebound(argument), ...rebound(argument).args],
  );
  return [term, ...words.map((each) => each.term)].map(lramaName).join('_');
}

export function checkSymbols(file: LramaFile, model: Model, report: Report): void {
  const { symbols, productions } = model;
  for (const { name, isToken, hasRules, span } of symbols.all)
    if (isToken && hasRules && span)
      report('invalid-declaration', span, `${name} is a token, so it cannot have a rule.`);
  const marks = new Set(
    file.rules.flatMap(({ alternatives }) => alternatives.flatMap(({ mark }) => mark ?? [])),
  );
  for (const mark of marks) {
    const entry = symbols.find(mark.key);
    if (!entry?.isToken || (entry.span && entry.span.start > mark.start))
      report('undefined-symbol', mark, `Lrama needs ${mark.text} declared as a token before this %prec.`);
  }
  for (const entry of symbols.all) entry.isToken ||= entry.name.startsWith("'");
  reportUndefined(model, report, ({ name }) =>
    name.startsWith('"')
      ? `No %token has the alias ${name}.`
      : `${name} has no rule, and is not declared as a token.`,
  );
  const suggestions = new Suggestions();
  for (const { symbol } of file.typed) {
    const entry = symbols.find(symbol.key);
    if (entry?.isToken)
      report(
        'invalid-declaration',
        symbol,
        `${symbol.text} is a token. To Lrama only its %token can give it a type.`,
      );
    else if (!entry)
      report(
        'undefined-symbol',
        symbol,
        `${symbol.text} has no rule.${suggestions.for(symbol.text, symbols.definedNames())}`,
      );
  }
  checkInlining(file, model, report);
  const leads = new Map<unknown, number>();
  for (const { rhs, origin } of productions)
    origin?.slots.forEach(({ value }, at) => {
      if (rhs[at].alias)
        leads.set(rhs[at], (leads.get(rhs[at]) ?? 0) + (value.name === rhs[at].alias ? 1 : -1));
    });
  for (const entry of symbols.all) entry.goesByAlias = (leads.get(entry) ?? -1) >= 0;
}

/** In a parameterized rule, Lrama expands the calls before it inlines, and then knows no inline rule with parameters. */
function checkInlining(file: LramaFile, { productions }: Model, report: Report): void {
  const inline = new Set([
    'ioption',
    ...file.rules.flatMap(({ name, isInline }) => (isInline ? name.text : [])),
  ]);
  const plain = new Set(
    file.rules.flatMap(({ name, parameters, isInline }) =>
      parameters.length > 0 && !isInline ? name.text : [],
    ),
  );
  const reported = new Set<number>();
  for (const { origin } of productions) {
    if (!origin?.instance || origin.inlined.length === 0) continue;
    const { call } = origin.instance;
    const terms = [...termsIn(origin.alternative.terms), ...call.args.map(({ term }) => term)];
    const culprit = terms.find(
      (term) => term.kind === 'call' && inline.has(lramaName(term)) && !plain.has(lramaName(term)),
    );
    if (!culprit || reported.has(culprit.start)) continue;
    reported.add(culprit.start);
    const message = `Lrama 0.8 cannot use the inline rule ${lramaName(culprit)} in the expansion of ${call.name}.`;
    report('invalid-declaration', culprit, message);
  }
}
