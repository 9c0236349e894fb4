import type { LexerAnalysis } from '../../analysis/analysis';
import type { MatchOrigin } from '../../analysis/tokens';
import { actionBlocks } from '../../dialects/hover/action-wording';
import { UNMATCHED_INDENTATION, whenIndentationGives } from '../../dialects/hover/indentation-wording';
import { inputBytes, inputText } from '../../lexer/charset/utf8';
import { DEAD, START, type MatchDfa } from '../../lexer/dfa/dfa';
import { INCOMPLETE, INVALID, type Lexer } from '../../lexer/lexer';
import { bulletList, code, paragraph, type Block, type Inline } from '../../text/rich-text';
import { glimpse } from './glimpse';

const MAX_RIVALS = 6;
const MAX_QUOTE_LENGTH = 30;

/** One run of a DFA, in offsets into what it read. */
interface Scan {
  /** For each rule that matched, its longest match. */
  readonly ends: ReadonlyMap<number, number>;
  /** Where no rule could go on. */
  readonly stop: number;
}

/** Why a token's rule won: what else matched and how far, and where the lexer backed up. */
export function whyToken(
  analysis: LexerAnalysis,
  text: string,
  origin: MatchOrigin,
  isEmpty: boolean,
): Block[] {
  const { lexer, automata } = analysis.compiled;
  const { frame, rule, matchStart } = origin;
  const mode = lexer.modes[frame.mode];
  const inMode: Inline[] = lexer.modes.length > 1 ? [' in ', code(mode.name)] : [];
  const fromIndentation = whenIndentationGives(lexer, rule);
  if (fromIndentation) return [paragraph(fromIndentation)];
  if (rule === INVALID && isEmpty) return [paragraph(UNMATCHED_INDENTATION)];
  if (rule === INVALID) return [paragraph('No rule', ...inMode, ' starts with this text.')];
  if (rule === INCOMPLETE)
    return [paragraph('It starts a token', ...inMode, ', but no rule reaches a match.')];
  const { action, trailingContext } = lexer.rules[rule];
  const actions = action && rule !== lexer.defaultRule ? actionBlocks(action) : [];
  if (rule === mode.endRule) return [paragraph('The input ends', ...inMode, '.'), ...actions];

  const subject = lexer.readsBytes ? inputBytes(lexer, text) : text;
  const dfa = automata[frame.mode]?.matches;
  const { ends, stop } = dfa ? scan(dfa, subject, origin) : { ends: new Map<number, number>(), stop: 0 };
  const end = ends.get(rule);
  // Anchors are no part of the text, so a plain scan does not see what passes one.
  if (end === undefined) return [paragraph('Its rule matched through an anchor.'), ...actions];

  const quote = (from: number, to: number) => code(quoteOf(lexer, subject, from, to));
  const nameOf = (other: number): Inline[] => [
    code(lexer.rules[other].name),
    ` (line ${analysis.file.lines.lineAt(lexer.rules[other].span.start) + 1})`,
  ];
  // Priority decides only where neither pattern lies within the other.
  const isWider = (other: number) =>
    dfa?.matchSets.every((set) => !set.includes(rule) || set.includes(other)) &&
    dfa.matchSets.some((set) => set.includes(other) && !set.includes(rule));
  const isOutranked = (other: number) =>
    (lexer.rules[other].priority ?? 0) < (lexer.rules[rule].priority ?? 0) && !isWider(other);
  const tie = (other: number) =>
    lexer.tieBreak === 'first-rule'
      ? 'comes later in the file'
      : isOutranked(other)
        ? 'has a lower priority'
        : 'is the wider pattern';
  const rivals = [...ends]
    .filter(([other]) => other !== rule && other !== lexer.defaultRule)
    .sort(([a, aEnd], [b, bEnd]) => bEnd - aEnd || a - b)
    .map(([other, otherEnd]): Inline[] => {
      if (otherEnd < end) return [...nameOf(other), ' matches only ', quote(matchStart, otherEnd), '.'];
      if (lexer.rules[other].mayDecline && (otherEnd > end || other < rule))
        return [...nameOf(other), ' matches ', quote(matchStart, otherEnd), ', but rejects it.'];
      const reason = lexer.rules[rule].isIgnored ? 'a negative pattern wins every tie' : tie(other);
      return [...nameOf(other), ` matches the same text, but ${reason}.`];
    });
  const more = rivals.length > MAX_RIVALS ? [[`and ${rivals.length - MAX_RIVALS} more`]] : [];
  const blocks = [
    rule === lexer.defaultRule
      ? paragraph('No rule', ...inMode, ' takes this text, so the default rule copies it to the output.')
      : rivals.length > 0
        ? paragraph('Other rules', ...inMode, ' match here too:')
        : paragraph('No other rule', ...inMode, ' matches here.'),
  ];
  if (rivals.length > 0) blocks.push(bulletList([...rivals.slice(0, MAX_RIVALS), ...more]));
  if (trailingContext)
    blocks.push(
      paragraph('With its trailing context, which is read again, it matches ', quote(matchStart, end), '.'),
    );
  const longest = [...ends.values()].reduce((a, b) => Math.max(a, b));
  if (stop > longest) {
    const limit = stop === subject.length ? ' to the end of the input' : '';
    const outcome = `${limit}, found no longer match, and backed up.`;
    blocks.push(paragraph('The lexer read on through ', quote(longest, stop), outcome));
  }
  return [...blocks, ...actions];
}

function scan(dfa: MatchDfa, subject: string, { matchStart, atLineStart }: MatchOrigin): Scan {
  const { classes, transitions, matchSetOf, matchSets } = dfa;
  const setEnds = new Map<number, number>();
  let at = matchStart;
  for (
    let state = atLineStart ? dfa.lineStart : START, char;
    (char = subject.codePointAt(at)) !== undefined;
  ) {
    state = transitions[state * classes.count + classes.classOf(char)];
    if (state === DEAD) break;
    at += char > 0xffff ? 2 : 1;
    setEnds.set(matchSetOf[state], at);
  }
  const ends = new Map<number, number>();
  for (const [set, end] of setEnds)
    for (const rule of matchSets[set]) ends.set(rule, Math.max(end, ends.get(rule) ?? 0));
  return { ends, stop: at };
}

function quoteOf(lexer: Lexer, subject: string, from: number, to: number): string {
  const read = subject.slice(from, Math.min(to, from + 4 * (MAX_QUOTE_LENGTH + 1)));
  const text = inputText(
    lexer,
    Array.from(read, (char) => char.codePointAt(0) ?? 0),
  );
  return glimpse(text, { start: 0, end: text.length }, MAX_QUOTE_LENGTH);
}
