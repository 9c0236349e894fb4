import { groupBy } from '../../collections/groups';
import type { DoubtCause } from '../../emit/textmate/doubts';
import type { Emitted } from '../../emit/textmate/generate';
import { quoted } from '../../lexer/charset/readable';
import { kindName } from '../../lexer/lexer';
import type { DiagnosticCode } from '../../text/codes';
import type { Report } from '../../text/diagnostic';
import { FILE_START } from '../../text/span';
import { counted } from '../../text/wording';
import type { Difference, Verification } from './verify';

const REASONS: Readonly<Record<DoubtCause, string>> = {
  'later-line': 'a later line decides how its token ends, and TextMate sees one line at a time',
  'uncertain-action': 'what its action does depends on code, and the grammar follows the likeliest outcome',
  'joins-next': 'yymore gives its text to a later token',
  rejects: 'REJECT passes its text on to another rule',
  anchor: 'its pattern has an anchor or another construct that the grammar leaves out',
  'split-character': 'it can end inside a character, and TextMate sees only whole ones',
  'stack-change': 'it changes the mode stack in more ways at once than TextMate can',
  'pop-after-jump': 'it pops a mode that a jump has replaced, and the text does not show which mode is left',
  'given-back': 'TextMate cannot always give back the same text as it does',
  'too-large': 'its automaton is too large to write as a pattern',
};

/** The causes that generated texts cannot be relied on to show. */
const UNTRIED: readonly DoubtCause[] = ['uncertain-action', 'anchor', 'too-large'];
const MAX_RELATED = 4;
/** How much of a long text is quoted on each side of a difference. */
const AROUND = 24;

function shown(text: string): string {
  return quoted(Array.from(text, (char) => char.codePointAt(0) ?? 0));
}

function evidence({ text, at, isVisible }: Difference): string {
  if (text === undefined) return '';
  if (!at || !isVisible)
    return text.length > 2 * AROUND ? '' : ` They may differ on ${shown(text)} or after it.`;
  const [from, to] = [Math.max(0, at.start - AROUND), at.end + AROUND];
  const near = `${from > 0 ? '…' : ''}${shown(text.slice(from, to))}${to < text.length ? '…' : ''}`;
  return ` In ${near}, ${shown(text.slice(at.start, at.end))} is ${at.token.scope} to the lexer and ${at.found} to the grammar.`;
}

/** Gives one diagnostic for each cause, and a warning only where a colour can differ. */
export function reportDifferences(
  { scopes, chainedRules }: Emitted,
  { differences, needFinalNewline, obstacle }: Verification,
  report: Report,
): void {
  const { lexer, ruleOrigins } = scopes.model;
  const spanOf = (rule: number) => (lexer.rules[rule] ?? lexer.modes[lexer.startMode]).span;
  if (obstacle === 'engine-overflow') {
    const message =
      "VS Code's engine runs out of stack on the TextMate grammar and cannot use it, because too many modes lead on to one another.";
    report('textmate-differs', FILE_START, message);
  }
  /** Reports on the first rule, and points to the next few. */
  const reportOnce = (code: DiagnosticCode, rules: readonly number[], message: string) => {
    const [first, ...others] = new Set(rules.map((rule) => ruleOrigins[rule] ?? rule));
    const more = others.length > 0 ? ` The same holds for ${counted(others.length, 'other rule')}.` : '';
    const related = others
      .slice(0, MAX_RELATED)
      .map((rule) => ({ span: spanOf(rule), message: 'The same holds for this rule.' }));
    report(code, spanOf(first), message + more, { related });
  };
  const isUnchecked = obstacle === 'limit';
  const shownOnes = differences.filter(
    ({ cause, isVisible }) => isVisible || (cause && (isUnchecked || UNTRIED.includes(cause))),
  );
  for (const [cause, group] of groupBy(shownOnes, ({ cause }) => cause)) {
    const sorted = group.sort((a, b) => Number(!a.isVisible) - Number(!b.isVisible) || a.rule - b.rule);
    const reason = cause ? `: ${REASONS[cause]}` : '';
    const message = `The TextMate grammar cannot follow ${kindName(lexer, sorted[0].rule)} exactly${reason}.${evidence(sorted[0])}`;
    reportOnce(
      'textmate-differs',
      sorted.map(({ rule }) => rule),
      message,
    );
  }
  for (const [rule, text] of [...needFinalNewline].slice(0, 1)) {
    const message = `TextMate takes every line to end in a line break. So where a file ends in ${shown(text)} without one, the grammar sees ${kindName(lexer, rule)} and the lexer does not.`;
    reportOnce('textmate-final-newline', [...needFinalNewline.keys()], message);
  }
  if (chainedRules.size > 0) {
    const message =
      'The text alone does not tell this jump from others, so the TextMate grammar keeps it on its stack until a line ends in the mode that it leads to. The colours are not affected.';
    reportOnce('textmate-deferred-jump', [...chainedRules], message);
  }
}
