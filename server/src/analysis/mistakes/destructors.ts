import { closerOf } from '../../code/token-ranges';
import { tokenize } from '../../code/tokenizer';
import { isRelease, MAY_RELEASE, type Release } from '../../code/value-roles';
import { group, groupBy } from '../../collections/groups';
import { derived } from '../../collections/memo';
import type { SemanticValues } from '../../dialects/semantic-values';
import { type ProductionId, type SymbolId } from '../../grammar/grammar';
import { successor } from '../../grammar/lr/automaton';
import type { Tables } from '../../grammar/lr/tables';
import { COMPLETE } from '../../grammar/shape';
import { diagnostic } from '../../text/diagnostic';
import { textOf } from '../../text/span';
import { listed } from '../../text/wording';
import type { CompiledAnalysis } from '../analysis';
import type { Pair } from '../pair/pair';
import { withCures, type Mistake } from './mistake';

const ALLOCATES = /strn?dup|alloc\b|\bnew\b/;
/** The head of `yyerror`, under any prefix, or of a C++ parser's `error`. */
const REPORTER = /error(?<=(?:yy_?|::|void\s\w{0,12})error)\s*\([^(){};]*\)\s*\{/gm;
const MAX_REPORTER_LENGTH = 2000;
const GIVES_UP = /exit|abort|fatal|panic|die|jmp|throw|ereport/i;

/** The symbols whose values actions free, and that a syntax error discards without a destructor. */
export function missingDestructors(analysis: CompiledAnalysis, pair: Pair | undefined): Mistake[] {
  const { grammar, lowered, tables } = analysis;
  const freeing = productionsThatMayFree(analysis);
  const values = freeing.length > 0 ? lowered.values?.() : undefined;
  if (!values) return [];
  const releases = new Map<SymbolId, Release>();
  for (const production of freeing) {
    const { rhs } = grammar.productions[production];
    for (const { role, position } of values.usesIn(production))
      if (isRelease(role)) releases.set(rhs[position], role);
  }
  const leaking = [...releases.keys()].filter(
    (symbol) =>
      grammar.symbols[symbol].span &&
      !grammar.symbols[symbol].role &&
      values.missingDestructor(symbol) &&
      canBeDiscarded(analysis, symbol),
  );
  if (leaking.length === 0) return [];
  const recovers = grammar.symbols.some(({ role }, id) => role === 'error' && tables.shape.reachable[id]);
  const goesOn = goesOnAfterError(values, pair);
  if (!(goesOn ?? recovers)) return [];
  // A warning needs the whole leak in sight: the lexer's allocation, and a report of the error that returns.
  const actions = pair?.lexer.lowered.written?.().actions ?? [];
  const allocates = (rule: number) =>
    rule < actions.length && ALLOCATES.test(textOf(pair?.lexer.file.text ?? '', actions[rule]));
  const isSeen = goesOn && leaking.some((symbol) => pair?.producers.get(symbol)?.some(allocates));

  // One diagnostic for the file: the cause is one, and a grammar may have dozens of types.
  leaking.sort((a, b) => a - b);
  const [first] = leaking;
  const names = listed(
    leaking.map((symbol) => grammar.symbols[symbol].name),
    4,
  );
  const message = `Actions free the ${leaking.length > 1 ? 'values' : 'value'} of ${names}, but there is no ${values.missingDestructor(first)}, so each one that a syntax error discards is leaked.`;
  const curable = leaking.filter((symbol) => !isUsedEarly(analysis, values, symbol));
  const cures = Array.from(
    groupBy(curable, (symbol) => releases.get(symbol) ?? 'free'),
    ([release, symbols]) => ({ kind: 'destructor' as const, release, symbols }),
  );
  return [
    withCures(
      diagnostic('missing-destructor', grammar.symbols[first].span ?? grammar.productions[0].span, message, {
        severity: isSeen ? undefined : 'info',
      }),
      ...cures,
    ),
  ];
}

/** An action within a rule may free or keep the value, which a destructor would then free under it. */
function isUsedEarly(
  { grammar, tables: { shape } }: CompiledAnalysis,
  values: SemanticValues,
  symbol: SymbolId,
): boolean {
  return group(shape.uses, symbol).some((item) => {
    const production = shape.itemProduction[item];
    const { rhs } = grammar.productions[production];
    return (
      rhs.some((each) => each >= shape.terminalCount && grammar.symbols[each].role) &&
      values.usesIn(production).some(({ position, seen }) => rhs[position] === symbol && seen < rhs.length)
    );
  });
}

/** Those whose text holds a release, so that the actions of the others need not be read. */
function productionsThatMayFree({ file, grammar, tables }: CompiledAnalysis): ProductionId[] {
  const offsets = Array.from(file.text.matchAll(new RegExp(MAY_RELEASE, 'g')), ({ index }) => index);
  const found: ProductionId[] = [];
  for (let id = grammar.productions.length - 1; id > 0 && offsets.length > 0; id--) {
    const { lhs, span } = grammar.productions[id];
    if (grammar.symbols[lhs].role || offsets[offsets.length - 1] < span.start) continue;
    while (offsets[offsets.length - 1] >= span.start) offsets.pop();
    if (tables.shape.useful[id]) found.push(id);
  }
  return found;
}

/** A token that some state rejects, or a symbol that waits on the stack for more input. */
function canBeDiscarded({ tables }: CompiledAnalysis, symbol: SymbolId): boolean {
  const { shape, automaton } = tables;
  const waits = group(shape.uses, symbol).some((item) => {
    const next = shape.itemSymbol[item + 1];
    return (
      next !== COMPLETE &&
      !shape.nullable[next] &&
      shape.lhs[shape.itemProduction[item]] !== shape.terminalCount
    );
  });
  if (waits || symbol >= shape.terminalCount) return waits;
  return statesThatOnlyShift(tables).some((state) => successor(automaton, state, symbol) < 0);
}

const statesThatOnlyShift = derived(({ automaton: { stateCount, reductions } }: Tables) =>
  [...Array(stateCount).keys()].filter((state) => reductions.starts[state] === reductions.starts[state + 1]),
);

/** Whether the code that reports a syntax error returns. Nothing if neither file shows that code. */
function goesOnAfterError({ onError, around }: SemanticValues, pair: Pair | undefined): boolean | undefined {
  const reporters = [...around, pair?.lexer.file.text ?? ''].flatMap((code) =>
    Array.from(code.matchAll(REPORTER), ({ 0: head, index }) => {
      const start = index + head.length - 1;
      const tokens = tokenize(code, { start, end: start + MAX_REPORTER_LENGTH });
      return tokens.slice(0, closerOf(tokens, 0));
    }),
  );
  const bodies = onError === undefined ? reporters : [tokenize(onError)];
  if (bodies.length === 0) return undefined;
  const names = bodies.flatMap((body) =>
    body.filter(
      ({ kind }, at) => kind === 'name' && (body[at + 1]?.text === '(' || body[at].text === 'throw'),
    ),
  );
  if (names.some(({ text }) => GIVES_UP.test(text))) return false;
  return (
    names.every(({ text }) => /^(?:if|while|for|\w*printf|f?put[sc]|fflush|va_\w+|str\w+)$/.test(text)) ||
    undefined
  );
}
