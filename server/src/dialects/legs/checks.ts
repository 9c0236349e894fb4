import { intersection } from '../../lexer/charset/charset';
import { checkAmbiguities, checkDeadRules, checkReachableModes, checkStateLimits } from '../../lexer/checks';
import type { CompiledLexer } from '../../lexer/compile';
import { looksLikeLayout } from '../../lexer/layout-rules';
import { holdsRule, indentationRules } from '../../lexer/lexer';
import { MATCHES_NOTHING, matchesEmpty } from '../../lexer/pattern';
import type { Report } from '../../text/diagnostic';
import { spanOf } from '../../text/span';
import type { LegsFile } from './lower';
import { SURROGATES } from './named-sets';
import type { Definition, Use } from './syntax';

/** `isFaulty` says that parsing or lowering found errors, so the modes may not be what their author means. */
export function checkLegs(file: LegsFile, compiled: CompiledLexer, isFaulty: boolean, report: Report): void {
  const inSomeMode = new Set(file.lexer.modes.flatMap(({ rules }) => rules));
  checkPatterns(file, inSomeMode, report);
  checkStateLimits(compiled, report);
  if (file.syntax.hasGaps) return;
  checkAmbiguities(compiled, report);
  checkDeadRules(compiled, report);
  if (isFaulty) return;
  const patternless = indentationRules(file.lexer);
  file.lexer.rules.forEach(({ name, span }, rule) => {
    if (patternless.includes(rule)) return;
    if (!inSomeMode.has(rule) && file.names.usesOf(file.definitions[rule]).length === 0)
      report('unused-token', span, `${name} is in no mode, so it is never lexed.`);
  });
  checkTransitions(file, report);
  checkLayoutIsSkipped(file, report);
  checkReachableModes(compiled, report);
}

/** Legs compiles only the tokens of its modes, so only they can make it fail. */
function checkPatterns(file: LegsFile, inSomeMode: ReadonlySet<number>, report: Report): void {
  const isNullable = (part: Definition | Use) => matchesEmpty(file.expanded.get(part) ?? MATCHES_NOTHING);
  file.definitions.forEach((definition, rule) => {
    const { name, sets, uses } = definition;
    const severity = inSomeMode.has(rule) ? 'error' : 'warning';
    if (isNullable(definition)) {
      const message = `${name.text} matches the empty text, but a token needs at least one character.`;
      const related = uses.filter(isNullable).map((use) => ({
        span: spanOf(file.names.definitionOf(use.name.text)?.name ?? use),
        message: `$${use.name.text} can match the empty text.`,
      }));
      report('matches-empty', name, message, { severity, related });
    }
    // Only Legs itself minds surrogates, and it cannot read such a file.
    if (file.syntax.hasAdditions) return;
    for (const set of sets) {
      if (set.isNested || intersection(set.chars, SURROGATES).length === 0) continue;
      const message = 'This set holds surrogates, which Legs cannot encode as UTF-8. Subtract $Cs from it.';
      report('unencodable-set', set, message, { severity });
    }
  });
}

/** Pairing hides such a token from the parser, so nothing else would explain the stray line ends. */
function checkLayoutIsSkipped({ lexer }: LegsFile, report: Report): void {
  const { indentation, rules, modes, startMode } = lexer;
  if (!indentation) return;
  for (const rule of modes[startMode].rules) {
    if (indentation.roles[rule] || !looksLikeLayout(rules[rule])) continue;
    const { name, span } = rules[rule];
    const message = `A line with only ${name} does not count as blank. List ${name} after skip in # Indentation.`;
    report('invalid-declaration', span, message, { severity: 'warning' });
  }
}

function checkTransitions({ lexer, pushes }: LegsFile, report: Report): void {
  const lacks = (mode: number, rule: number) => rule >= 0 && !holdsRule(lexer.modes[mode].rules, rule);
  for (const push of pushes) {
    const { from, open, to, close } = push.transition;
    if (lacks(push.from, push.open)) {
      const message = `Mode ${from.text} does not hold ${open.text}, so this transition is never taken.`;
      report('ineffective-transition', open, message);
    } else if (lacks(push.to, push.close)) {
      const message = `Mode ${to.text} does not hold ${close.text}, so once entered here it is never left.`;
      report('ineffective-transition', close, message);
    }
  }
}
