import { decode } from '../server/src/text/decode';
import { clearLink, holdsWork, workIn } from './link';
import type { Session } from './session';
import { earlierWorks, keepEarlierWorks, restoreWork } from './storage';
import { sideOf, SIDES, type Work } from './work';

// The ways in which other work takes the place of the present one.

/** `scripts/playground.ts` fills this in from the extension's examples. */
declare const EXAMPLE_WORKS: readonly { readonly label: string; readonly work: Work }[];
export const EXAMPLES = EXAMPLE_WORKS;

const MAX_FILE_BYTES = 4_000_000;

/** The user's own work is set aside first, and the menu brings it back. */
export function openWork(session: Session, work: Work): void {
  const before = session.work;
  const isOwn = ![work, ...EXAMPLES.map((example) => example.work)].some((other) =>
    isSame(before, other, session.preview.stored.generated !== undefined),
  );
  session.load(work);
  // It may free the room that the earlier work needs.
  session.save();
  if (!isOwn) return;
  const isStored = keepEarlierWorks([before, ...earlierWorks().filter((other) => !isSame(other, before))]);
  session.tell(
    isStored
      ? (session.notice ?? 'Your earlier work is in the menu.')
      : 'Your earlier work is in the menu, but the browser would not store it, so a reload will lose it.',
  );
}

/** A generated sample stands for none. */
function isSame(work: Work, other: Work, isGenerated = false): boolean {
  const hasSameFiles = SIDES.every((side) => work[side].text === other[side].text);
  return hasSameFiles && (work.sample === other.sample || (isGenerated && other.sample === undefined));
}

export function openStoredWork(session: Session): void {
  session.load(restoreWork() ?? EXAMPLES[0].work);
}

export async function openLink(session: Session): Promise<void> {
  if (!holdsWork(location.hash)) return;
  try {
    openWork(session, await workIn(location.hash));
  } catch (error) {
    session.tell((error as Error).message);
  }
}

/** A file's ending says whether it is the grammar, the lexer or the sample. */
export async function openFiles(session: Session, files: readonly File[]): Promise<void> {
  const huge = files.find(({ size }) => size > MAX_FILE_BYTES);
  if (huge)
    return session.tell(`${huge.name} was not opened, because it is larger than ${MAX_FILE_BYTES / 1e6} MB.`);
  const { work: before } = session;
  // An example's lexer and sample would only mislead beside another grammar.
  const isFresh =
    files.some(({ name }) => sideOf(name) === 'grammar') &&
    EXAMPLES.some(({ work }) => work.grammar.text === before.grammar.text);
  let work: Work = isFresh
    ? { version: 1, grammar: before.grammar, lexer: { name: 'lexer.legs', text: '' } }
    : before;
  for (const file of files) {
    const bytes = await file.arrayBuffer().catch(() => undefined);
    if (!bytes) return session.tell(`${file.name} cannot be read.`);
    const { text } = decode(new Uint8Array(bytes));
    const side = sideOf(file.name);
    work = side
      ? { ...work, [side]: { name: file.name, text } }
      : { ...work, sample: text.replace(/\r\n?/g, '\n'), ignoresLexer: false, example: undefined };
  }
  clearLink();
  openWork(session, work);
}
