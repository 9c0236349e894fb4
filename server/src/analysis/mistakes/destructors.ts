import { collectDefinitions } from '../../code/actions/definitions';
import { tokenize } from '../../code/tokenizer';
import { isRelease, MAY_RELEASE, type Release } from '../../code/value-roles';
import { group, groupBy } from '../../collections/groups';
import type { SemanticValues } from '../../dialects/semantic-values';
import { isStartSymbol, type SymbolId } from '../../grammar/grammar';
import { successor } from '../../grammar/lr/automaton';
import { COMPLETE } from '../../grammar/shape';
import { diagnostic } from '../../text/diagnostic';
import { textOf } from '../../text/span';
import { listed } from '../../text/wording';
import type { CompiledAnalysis } from '../analysis';
import type { Pair } from '../pair/pair';
import { definitionsOf } from './lexer-code';
import { withCures, type Mistake } from './mistake';

const ALLOCATES = /strn?dup|alloc\b|\bnew\b/;
const GIVES_UP = /exit|abort|fatal|panic|die|jmp|throw|ereport/i;

/** The symbols whose values actions free, and that a syntax error discards without a destructor. */
export function missingDestructors(analysis: CompiledAnalysis, pair: Pair | undefined): Mistake[] {
  const { grammar, lowered, file, tables } = analysis;
  const values = MAY_RELEASE.test(file.text) ? lowered.values?.() : undefined;
  if (!values) return [];
  const releases = new Map<SymbolId, Release>();
  /** A destructor would free these a second time. */
  const freedEarly = new Set<SymbolId>();
  grammar.productions.forEach(({ rhs }, production) => {
    for (const { role, position, seen } of tables.shape.useful[production] ? values.usesIn(production) : []) {
      if (!isRelease(role)) continue;
      releases.set(rhs[position], role);
      if (seen < rhs.length) freedEarly.add(rhs[position]);
    }
  });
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
  // The parser also destroys the start symbol when it accepts, and the program may still need that value.
  const curable = leaking.filter((symbol) => !freedEarly.has(symbol) && !isStartSymbol(grammar, symbol));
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

/** A token that some state rejects, or a symbol that waits on the stack for more input. */
function canBeDiscarded({ tables: { shape, automaton } }: CompiledAnalysis, symbol: SymbolId): boolean {
  const waits = group(shape.uses, symbol).some((item) => {
    const next = shape.itemSymbol[item + 1];
    return (
      next !== COMPLETE &&
      !shape.nullable[next] &&
      shape.lhs[shape.itemProduction[item]] !== shape.terminalCount
    );
  });
  if (waits || symbol >= shape.terminalCount) return waits;
  for (let state = 0; state < automaton.stateCount; state++)
    if (group(automaton.reductions, state).length === 0 && successor(automaton, state, symbol) < 0)
      return true;
  return false;
}

/** Whether the code that reports a syntax error returns. Nothing if neither file shows that code. */
function goesOnAfterError({ onError, around }: SemanticValues, pair: Pair | undefined): boolean | undefined {
  const code = around.join('\n');
  const { functions } = collectDefinitions(code, [{ start: 0, end: code.length }]);
  const all = [...functions, ...(pair ? definitionsOf(pair.lexer).functions : [])];
  const reporters = all.flatMap(([name, found]) => (/^(?:\w*yy_?|[a-z]{0,8})error$/.test(name) ? found : []));
  const bodies = onError === undefined ? reporters.map(({ body }) => body) : [tokenize(onError)];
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
