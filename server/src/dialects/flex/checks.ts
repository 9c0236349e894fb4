import { remembered } from '../../collections/memo';
import { enterableModes, actionComputesMode } from '../../lexer/action-reachability';
import { quotedBytes } from '../../lexer/charset/readable';
import { checkStateLimits } from '../../lexer/checks';
import type { CompiledLexer } from '../../lexer/compile';
import { overlapOfContext } from '../../lexer/context-overlap';
import { firstRules, hidesNothing } from '../../lexer/dfa/tie-break';
import type { Lexer } from '../../lexer/lexer';
import { defaultText, withTakers } from '../../lexer/overlaps';
import { MATCHES_NOTHING, matchesEmpty } from '../../lexer/pattern';
import { deadRules } from '../../lexer/reachability';
import { relatedTo, type Report } from '../../text/diagnostic';
import type { LineIndex } from '../../text/line-index';
import type { Task } from '../../text/task';
import { listed, shortened } from '../../text/wording';
import { Suggestions } from '../suggestions';
import { keepsAllMatches, type FlexFile } from './lower';
import { enabled, fullTables } from './options';
import { findOption } from './syntax';

const MAX_TAKERS = 3;
const MAX_CONTEXTS = 200;
const MAX_PATTERN_LENGTH = 60;
const CATCH_ALL = /^\(?(?:\.|\.\|\\n|\\n\|\.)\)?$/;

export function* checkFlex(
  file: FlexFile,
  compiled: CompiledLexer,
  lines: LineIndex,
  report: Report,
): Task<void> {
  checkStateLimits(compiled, report);
  if (file.syntax.hasGaps) return;
  yield* checkDeadRules(file, compiled, lines, report);
  if (file.dialect === 'flex') yield* checkNeededOptions(file, report);
  else checkExactness(file, report);
  if (file.dialect === 'flex') yield* checkTrailingContexts(compiled, report);
  checkApproximateDuplicates(file.lexer, lines, report);
  // A misspelt name explains whatever seems unused or unmatched.
  if (file.lexer.rules.some(({ broken }) => broken)) return;
  checkDefinitions(file, report);
  yield* checkModes(file, compiled, report);
  yield;
  if (file.lexer.rules.every(({ pattern, approximation }) => !approximation || pattern !== MATCHES_NOTHING)) {
    checkDefaultRule(file, compiled, report);
  }
}

/** Where both sides vary in length, Flex ends the token at the last place where the left side matched. */
function* checkTrailingContexts({ lexer, limits }: CompiledLexer, report: Report): Task<void> {
  const varying = lexer.rules.filter(({ trailingContext }) => trailingContext?.cut.kind === 'longest-head');
  for (const { span, trailingContext } of varying.slice(0, MAX_CONTEXTS)) {
    yield;
    const text = trailingContext && overlapOfContext(trailingContext, limits);
    if (!text) continue;
    const message = `Dangerous trailing context: the end of ${quotedBytes(text)} can belong to the token or to its context, and Flex always gives it to the token.`;
    report('dangerous-context', span, message);
  }
}

/** Says once where the answers stop being exact. */
function checkExactness({ lexer, syntax }: FlexFile, report: Report): void {
  const approximate = lexer.rules.find(({ approximation }) => approximation);
  if (approximate) {
    const message = `Legwork follows ${approximate.approximation} only roughly. It reports no dead rule that depends on such a rule, and marks its tokens as uncertain.`;
    report('inexact-pattern', approximate.span, message);
    return;
  }
  const anchored = syntax.rules.find(
    ({ pattern }) =>
      typeof pattern === 'object' && pattern.anchors?.some((anchor) => /[bB<>ijk]/.test(anchor)),
  );
  if (!anchored) return;
  const message =
    'Word and indent anchors depend on the text around a match, so a rule that they leave no text for may go unreported.';
  report('inexact-pattern', anchored.patternSpan, message, { severity: 'hint' });
}

function* checkDeadRules(
  file: FlexFile,
  compiled: CompiledLexer,
  lines: LineIndex,
  report: Report,
): Task<void> {
  const { lexer } = compiled;
  let dead = deadRules(compiled).filter((rule) => rule !== lexer.defaultRule);
  if (dead.some((rule) => matchesEmpty(lexer.rules[rule].pattern))) {
    const spared = winnersOfEmptyText(lexer);
    dead = dead.filter((rule) => !spared.has(rule));
  }
  for (const [rule, overlaps] of withTakers(compiled, dead)) {
    yield;
    if (!overlaps) {
      report('unreachable-token', lexer.rules[rule].span, 'This rule can never match.');
      continue;
    }
    const takers = overlaps
      .filter(({ winner }) => !hidesNothing(lexer.rules[winner]))
      .map(({ winner, text }) => ({
        name: lexer.rules[winner].name,
        span: lexer.rules[winner].span,
        text: `\`${quotedBytes(text).slice(1, -1).replaceAll('\\"', '"')}\``,
      }));
    const reasons = takers.map(
      ({ name, span, text }) =>
        `${text} is taken by \`${shortPattern(name)}\` on line ${lines.lineAt(span.start) + 1}`,
    );
    const related = takers.map(({ span, text }) => ({ span, message: `This rule takes ${text}.` }));
    const nothing = matchesEmpty(lexer.rules[rule].pattern) ? 'only the empty text' : 'no text';
    const reason = takers.length > 0 ? listed(reasons, MAX_TAKERS) : `its pattern matches ${nothing}`;
    // A catch-all is often there only to be safe. It is still worth removing where Flex warns of it in each build.
    const isHarmless =
      CATCH_ALL.test(lexer.rules[rule].name) && file.dialect === 'flex' && keepsAllMatches(file.syntax);
    report('unreachable-token', lexer.rules[rule].span, `This rule can never match: ${reason}.`, {
      related,
      severity: isHarmless ? 'hint' : 'warning',
    });
  }
}

