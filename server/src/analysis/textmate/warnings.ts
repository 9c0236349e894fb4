import type { DoubtCause } from '../../emit/textmate/doubts';
import { quoted } from '../../lexer/charset/readable';
import { kindName, type Lexer } from '../../lexer/lexer';
import type { Report } from '../../text/diagnostic';
import { FILE_START } from '../../text/span';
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

function shown(text: string): string {
  return quoted(Array.from(text, (char) => char.codePointAt(0) ?? 0));
}

function evidence({ text, at }: Difference): string {
  if (text === undefined) return '';
  if (!at) return ` They may differ on ${shown(text)} or after it.`;
  return ` In ${shown(text)}, ${shown(text.slice(at.start, at.end))} is ${at.token.scope} to the lexer and ${at.found} to the grammar.`;
}

export function reportDifferences(
  lexer: Lexer,
  { differences, needFinalNewline, obstacle }: Verification,
  chainedRules: ReadonlySet<number>,
  report: Report,
): void {
  const spanOf = (rule: number) => (lexer.rules[rule] ?? lexer.modes[lexer.startMode]).span;
  if (obstacle === 'engine-overflow') {
    const message =
      "VS Code's engine runs out of stack on the TextMate grammar and cannot use it, because too many modes lead on to one another.";
    report('textmate-differs', FILE_START, message);
  }
  for (const difference of differences) {
    const { rule, cause } = difference;
    const reason = cause ? `: ${REASONS[cause]}` : '';
    const message = `The TextMate grammar cannot follow ${kindName(lexer, rule)} exactly${reason}.${evidence(difference)}`;
    report('textmate-differs', spanOf(rule), message);
  }
  for (const [rule, text] of needFinalNewline) {
    const message = `TextMate takes every line to end in a line break. So where a file ends in ${shown(text)} without one, the grammar sees ${kindName(lexer, rule)} and the lexer does not.`;
    report('textmate-final-newline', spanOf(rule), message);
  }
  for (const rule of chainedRules) {
    const message =
      'The text alone does not tell this jump from others, so the TextMate grammar keeps it on its stack until a line ends in the mode that it leads to. The colours are not affected.';
    report('textmate-deferred-jump', spanOf(rule), message);
  }
}
