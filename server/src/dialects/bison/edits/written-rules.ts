import { once } from '../../../collections/memo';
import type { ProductionId } from '../../../grammar/grammar';
import { spanFromTo } from '../../../text/span';
import { endsOf, type WrittenProduction, type WrittenRules } from '../../written-rules';
import { readSymbols } from './presets';
import { partEnd, WrittenGrammar } from './written-grammar';

export function bisonWrittenRules({ model, places, symbolDeclarations }: WrittenGrammar): WrittenRules {
  const placeOf = new Map(places.map((place) => [place.production, place]));
  const productions = model.productions.map((production, index): [ProductionId, WrittenProduction] => {
    const place = placeOf.get(production);
    const others = place?.alternative.parts.filter(({ kind }) => kind !== 'symbol') ?? [];
    const isLast = place && place.alternative === place.rule.alternatives.at(-1);
    return [
      model.starts.length + index,
      {
        symbols: production.rhs.map(({ token, label }) => spanFromTo(token, label ?? token)),
        labels: production.rhs.map(({ label }) => label?.text),
        action: production.action?.token,
        otherEnds: place
          ? [place.alternative.opener.end, ...others.map(partEnd), ...(isLast ? [place.rule.end] : [])]
          : [],
      },
    ];
  });
  const declared = symbolDeclarations
    .flatMap(({ symbols }) => symbols)
    .map(({ symbol, number, alias, description }) => ({
      name: symbol,
      ends: endsOf(symbol, number, alias, description),
    }));
  const defined = model.file.statements.flatMap((rule) =>
    rule.kind === 'rule' ? { name: rule.name, ends: endsOf(rule.name, rule.label) } : [],
  );
  const read = once(() => readSymbols(model, '$'));
  const { comments } = model.file;
  return {
    productions: new Map(productions),
    names: [...declared, ...defined],
    comments,
    isValueRead: (name) => read().has(name),
  };
}
