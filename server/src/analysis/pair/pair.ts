import { derived, remembered, type Owner } from '../../collections/memo';
import type { Grammar, SymbolId } from '../../grammar/grammar';
import { enterableModes } from '../../lexer/action-reachability';
import type { CompiledLexer } from '../../lexer/compile';
import { indentationRules } from '../../lexer/lexer';
import { reachableModes } from '../../lexer/reachability';
import type { Diagnostic } from '../../text/diagnostic';
import type { Task } from '../../text/task';
import type { GrammarAnalysis, LexerAnalysis, Version } from '../analysis';
import { namesInCode } from '../names-in-code';
import { firstBytes } from './rule-texts';
import { TokenMap } from './token-map';

/** A grammar and its lexer. */
export interface Pair extends Owner {
  /** Perhaps without its tables. */
  readonly grammar: GrammarAnalysis;
  readonly lexer: LexerAnalysis;
  readonly tokens: TokenMap;
  /** The modes that may be entered, also by the grammar's code. */
  readonly modes: ReadonlySet<number>;
  /** The rules whose actions may run, in file order. */
  readonly liveRules: ReadonlySet<number>;
  /** For each terminal, the rules that plainly may give it, live or not. */
  readonly producers: ReadonlyMap<SymbolId, readonly number[]>;
  /** For each live rule that returns its text's first character, what that can be. */
  readonly firstBytes: ReadonlyMap<number, readonly number[]>;
}

const pairsOf = derived<Version, [], WeakMap<LexerAnalysis, Pair>>(() => new WeakMap());

/** The same two versions give the same pair. Undefined when the grammar has no rule. */
export function* pairUp(grammar: GrammarAnalysis, lexer: LexerAnalysis): Task<Pair | undefined> {
  const [pairs, rules] = [pairsOf(grammar.version), grammar.grammar];
  if (!rules) return undefined;
  if (!pairs.has(lexer)) {
    if (lexer.lowered.readActions) yield* lexer.lowered.readActions();
    yield;
    lexerSide(lexer);
    yield;
  }
  return remembered(pairs, lexer, () => buildPair(grammar, rules, lexer));
}

function buildPair(grammar: GrammarAnalysis, rules: Grammar, lexer: LexerAnalysis): Pair {
  const { compiled } = lexer;
  const tokens = new TokenMap(rules, grammar.lowered, compiled.lexer, lexer.file.text);
  const entered = modesEnteredBy(grammar, lexer);
  const { modes, liveRules, firstBytes } =
    entered.length > 0 ? sideWith(compiled, entered) : lexerSide(lexer);
  const producers = new Map<SymbolId, number[]>();
  compiled.lexer.rules.forEach((rule, index) => {
    const returned = rule.action?.outcomes.map(({ token }) => token) ?? [];
    for (const code of firstBytes.get(index) ?? []) returned.push({ kind: 'character', code });
    const terminals = rule.action
      ? returned.flatMap((token) => tokens.ofReturned(token) ?? [])
      : tokens.ofKind(rule);
    for (const terminal of new Set(terminals)) remembered(producers, terminal, () => []).push(index);
  });
  return { grammar, lexer, tokens, modes, liveRules, producers, firstBytes, results: new Map() };
}

/** The start conditions that the lexer never enters by itself, and that the grammar's code names. */
function modesEnteredBy(grammar: GrammarAnalysis, lexer: LexerAnalysis): number[] {
  const { modes, otherCode } = lexer.compiled.lexer;
  const unentered = otherCode ? [...modes.keys()].filter((mode) => !lexerSide(lexer).modes.has(mode)) : [];
  const named = namesInCode(
    grammar,
    unentered.map((mode) => modes[mode].name),
  );
  return unentered.filter((mode) => named.has(modes[mode].name));
}

/** What no edit to the grammar changes. */
const lexerSide = derived(({ compiled }: LexerAnalysis) => sideWith(compiled, []));

function sideWith(
  compiled: CompiledLexer,
  entered: readonly number[],
): Pick<Pair, 'modes' | 'liveRules' | 'firstBytes'> {
  const { otherCode, rules } = compiled.lexer;
  const modes = otherCode ? enterableModes(compiled, entered) : reachableModes(compiled);
  const liveRules = liveRulesOf(compiled, modes);
  const returningText = [...liveRules].filter((rule) =>
    rules[rule].action?.outcomes.some(({ token }) => token.kind === 'first-character'),
  );
  return {
    modes,
    liveRules,
    firstBytes: new Map(returningText.map((rule) => [rule, firstBytes(compiled, rule, modes)])),
  };
}

function liveRulesOf({ lexer, automata }: CompiledLexer, modes: Iterable<number>): Set<number> {
  const live = [...modes].flatMap((mode) => {
    const { rules, endRule } = lexer.modes[mode];
    const winning = rules.filter(
      (rule) => lexer.rules[rule].broken || (automata[mode]?.liveRules.has(rule) ?? true),
    );
    return endRule === undefined ? winning : [...winning, endRule];
  });
  return new Set([...live, ...indentationRules(lexer)].sort((a, b) => a - b));
}

/** The live rules whose actions may return a token that cannot be told from their code. */
export function computingRules({ liveRules, tokens }: Pair): number[] {
  return [...liveRules].filter((rule) =>
    tokens.lexer.rules[rule].action?.outcomes.some(({ token }) => token.kind === 'unknown'),
  );
}

/** While either file is half typed, a token that seems to be missing may only be unread. */
export function isComparable({ grammar, lexer }: Pair): boolean {
  const isUnread = ({ severity, code }: Diagnostic) =>
    severity === 'error' && (code === 'syntax-error' || code === 'undefined-symbol');
  return !grammar.diagnostics.some(isUnread) && !lexer.diagnostics.some(isUnread);
}
