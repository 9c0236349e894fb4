import { partEnd, WrittenGrammar } from '../../dialects/bison/edits/written-grammar';
import type { DialectName } from '../../dialects/dialect-name';
import { LEMON_FLAVORS, type LemonFlavor } from '../../dialects/lemon/flavor';
import { LemonModel } from '../../dialects/lemon/model';
import { parseLemon } from '../../dialects/lemon/parser';
import type { ProductionId } from '../../grammar/grammar';
import type { Span } from '../../text/span';
import { runToEnd } from '../../text/task';

export interface WrittenProduction {
  /** Each symbol of the right-hand side, with its label. */
  readonly symbols: readonly Span[];
  /** Its code, with the braces. */
  readonly action: Span | undefined;
  /** Where its other pieces end: the `:`, `|` or `::=`, modifiers, the period and the action. */
  readonly otherEnds: readonly number[];
}

/** Where the pieces of a sound grammar stand, in the same terms for every dialect. */
export interface WrittenRules {
  readonly productions: ReadonlyMap<ProductionId, WrittenProduction>;
  /** Each name in a declaration or on the left of a rule, and where it and the pieces that belong to it end. */
  readonly names: readonly { readonly name: Span; readonly ends: readonly number[] }[];
  readonly comments: readonly Span[];
}

export function writtenRules(
  text: string,
  dialect: DialectName,
  defines: readonly string[] = [],
): WrittenRules {
  const flavor = LEMON_FLAVORS.find((name) => name === dialect);
  return flavor ? lemonRules(text, flavor, defines) : bisonRules(text);
}

function bisonRules(text: string): WrittenRules {
  const { model, places, symbolDeclarations } = new WrittenGrammar(text);
  const placeOf = new Map(places.map((place) => [place.production, place]));
  const productions = model.productions.map((production, index): [ProductionId, WrittenProduction] => {
    const place = placeOf.get(production);
    const others = place?.alternative.parts.filter(({ kind }) => kind !== 'symbol') ?? [];
    const isLast = place && place.alternative === place.rule.alternatives.at(-1);
    return [
      model.starts.length + index,
      {
        symbols: production.rhs.map(({ token, label }) => ({
          start: token.start,
          end: (label ?? token).end,
        })),
        action: production.action?.token,
        otherEnds: place
          ? [place.alternative.opener.end, ...others.map(partEnd), ...(isLast ? [place.rule.end] : [])]
          : [],
      },
    ];
  });
  const declared = symbolDeclarations
    .flatMap(({ symbols }) => symbols)
    .map(({ symbol, number, alias }) => ({ name: symbol, ends: endsOf(symbol, number, alias) }));
  const defined = model.file.statements.flatMap((rule) =>
    rule.kind === 'rule' ? { name: rule.name, ends: endsOf(rule.name, rule.label) } : [],
  );
  return {
    productions: new Map(productions),
    names: [...declared, ...defined],
    comments: model.file.comments,
  };
}

function lemonRules(text: string, flavor: LemonFlavor, defines: readonly string[]): WrittenRules {
  const file = runToEnd(parseLemon(text, flavor, defines));
  const { rules, declarations } = runToEnd(LemonModel.build(file, () => {}));
  const productions = rules.map((rule, index): [ProductionId, WrittenProduction] => {
    const { arrow, parts, period, precedence, action } = rule;
    const afterMark = precedence ? [text.indexOf(']', precedence.end) + 1] : [];
    return [
      index + 1,
      { symbols: parts, action, otherEnds: [...endsOf(arrow, period, action), ...afterMark] },
    ];
  });
  const declared = declarations.flatMap(({ subject, tokens, end }) =>
    subject
      ? { name: subject, ends: [subject.end, end] }
      : tokens.map((name, index) => ({
          name,
          ends: index === tokens.length - 1 ? [name.end, end] : [name.end],
        })),
  );
  const defined = rules.map(({ name, label }) => ({
    name,
    ends: label ? [name.end, text.indexOf(')', label.end) + 1] : [name.end],
  }));
  return { productions: new Map(productions), names: [...declared, ...defined], comments: file.comments };
}

function endsOf(...pieces: (Span | undefined)[]): number[] {
  return pieces.flatMap((piece) => piece?.end ?? []);
}
