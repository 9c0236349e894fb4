import { basename } from 'node:path';
import type { LexerAnalysis } from '../../analysis/analysis';
import { pairUp, type Pair } from '../../analysis/pair/pair';
import { examplesOf, planKinds } from '../../analysis/parse/plan-kinds';
import { refuseDefinition } from '../../code/reserved-names';
import { derived } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import { LongestMatch } from '../../lexer/run/longest-match';
import type { Diagnostic } from '../../text/diagnostic';
import { applyEdits } from '../../text/edit';
import { textOf } from '../../text/span';
import type { Task } from '../../text/task';
import { addedErrors, addsFault, analyzeEdited } from './edited';
import { keepsToIntent } from './intent';
import type { QuickFix } from './quick-fix';
import { respellings } from './respelling';

const answersOf = derived<Pair, [], Map<string, QuickFix[]>>(() => new Map());

export function isPairFault({ code }: Diagnostic): boolean {
  return code === 'token-never-produced' || code === 'token-not-in-grammar';
}

/** The fixes for a fault between a lexer and its grammar. Most change the other file. */
export function* findPairFixes(pair: Pair, found: Diagnostic): Task<QuickFix[]> {
  const [answers, key] = [answersOf(pair), `${found.code} ${found.span.start} ${found.message}`];
  const fixes =
    answers.get(key) ??
    (found.code === 'token-never-produced'
      ? yield* addLexerRule(pair, found)
      : [...(yield* correctName(pair, found)), ...(yield* declareToken(pair, found))]);
  answers.set(key, fixes);
  return fixes;
}

/** The rule's text is guessed as for a starting lexer. */
function* addLexerRule(pair: Pair, found: Diagnostic): Task<QuickFix[]> {
  const { grammar, lexer, tokens, producers } = pair;
  const token = grammar.mentions.find(({ span }) => span.start === found.span.start)?.symbol;
  // A hidden rule has its own fix, and an action that computes tokens may well give this one.
  if (token === undefined || producers.has(token) || found.severity === 'hint') return [];
  if (!grammar.shape || !lexer.dfas) return [];
  const { name, type } = tokens.grammar.symbols[token];
  const kind = planKinds(tokens.grammar, grammar.shape).kinds.find((each) => each.name === name);
  if (!kind) return [];
  const texts = kind.texts.length > 0 || !kind.word ? kind.texts : [kind.word];
  const example = examplesOf(kind).at(0);
  if (example === undefined) return [];

  const { modes, startMode } = tokens.lexer;
  const mode = mainMode(pair);
  const matcher = new LongestMatch(lexer.dfas[mode], example);
  const winner = matcher.matchAt(0);
  const above = winner >= 0 && winner < lexer.lowered.ruleSpans.length ? winner : undefined;
  const repair = lexer.lowered.addRule?.({
    name,
    prefix: tokens.prefix,
    type,
    texts,
    classes: kind.classes,
    mode: mode === startMode ? undefined : modes[mode].name,
    above,
  });
  if (!repair) return [];
  const edited = yield* analyzeEdited(lexer, repair.edits);
  if (
    edited.kind !== 'lexer' ||
    addsFault(lexer, edited) ||
    !(yield* keepsToIntent(lexer, edited, repair.intent))
  )
    return [];
  const after = yield* pairUp(grammar, edited);
  const produced = after && producedTokens(after);
  if (![token, ...producedTokens(pair)].every((each) => produced?.has(each))) return [];
  const title = `${repair.title} to ${basename(lexer.file.path)}`;
  const effect =
    above !== undefined && matcher.end === example.length
      ? `takes that text from ${tokens.lexer.rules[above].name}`
      : undefined;
  return [
    { kind: 'quickfix', title, effect, edits: repair.edits, partner: lexer.file, diagnostics: [found] },
  ];
}

/** The mode with the most rules that give tokens. The start mode wins a tie. */
function mainMode({ tokens: { lexer }, producers }: Pair): number {
  const producing = new Set([...producers.values()].flat());
  const counts = lexer.modes.map(({ rules }) => rules.filter((rule) => producing.has(rule)).length);
  return counts.reduce((best, count, mode) => (count > counts[best] ? mode : best), lexer.startMode);
}

function producedTokens({ producers, liveRules }: Pair): Set<SymbolId> {
  return new Set(
    [...producers].flatMap(([token, rules]) => (rules.some((rule) => liveRules.has(rule)) ? token : [])),
  );
}

/** Only where the diagnostic marks the name in an action. */
function* correctName({ lexer }: Pair, found: Diagnostic): Task<QuickFix[]> {
  const fixes: QuickFix[] = [];
  for (const { title, edits, intent } of isReturnedName(lexer, found) ? respellings(lexer, found) : []) {
    const edited = yield* analyzeEdited(lexer, edits);
    if (!addsFault(lexer, edited) && (yield* keepsToIntent(lexer, edited, intent)))
      fixes.push({ kind: 'quickfix', title, edits, diagnostics: [found], isPreferred: true });
  }
  return fixes;
}

function isReturnedName({ lowered, file }: LexerAnalysis, { span }: Diagnostic): boolean {
  const isHere = (use: { name: string; span: { start: number } }) =>
    use.span.start === span.start && use.name === textOf(file.text, span);
  return lowered.lexer.rules.some(({ action }) => action?.tokenUses.some(isHere));
}

function* declareToken({ grammar, lexer, tokens }: Pair, found: Diagnostic): Task<QuickFix[]> {
  const { ruleSpans } = lexer.lowered;
  const written = textOf(lexer.file.text, found.span);
  const isKind = !lexer.dialect.hasActions;
  if (!grammar.lowered.isSound || !(isKind || isReturnedName(lexer, found))) return [];
  const name = isKind
    ? written.toUpperCase()
    : written.slice(written.startsWith(tokens.prefix) ? tokens.prefix.length : 0);
  if (refuseDefinition(tokens.prefix + name, { as: 'constant', meetsScanner: !isKind }) !== undefined)
    return [];
  // The member that the rule sets is the token's type, if the grammar has that type.
  const rule = ruleSpans.find(({ start, end }) => start <= found.span.start && found.span.end <= end);
  const member = rule && /\byylval\s*(?:\.|->)\s*(\w+)\s*=(?!=)/.exec(textOf(lexer.file.text, rule))?.[1];
  const isTyped = tokens.grammar.symbols.some(({ type }) => type !== undefined && /^\w+$/.test(type));
  const edits = grammar.lowered.editor?.().declareToken(name, isTyped ? member : undefined);
  if (!edits) return [];
  const edited = yield* grammar.version.withText(applyEdits(grammar.file.text, edits)).model();
  if (edited.kind !== 'grammar' || addedErrors(grammar, edited).length > 0) return [];
  const after = yield* pairUp(edited, lexer);
  const isKnown = after?.tokens.ofCodeName(isKind ? tokens.prefix + name : written) !== undefined;
  if (!isKnown || !(yield* keepsToIntent(grammar, edited, { declarations: [name] }))) return [];
  const title = `Declare the token ${name} in ${basename(grammar.file.path)}`;
  return [{ kind: 'quickfix', title, edits, partner: grammar.file, diagnostics: [found] }];
}
