import { groupBy } from '../../../collections/groups';
import { mapEach, visitEach, type Task } from '../../../text/task';
import { commonest, habit, isOneLine } from '../../format/habits';
import type { Layout } from '../../format/layout';
import type { Rule } from '../syntax';

/** Each stands for blanks that differ from rule to rule. */
const UNDER_COLON = 'under the colon';
const WITH_BARS = 'with the bars';

/** How one rule is written. */
interface Look {
  readonly rule: Rule;
  /** `name: a`, or a line break after the colon, or one before it. A file may have a style for each. */
  readonly shape: 'inline' | 'hanging' | 'colon-first';
  readonly colon: number;
  /** Those that start a line, with a colon that does. */
  readonly bars: readonly number[];
  /** The styles that most of its bars fit. */
  readonly styles: readonly string[];
  /** Its bars agree, and moving them would leave the code of its long actions behind. */
  readonly isPinned: boolean;
  /** The first symbol, and the semicolon. Each is set when it starts a line. */
  readonly first: number | undefined;
  readonly semicolon: number | undefined;
}

type Style = Record<'bars' | 'first' | 'semicolon', string | undefined>;

export function semicolonOf(text: string, { end }: Rule): number | undefined {
  return text[end - 1] === ';' ? end - 1 : undefined;
}

export function hasLongAction(text: string, { alternatives }: Rule): boolean {
  return alternatives.some(({ parts }) => parts.some(({ token }) => !isOneLine(text, token)));
}

/** Lines up the bars and semicolon of each rule as the file's other rules of its shape have them. */
export function* indentRules(layout: Layout, rules: readonly Rule[]): Task<void> {
  layout.indentAlike(rules);
  const looks = yield* mapEach(rules, (rule) => lookOf(layout, rule));
  for (const group of groupBy(looks, ({ shape }) => shape).values()) yield* indentGroup(layout, group);
}

function lookOf({ text, columns }: Layout, rule: Rule): Look {
  const [{ opener: colon }] = rule.alternatives;
  const endsLine = /[ \t]*(?:\/\/.*|\/\*.*\*\/[ \t]*)?\r?\n(?![ \t]*[|{;])/y;
  endsLine.lastIndex = colon.end;
  const shape = columns.startsLine(colon.start) ? 'colon-first' : endsLine.test(text) ? 'hanging' : 'inline';
  const bars = rule.alternatives.map(({ opener }) => opener.start).filter((at) => columns.startsLine(at));
  const own = commonest(bars.map((bar) => columns.at(bar)));
  const spelling = commonest(
    bars.filter((bar) => columns.at(bar) === own?.value).map((bar) => columns.gapBefore(bar)),
  );
  const underColon = bars.filter((bar) => columns.at(bar) === columns.at(colon.start)).length;
  const isUnderColon = own && shape !== 'colon-first' && underColon >= own.count;

  const head = rule.alternatives[0].parts.at(0);
  const leading = (offset: number | undefined) =>
    offset !== undefined && columns.startsLine(offset) ? offset : undefined;
  return {
    rule,
    shape,
    colon: colon.start,
    bars,
    styles: [...(isUnderColon ? [UNDER_COLON] : []), ...(spelling ? [spelling.value] : [])],
    isPinned: hasLongAction(text, rule) && own !== undefined && own.count * 2 > bars.length,
    first: shape === 'hanging' && head?.kind !== 'action' ? leading(head?.token.start) : undefined,
    semicolon: leading(semicolonOf(text, rule)),
  };
}

/** The style that at least half of the voters fit. */
function prevailing(votes: readonly (readonly string[])[]): string | undefined {
  const best = commonest(votes.flat());
  return best && best.count * 2 >= votes.filter(({ length }) => length > 0).length ? best.value : undefined;
}

function* indentGroup(layout: Layout, looks: readonly Look[]): Task<void> {
  const { columns } = layout;
  const barStyle = prevailing(looks.map(({ styles }) => styles));
  const semicolonStyle = prevailing(
    yield* mapEach(looks, ({ semicolon, bars }) => {
      if (semicolon === undefined || bars.length === 0) return [];
      const isWithBars = bars.some((bar) => columns.at(bar) === columns.at(semicolon));
      return [...(isWithBars ? [WITH_BARS] : []), columns.gapBefore(semicolon)];
    }),
  );
  // Above a bar, the first alternative is often indented further, to stand over the others.
  const [loneStyle, firstStyle] = [false, true].map((hasBars) =>
    habit(
      looks
        .filter(({ bars }) => bars.length > 0 === hasBars)
        .flatMap(({ first }) => first ?? [])
        .map((at) => columns.gapBefore(at)),
    ),
  );

  yield* visitEach(looks, (look) => {
    const { bars, styles, isPinned } = look;
    const keepsOwn = barStyle === undefined || (isPinned && !styles.includes(barStyle));
    indentRule(layout, look, {
      bars: keepsOwn ? styles.at(0) : barStyle,
      first: bars.length === 0 ? loneStyle : keepsOwn ? undefined : firstStyle,
      semicolon: semicolonStyle,
    });
  });
}

function indentRule(
  layout: Layout,
  { rule, colon, bars, isPinned, first, semicolon }: Look,
  style: Style,
): void {
  const { text, columns } = layout;
  const indent = (offset: number, wish: string | undefined) => {
    if (wish === UNDER_COLON) layout.indent(offset, { under: colon });
    else if (!(isPinned && columns.after(wish ?? '') === columns.at(offset))) layout.indent(offset, wish);
  };
  rule.alternatives.forEach(({ opener, parts }, at) => {
    if (!parts.every(({ token }) => isOneLine(text, token))) return;
    const leader = (at === 0 ? first : undefined) ?? opener.start;
    for (const { token } of parts)
      if (token.start !== leader) layout.indent(token.start, { movesWith: leader });
  });
  for (const bar of bars) indent(bar, style.bars);
  if (first !== undefined) {
    const second = rule.alternatives
      .slice(1)
      .find(({ opener, parts }) => opener.start === bars[0] && parts.length > 0)?.parts[0].token.start;
    const isOverSecond = second !== undefined && columns.at(second) === columns.at(first);
    if (!isOverSecond || (style.bars !== UNDER_COLON && style.bars !== columns.gapBefore(bars[0])))
      indent(first, style.first);
  }
  if (semicolon !== undefined && (bars.length > 0 || !hasLongAction(text, rule)))
    indent(semicolon, style.semicolon === WITH_BARS ? style.bars : style.semicolon);
}
