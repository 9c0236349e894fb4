import { quietly } from '../server/src/text/failure';
import { readWork, type Work } from './work';

const MAX_EARLIER = 10;
/** A browser stores some five million characters, and the present work needs its share. */
const MAX_EARLIER_LENGTH = 2_000_000;

/** The earlier works, once the browser has refused to store them. */
let unstored: readonly Work[] | undefined;

/** A tab has its own work, and a new tab starts with the latest of any. */
export function restoreWork(): Work | undefined {
  return quietly(() =>
    readWork(quietly(() => sessionStorage.getItem('legwork.work')) ?? recall('work') ?? ''),
  );
}

export function keepWork(work: Work): boolean {
  const json = JSON.stringify(work);
  // An older text must not stay, to hide the newer one of the other storage.
  quietly(() => (sessionStorage.removeItem('legwork.work'), sessionStorage.setItem('legwork.work', json)));
  return remember('work', json);
}

/** What an example, a link or a file has taken the place of, the latest first. */
export function earlierWorks(): readonly Work[] {
  const stored = () =>
    JSON.parse(recall('earlier') ?? '[]').map((each: unknown) => readWork(JSON.stringify(each)));
  return unstored ?? quietly(stored) ?? [];
}

/** False if they will last only as long as the page. */
export function keepEarlierWorks(works: readonly Work[]): boolean {
  const latest = works.slice(0, MAX_EARLIER);
  while (latest.length > 1 && JSON.stringify(latest).length > MAX_EARLIER_LENGTH) latest.pop();
  unstored = remember('earlier', JSON.stringify(latest)) ? undefined : latest;
  return unstored === undefined;
}

export function recall(key: string): string | undefined {
  return quietly(() => localStorage.getItem(`legwork.${key}`)) ?? undefined;
}

/** False if the browser denies its storage, or finds it full. */
export function remember(key: string, text: string): boolean {
  return quietly(() => (localStorage.setItem(`legwork.${key}`, text), true)) ?? false;
}