/** However roughly a pattern is followed, a second copy of it loses to the first. */
function checkApproximateDuplicates({ rules, modes }: Lexer, lines: LineIndex, report: Report): void {
  if (rules.every(({ approximation }) => approximation === undefined)) return;
  const takers = new Map<number, number>();
  const firstSomewhere = new Set<number>();
  for (const mode of modes) {
    const firsts = new Map<string, number>();
    for (const rule of mode.rules) {
      const first = remembered(firsts, rules[rule].name, () => rule);
      if (first === rule) firstSomewhere.add(rule);
      else remembered(takers, rule, () => first);
    }
  }
  takers.forEach((first, rule) => {
    const { span, approximation } = rules[rule];
    if (approximation === undefined || firstSomewhere.has(rule)) return;
    const taker = rules[first].span;
    const message = `This rule can never match: the rule on line ${lines.lineAt(taker.start) + 1} has the same pattern.`;
    report('unreachable-token', span, message, relatedTo(taker, 'This rule takes its text.'));
  });
}

function shortPattern(pattern: string): string {
  return shortened(pattern.replace(/\s*\n\s*/g, ' '), MAX_PATTERN_LENGTH);
}

/** Flex and RE/flex count the empty text as one that a rule can match. */
function winnersOfEmptyText(lexer: Lexer): Set<number> {
  const isEmpty = lexer.rules.map(({ pattern }) => matchesEmpty(pattern));
  return new Set(
    lexer.modes.flatMap(({ rules }) => {
      const atLineStart = rules.filter((rule) => isEmpty[rule]);
      const elsewhere = atLineStart.filter((rule) => !lexer.rules[rule].needsLineStart);
      return [...firstRules(atLineStart, lexer), ...firstRules(elsewhere, lexer)];
    }),
  );
}

function* checkNeededOptions({ syntax, actions }: FlexFile, report: Report): Task<void> {
  const tables = fullTables(syntax);
  if (tables && keepsAllMatches(syntax)) {
    const message = `The option ${tables.flag ? `${tables.flag} of the build` : tables.name} cannot be used with REJECT or with trailing context of variable length.`;
    report('invalid-declaration', tables, message);
  }
  if (enabled(syntax, 'stack') || enabled(syntax, 'c++') || !actions.mentions('yy_push_state')) return;
  const pusher = yield* actions.find(({ outcomes }) =>
    outcomes.some(({ modeChanges }) => modeChanges.some(({ kind }) => kind === 'push')),
  );
  if (pusher >= 0)
    report('missing-option', syntax.rules[pusher].action, 'yy_push_state needs %option stack.');
}

function checkDefinitions({ syntax: { definitions, rules } }: FlexFile, report: Report): void {
  const byName = new Map(definitions.map((definition) => [definition.name.text, definition]));
  const suggestions = new Suggestions();
  const used = new Set(rules.flatMap(({ uses }) => uses.map(({ text }) => text)));
  for (const name of used) for (const { text } of byName.get(name)?.uses ?? []) used.add(text);
  for (const { name, uses, includedFrom } of definitions) {
    // An included file serves other lexers too.
    if (used.has(name.text) || includedFrom !== undefined) continue;
    report('unused-definition', name, `No rule uses the definition ${name.text}.`);
    for (const use of uses.filter(({ text }) => !byName.has(text))) {
      const message = `There is no definition named ${use.text}.${suggestions.for(use.text, byName.keys())}`;
      report('undefined-symbol', use, message, { severity: 'warning' });
    }
  }
}

function* checkModes({ lexer, actions }: FlexFile, compiled: CompiledLexer, report: Report): Task<void> {
  if (lexer.modes.length === 1 || actions.addsToModes()) return;
  // One computed target settles the matter, and spares analyzing the other actions.
  const computes =
    actions.beginsSavedMode() || (yield* actions.find((action) => actionComputesMode(action, lexer))) >= 0;
  const named = computes ? yield* actions.namedModes() : undefined;
  if (!named) yield* actions.readAll();
  const entered = named ?? new Set(Array.from(enterableModes(compiled), (mode) => lexer.modes[mode].name));
  for (const { name, span } of lexer.modes) {
    if (name === 'INITIAL' || entered.has(name)) continue;
    const reason =
      !named && lexer.otherCode?.names.has(name)
        ? 'only rules that never run switch to it'
        : 'no code names it';
    report('unreachable-mode', span, `The start condition ${name} is never entered: ${reason}.`);
  }
}

function checkDefaultRule({ syntax, lexer }: FlexFile, compiled: CompiledLexer, report: Report): void {
  const gaps = lexer.modes.flatMap(({ name, span }, mode) => {
    const text = defaultText(compiled, mode);
    return text ? [{ name, span, text: quotedBytes(text) }] : [];
  });
  if (gaps.length === 0) return;
  const option = findOption(syntax, 'default');
  const jams = option?.isOn === false;
  const [first, ...others] = gaps;
  const where = lexer.modes.length > 1 ? ` in ${first.name}` : '';
  const effect = jams
    ? 'so with nodefault the scanner stops there'
    : 'so the default rule copies it to the output';
  const names = others.map(({ name }) => name);
  const rest = names.length > 0 ? ` Some text has no rule in ${listed(names, 4)} either.` : '';
  const message = `No rule matches ${first.text}${where}, ${effect}.${rest}`;
  const related = others.map(({ name, span, text }) => ({
    span,
    message: `No rule matches ${text} in ${name}.`,
  }));
  report('default-rule', jams && !option.flag ? option : first.span, message, {
    severity: jams ? 'warning' : 'hint',
    related,
  });
}
