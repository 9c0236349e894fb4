import type { RelatedSpan, Report } from '../text/diagnostic';
import { listed, withCommas } from '../text/wording';
import { quoted } from './charset/readable';
import type { CompiledLexer } from './compile';
import { findAmbiguities, takersOf } from './overlaps';
import { matchesEmpty } from './pattern';
import { deadRules, reachableModes } from './reachability';

export function checkStateLimits({ lexer, automata, limits }: CompiledLexer, report: Report): void {
  lexer.modes.forEach(({ name, span }, mode) => {
    if (automata[mode]) return;
    const message =
      `The automaton of mode ${name} is too large (the limit is ${withCommas(limits.lexerStates)} states), ` +
      'so its tokens were not checked against one another.';
    report('limit-exceeded', span, message);
  });
}

export function checkAmbiguities(compiled: CompiledLexer, report: Report): void {
  const { lexer } = compiled;
  for (const ambiguity of findAmbiguities(compiled)) {
    const rules = ambiguity.rules.map((rule) => lexer.rules[rule]);
    // That fault has its own report, and its cure changes the language.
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
    report('ambiguous-tokens', rules[rules.length - 1].span, `${names} are ambiguous${where}: ${reason}.`, {
      related,
    });
  }
}

export function checkDeadRules(compiled: CompiledLexer, report: Report): void {
  const { rules } = compiled.lexer;
  for (const rule of deadRules(compiled)) {
    const { name, span } = rules[rule];
    const takers = takersOf(compiled, rule).map(({ winner, text }) => ({
      ...rules[winner],
      text: quoted(text),
    }));
    const related = takers.map((taker): RelatedSpan => ({
      span: taker.span,
      message: `${taker.name} takes ${taker.text}.`,
    }));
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
    if (reachable.has(mode)) return;
    report(
      'unreachable-mode',
      span,
      `Mode ${name} is never entered: no input leads to it from ${modes[startMode].name}.`,
    );
  });
}
