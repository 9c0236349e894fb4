import { didYouMean } from '../text/wording';

/** Each suggestion is a pass over all names, which a file full of typos would repeat. */
const MAX_COMPARED_CHARACTERS = 5_000_000;
/** Comparing two names takes the product of their lengths. */
const MAX_NAME_LENGTH = 200;

/** Suggests names for one file's misspellings, until that has taken too long. */
export class Suggestions {
  private compared = 0;

  /** " Did you mean x?", or nothing. */
  for(name: string, candidates: Iterable<string>): string {
    if (this.compared > MAX_COMPARED_CHARACTERS || name.length > MAX_NAME_LENGTH) return '';
    const all = [...candidates];
    this.compared += all.length * name.length;
    return didYouMean(name, all);
  }
}
