import type { Edge } from '../../emit/textmate/context';
import type { Emitted } from '../../emit/textmate/generate';
import { colourOf, PLAIN } from '../../emit/textmate/scope-choice';
import { hasChar } from '../../lexer/charset/charset';
import type { Lexer } from '../../lexer/lexer';
import type { Report } from '../../text/diagnostic';
import { FILE_START } from '../../text/span';
import { mapEach, type Task } from '../../text/task';
import { counted, listed } from '../../text/wording';
import type { Pair } from '../pair/pair';
import { isRealRule } from './follow/start-mode';

/** A lexer with a table of keywords may have rules for a few more. */
const FEW_KEYWORDS = 4;
/** A grammar with more tokens that no rule returns gets them from other code. */
const FEW_UNRETURNED = 8;

/** Reports a grammar that colours nothing, or that may not start where the language does. */
export function* reportUsefulness(
  written: Lexer,
  { contexts, scopes }: Emitted,
  otherStarts: readonly number[],
  isStartGiven: boolean,
  report: Report,
): Task<void> {
  const { modeOrigins, readers, lexer } = scopes.model;
  const namesOf = (modes: readonly number[]) => modes.map((mode) => written.modes[mode].name);
  const { name, span } = written.modes[lexer.startMode];
  const reached = new Set(contexts.all.flatMap(({ mode }) => (readers.has(mode) ? [] : modeOrigins[mode])));
  const rulesOf = (modes: Iterable<number>) =>
    new Set([...modes].flatMap((mode) => written.modes[mode].rules));
  const seen = rulesOf(reached);
  const isMissed = yield* mapEach(
    [...written.rules.keys()],
    (rule) => !seen.has(rule) && isRealRule(written, rule),
  );
  const missedIn = written.modes.map(({ rules }) => rules.filter((rule) => isMissed[rule]));
  const missed = [...missedIn.keys()]
    .filter((mode) => missedIn[mode].length > 0)
    .sort((a, b) => missedIn[b].length - missedIn[a].length);
  const missedCount = new Set(missedIn.flat()).size;

  const hasColour = ({ isEmpty, scope }: Edge) =>
    !isEmpty && ![PLAIN, 'invalid'].includes(colourOf(scope.name));
  if (scopes.keywords.size === 0 && !contexts.all.some(({ edges }) => edges.some(hasColour))) {
    const advice =
      missed.length > 0
        ? `If the language starts in ${listed(namesOf(missed), 6, 'or')}, say so with --start.`
        : 'Give rules a scope with @legwork.scope comments.';
    report('textmate-colourless', FILE_START, `The TextMate grammar would colour nothing. ${advice}`);
  } else if (otherStarts.length > 0) {
    const message = `${written.modes[written.startMode].name} has no rules of its own, so the TextMate grammar starts in ${name}. To start in ${listed(namesOf(otherStarts), 6, 'or')} instead, or to confirm ${name}, use --start.`;
    report('textmate-start', span, message);
  } else if (missedCount > seen.size && !isStartGiven) {
    const message = `The TextMate grammar leaves out ${counted(missedCount, 'rule')} of ${missedCount + seen.size}, since no text leads from ${name} to ${listed(namesOf(missed), 6, 'or')}. If other code enters one of these first, name it with --start.`;
    report('textmate-start', written.modes[missed[0]].span, message);
  }
}

/** Reports a grammar without keywords, where code that Legwork cannot follow seems to pick them out of the names. */
export function reportMissingKeywords({ scopes }: Emitted, pair: Pair | undefined, report: Report): void {
  const { lexer } = scopes.model;
  const words = scopes.clues.filter(({ shape }) => shape.isFixed && /[a-z]{2}/i.test(shape.example));
  if (scopes.withKeywords().size > 0 || words.length > FEW_KEYWORDS) return;
  const names = lexer.modes[lexer.startMode].rules.filter((rule) => {
    const { shape } = scopes.clues[rule];
    return !shape.isOneChar && !shape.isFixed && hasChar(shape.firstChars, 0x7a);
  });
  const computing = names.find((rule) =>
    lexer.rules[rule].action?.outcomes.some(({ token }) => token.kind === 'unknown'),
  );
  const unreturned = pair ? pair.tokens.grammar.terminalCount - pair.producers.size : 0;
  const rule = computing ?? (unreturned > FEW_UNRETURNED ? names.at(0) : undefined);
  if (rule === undefined) return;
  const message =
    'The TextMate grammar colours every word of this rule alike, since Legwork found no keywords for it. If other code picks them out, list them in a comment, as in "@legwork.words keyword.control if else".';
  report('textmate-keywords', lexer.rules[rule].span, message);
}
