import type { Cause, Diff, Difference } from '../index';
import { printable, printableJson } from '../text/printable';
import { counted, listed } from '../text/wording';
import { paint, type Style } from './colour';

const KINDS: Readonly<Record<Difference['kind'], { title: string; style: Style }>> = {
  'now-rejected': { title: 'Now rejected', style: 'red' },
  regrouped: { title: 'Regrouped', style: 'yellow' },
  'now-accepted': { title: 'Now accepted', style: 'green' },
  resplit: { title: 'Split otherwise', style: 'yellow' },
  renamed: { title: 'Named otherwise', style: 'yellow' },
};

/** GitHub refuses a comment of more than 65,536 characters. */
const MAX_COMMENT_LENGTH = 60_000;

export function* diffText(diff: Diff): Iterable<string> {
  for (const difference of diff.differences) {
    const { kind, text, cause } = difference;
    yield `${paint(KINDS[kind].style, `${KINDS[kind].title}:`)} ${paint('bold', shown(text))}\n`;
    if (cause) yield `  ${printable(`${placeOf(cause)}: ${cause.message}.`)}\n`;
    for (const line of pictureLines(difference)) yield `  ${line}\n`;
    yield '\n';
  }
  for (const line of [summaryOf(diff), ...diff.caveats]) yield `${printable(line)}\n`;
}

export function* diffMarkdown(diff: Diff): Iterable<string> {
  yield `**${summaryOf(diff)}**\n`;
  let length = 0;
  for (const [index, difference] of diff.differences.entries()) {
    const { kind, text, cause } = difference;
    const lines = ['', `- ${KINDS[kind].title}: ${codeSpan(shown(text))}`];
    if (cause) lines.push('', `  ${codeSpan(printable(`${placeOf(cause)}: ${cause.message}.`))}`);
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
  const entries = differences.map(({ cause, ...rest }) => ({
    ...rest,
    cause: cause && {
      message: `${cause.message}.`,
      path: cause.file.path,
      range: cause.file.lines.rangeOf(cause.span),
    },
  }));
  yield `${printableJson({ verdict, differences: entries, caveats })}\n`;
}

function summaryOf({ verdict, differences }: Diff): string {
  if (verdict === 'same') return 'Same: no input is read differently.';
  if (verdict === 'undecided') return 'Undecided: no difference was found, and none was ruled out.';
  const counts = Object.entries(KINDS).flatMap(([kind, { title }]) => {
    const count = differences.filter((difference) => difference.kind === kind).length;
    return count > 0 ? `${count} ${title.toLowerCase()}` : [];
  });
  return `Different: ${listed(counts)}.`;
}

function shown(text: string): string {
  if (text === '') return '(the empty input)';
  return text.trim() === text ? printable(text) : printableJson(text);
}

function placeOf({ file, span }: Cause): string {
  const { line, character } = file.lines.rangeOf(span).start;
  return `${file.path}:${line + 1}:${character + 1}`;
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
