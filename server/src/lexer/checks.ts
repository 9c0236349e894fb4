import type { Report } from '../text/diagnostic';
import { limitMessage } from '../text/limits';
import { counted, listed } from '../text/wording';
import { quoted } from './charset/readable';
import type { CompiledLexer } from './compile';
import { holdsRule, type Mode } from './lexer';
import { findAmbiguities, withTakers } from './overlaps';
import { matchesEmpty } from './pattern';
import { deadRules, reachableModes } from './reachability';

const MAX_RELATED = 50;
const LEADING_WILDCARD = /^\^?\.[*+]/;

export function checkStateLimits(compiled: CompiledLexer, report: Report): void {
  const { lexer, automata, limits, culprits } = compiled;
  const withLimit = (sentence: string) => limitMessage(sentence, 'lexerStates', limits.lexerStates);
  const explained = new Set<Mode>();
  const blamed = new Set<number>();
  for (const rules of culprits) {
    const modes = lexer.modes.filter(
      (mode, at) => !automata[at] && rules.every((rule) => holdsRule(mode.rules, rule)),
    );
    for (const mode of modes) explained.add(mode);
    const cause =
      rules.length === 1
        ? 'This pattern alone makes the automaton too large'
        : `This pattern and ${counted(rules.length - 1, 'other')} multiply one another's states, which makes the automaton too large`;
    const message = `${cause}, so the tokens of ${namesOf(modes)} were not checked against one another.`;
    const [first, ...rest] = rules.filter((rule) => !blamed.has(rule)).map((rule) => lexer.rules[rule]);
    for (const rule of rules) blamed.add(rule);
    if (!first) continue;
    const related = rest
      .slice(0, MAX_RELATED)
      .map(({ span, name }) => ({ span, message: `${name} takes part.` }));
    // Such a start makes every pattern's search run beside all the others', so a higher limit would not help for long.
    const lead = rest.length > 0 && [first, ...rest].every(({ name }) => LEADING_WILDCARD.test(name));
    const advice = `Drop the leading ${LEADING_WILDCARD.exec(first.name)?.[0]} of each, and let another rule pass over the text before a match.`;
    report('limit-exceeded', first.span, lead ? `${message} ${advice}` : withLimit(message), { related });
  }
  const others = lexer.modes.filter((mode, at) => !automata[at] && !explained.has(mode));
  if (compiled.isCutShort && others.length > 1) {
    const message = `The automata of all modes together are too large, so the tokens of ${namesOf(others)} were not checked against one another.`;
    return report('limit-exceeded', others[0].span, withLimit(message));
  }
  for (const { name, span } of others) {
    const cause =
      compiled.isCutShort && lexer.modes.length > 1 ? 'does not fit beside the others' : 'is too large';
    const message = `The automaton of mode ${name} ${cause}, so its tokens were not checked against one another.`;
    report('limit-exceeded', span, withLimit(message));
  }
}

function namesOf(modes: readonly Mode[]): string {
  return `${modes.length > 1 ? 'modes' : 'mode'} ${listed(modes.map(({ name }) => name))}`;
}

export function checkAmbiguities(compiled: CompiledLexer, report: Report): void {
  const { lexer } = compiled;
  for (const ambiguity of findAmbiguities(compiled)) {
    const rules = ambiguity.rules.map((rule) => lexer.rules[rule]);
    // A pattern that matches the empty text has its own report, and its cure changes the language.
    if (rules.some(({ pattern }) => matchesEmpty(pattern))) continue;
    const text = quoted(ambiguity.text);
    const names = listed(rules.map(({ name }) => name));
    const where = lexer.modes.length > 1 ? ` in mode ${lexer.modes[ambiguity.mode].name}` : '';
    const reason =
      rules.length === 2
        ? `both match ${text}, and neither pattern is narrower than the other`
        : `all match ${text}, and no pattern is narrower than the others`;
    const related = rules
      .slice(0, -1)
      .map(({ name, span }) => ({ span, message: `${name} matches ${text} too.` }));
    const message = `${names} are ambiguous${where}: ${reason}.`;
    report('ambiguous-tokens', rules[rules.length - 1].span, message, { related });
  }
}

export function checkDeadRules(compiled: CompiledLexer, report: Report): void {
  const { rules } = compiled.lexer;
  for (const [rule, overlaps] of withTakers(compiled, deadRules(compiled))) {
    const { name, span } = rules[rule];
    if (!overlaps) {
      report('unreachable-token', span, `${name} can never win.`);
      continue;
    }
    const takers = overlaps.map(({ winner, text }) => ({ ...rules[winner], text: quoted(text) }));
    const related = takers.map(({ span, name, text }) => ({ span, message: `${name} takes ${text}.` }));
    const reason =
      takers.length === 0
        ? 'its pattern matches no text'
        : `all its text is taken by ${listed(takers.map((taker) => `${taker.name} (${taker.text})`))}`;
    report('unreachable-token', span, `${name} can never win: ${reason}.`, { related });
  }
}

export function checkReachableModes(compiled: CompiledLexer, report: Report): void {
  const { modes, startMode } = compiled.lexer;
  const reachable = reachableModes(compiled);
  modes.forEach(({ name, span }, mode) => {
    const message = `Mode ${name} is never entered: no input leads to it from ${modes[startMode].name}.`;
    if (!reachable.has(mode)) report('unreachable-mode', span, message);
  });
}
