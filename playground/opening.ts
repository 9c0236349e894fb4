import { decode } from '../server/src/text/decode';
import { holdsWork, workIn } from './link';
import type { Session } from './session';
import { keep, restore } from './storage';
import { sideOf, SIDES, type Work } from './work';

// The ways in which other work takes the place of the present one.

/** `scripts/playground.ts` fills this in from the extension's examples. */
declare const EXAMPLE_WORKS: readonly { readonly label: string; readonly work: Work }[];
export const EXAMPLES = EXAMPLE_WORKS;

const MAX_FILE_BYTES = 4_000_000;

/** The user's own work is set aside first, and the menu brings it back. */
export function openWork(session: Session, work: Work): void {
  const before = session.work;
  const isOwn = ![work, ...EXAMPLES.map((example) => example.work)].some((other) => isSame(before, other));
  const isKept = isOwn && keep('earlier', before);
  session.load(work);
  session.save();
  if (isKept) session.tell('Your earlier work is in the menu.');
}

/** Any sample counts as one that was generated. */
function isSame(work: Work, other: Work): boolean {
  const hasSameFiles = SIDES.every((side) => work[side].text === other[side].text);
  return hasSameFiles && (other.sample === undefined || work.sample === other.sample);
}

export function openStoredWork(session: Session): void {
  session.load(restore('work') ?? EXAMPLES[0].work);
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
      : { ...work, sample: text.replace(/\r\n?/g, '\n'), ignoresLexer: false };
  }
  history.replaceState(null, '', location.pathname + location.search);
  openWork(session, work);
}
