import { DIFFERENCE_KINDS, diffSummary, shownText, type Cause, type Diff, type Difference } from '../index';
import { printable, printableJson } from '../text/printable';
import { counted } from '../text/wording';
import { paint, type Style } from './colour';
import { placeText } from './diagnostic-text';

const STYLES: Readonly<Record<Difference['kind'], Style>> = {
  'now-rejected': 'red',
  regrouped: 'yellow',
  'now-accepted': 'green',
  resplit: 'yellow',
  renamed: 'yellow',
};

/** GitHub refuses a comment of more than 65,536 characters. */
const MAX_COMMENT_LENGTH = 60_000;

export function* diffText(diff: Diff): Iterable<string> {
  for (const difference of diff.differences) {
    const { kind, text, cause } = difference;
    yield `${paint(STYLES[kind], `${DIFFERENCE_KINDS[kind].title}:`)} ${paint('bold', shownText(text))}\n`;
    if (cause) yield `  ${causeText(cause)}\n`;
    for (const line of pictureLines(difference)) yield `  ${line}\n`;
    yield '\n';
  }
  for (const line of [diffSummary(diff), ...diff.caveats]) yield `${printable(line)}\n`;
}

export function* diffMarkdown(diff: Diff): Iterable<string> {
  yield `**${diffSummary(diff)}**\n`;
  let length = 0;
  for (const [index, difference] of diff.differences.entries()) {
    const { kind, text, cause } = difference;
    const lines = ['', `- ${DIFFERENCE_KINDS[kind].title}: ${codeSpan(shownText(text))}`];
    if (cause) lines.push('', `  ${codeSpan(causeText(cause))}`);
    const picture = pictureLines(difference);
    const fence = ticksFor(picture.join(), 3);
    if (picture.length > 0) lines.push('', ...[`${fence}text`, ...picture, fence].map((line) => `  ${line}`));
    const entry = `${lines.join('\n')}\n`;
    if ((length += entry.length) > MAX_COMMENT_LENGTH) {
      yield `\nAnd ${counted(diff.differences.length - index, 'more difference')}.\n`;
      break;
    }
    yield entry;
  }
  for (const caveat of diff.caveats) yield `\n${codeSpan(printable(caveat))}\n`;
}

export function* diffJson({ verdict, differences, caveats }: Diff): Iterable<string> {
  const entries = differences.map(({ kind, tokens, newTokens, text, cause, pictures }) => ({
    kind,
    tokens,
    newTokens,
    text,
    pictures,
    cause: cause && {
      message: `${cause.message}.`,
      path: cause.file.path,
      range: cause.file.lines.rangeOf(cause.span),
    },
  }));
  yield `${printableJson({ verdict, differences: entries, caveats })}\n`;
}

function causeText({ file, span, message }: Cause): string {
  return `${placeText(file, span)} ${printable(message)}.`;
}

function pictureLines({ pictures }: Difference): string[] {
  return Object.entries(pictures ?? {}).flatMap(([version, picture]) =>
    picture.split('\n').map((line, at) => (at === 0 ? `${version}: ` : '     ') + printable(line)),
  );
}

/** A run of backticks that the text cannot close. */
function ticksFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((max, run) => Math.max(max, run.length + 1), least));
}

function codeSpan(text: string): string {
  const [ticks, gap] = [ticksFor(text, 1), text.includes('`') ? ' ' : ''];
  return ticks + gap + text + gap + ticks;
}
