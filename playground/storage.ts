import { quietly } from '../server/src/text/failure';
import { readWork, type Work } from './work';

/** `earlier` is the user's own work from before an example, a link or a file took its place. */
type Slot = 'work' | 'earlier';

export function restore(slot: Slot): Work | undefined {
  return quietly(() => readWork(recall(slot) ?? ''));
}

export function keep(slot: Slot, work: Work): boolean {
  return remember(slot, JSON.stringify(work));
}

export function recall(key: string): string | undefined {
  return quietly(() => localStorage.getItem(`legwork.${key}`)) ?? undefined;
}

/** False if the browser denies its storage, or finds it full. */
export function remember(key: string, text: string): boolean {
  return quietly(() => (localStorage.setItem(`legwork.${key}`, text), true)) ?? false;
}
