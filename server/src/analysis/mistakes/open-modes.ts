import { matchesInCode } from '../../code/bare-code';
import type { Outcome } from '../../lexer/action';
import { holdsRule } from '../../lexer/lexer';
import { diagnostic, relatedTo } from '../../text/diagnostic';
import { textOf } from '../../text/span';
import type { RunnableLexer } from '../analysis';
import type { Pair } from '../pair/pair';
import { outerCodeOf, scansMemory } from './lexer-code';
import { inTicks, isOptional, leadingMarks, partsOf, usualCloser, winnerOf } from './lexer-texts';
import { withCures, type Mistake } from './mistake';

/** Code outside the rules that looks at the start condition may notice the end of input by itself. */
const LOOKS_AT_MODE = /\b(?:YY_START|YYSTATE|yy_start|yy_top_state)\b/;
const ASSIGNED = /\w+(?=\s*(?:[-+]?=(?!=)|\+\+|--))|(?<=\+\+|--)\w+/g;

/** The modes for a comment or a string in which the input can end without a word. */
export function unclosedModes(analysis: RunnableLexer, pairs: readonly Pair[]): Mistake[] {
  const { lexer } = analysis.compiled;
  const { rules, modes, startMode } = lexer;
  const { text } = analysis.file;
  const written = analysis.lowered.written?.();
  const open = [...modes.keys()].filter((mode) => mode !== startMode && modes[mode].endRule === undefined);
  if (!written || open.length === 0) return [];
  const outcomesOf = (rule: number) => rules[rule].action?.outcomes ?? [];
  const leaves = (rule: number) =>
    rule >= 0 && outcomesOf(rule).some(({ modeChanges }) => modeChanges.length > 0);
  const isSilent = ({ token, aborts }: Outcome) => token.kind === 'none' && !aborts;
  const around = () => pairs.flatMap(({ grammar }) => grammar.lowered.values?.()?.around ?? []);
  /** The opener and the closer keep a flag or a depth, and other code tests it. */
  const isFlagged = (opener: number, closer: number) => {
    const [set, cleared] = [opener, closer].map(
      (rule): string[] => textOf(text, written.actions[rule]).match(ASSIGNED) ?? [],
    );
    const tests = set
      .filter((name) => cleared.includes(name))
      .map((name) => new RegExp(`\\b(?:if|assert|return)\\b[^;{\\n]*\\b${name}\\b`));
    return tests.some((test) => [outerCodeOf(analysis), ...around()].some((code) => test.test(code)));
  };
  const found = new Map<number, Mistake>();
  for (const rule of modes[startMode].rules) {
    // Most rules are keywords.
    if (rule === lexer.defaultRule || /^"?\w\w/.test(rules[rule].name)) continue;
    const parts = partsOf(rules[rule].pattern).filter((part) => !isOptional(part));
    const opener = leadingMarks(parts);
    if (!opener || opener.length < parts.length) continue;
    const words = new Set(textOf(text, written.actions[rule]).match(/\w+/g));
    for (const mode of open.filter((each) => words.has(modes[each].name) && !found.has(each))) {
      const { name, span } = modes[mode];
      const dfa = analysis.dfas[mode];
      const isCloser = (each: number) => leaves(each) && !holdsRule(modes[startMode].rules, each);
      const isMarks = (each: number) => leadingMarks(partsOf(rules[each].pattern)).length > 1;
      const closer = [winnerOf(dfa, usualCloser(opener)), ...modes[mode].rules.filter(isMarks)].find(
        isCloser,
      );
      const enters = ({ modeChanges }: Outcome) => {
        const last = modeChanges.at(-1);
        return last?.kind !== 'pop' && last?.target.kind === 'name' && last.target.name === name;
      };
      if (!outcomesOf(rule).every((outcome) => isSilent(outcome) && enters(outcome))) continue;
      // An inclusive mode goes on giving tokens, and a parser that gets some will miss their end.
      const inside = ['a', ' '].map((char) => winnerOf(dfa, char));
      const swallows = inside.every((each) => each >= 0 && !leaves(each) && outcomesOf(each).every(isSilent));
      if (closer === undefined || !swallows || isFlagged(rule, closer)) continue;
      // If a line end closes it or is an error, only an unfinished last line goes unnoticed.
      const lineEnd = winnerOf(dfa, '\n');
      const endsAtLineEnd = leaves(lineEnd) || (lineEnd >= 0 && !outcomesOf(lineEnd).every(isSilent));
      const message = `The input can end in ${name}, which has no <<EOF>> rule. After an unclosed ${inTicks(opener)}, the lexer drops the rest of the input without an error.`;
      // Where the closer gives a token, the parser mostly misses it. A text in memory may be one line of many.
      const isLost = outcomesOf(closer).every(isSilent) && !scansMemory(analysis, around());
      const severity = endsAtLineEnd ? 'hint' : isLost ? 'warning' : 'info';
      const details = { ...relatedTo(rules[rule].span, `This rule enters ${name}.`), severity } as const;
      found.set(
        mode,
        withCures(diagnostic('missing-eof-rule', span, message, details), {
          kind: 'end-rule',
          mode,
          near: closer,
          opener,
        }),
      );
    }
  }
  const isWatched = found.size > 0 && written.code.some((span) => matchesInCode(LOOKS_AT_MODE, text, span));
  return isWatched ? [] : [...found.values()];
}
