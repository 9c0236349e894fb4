/** Why a grammar cannot follow a rule on every text. */
export type DoubtCause =
  | 'later-line'
  | 'uncertain-action'
  | 'joins-next'
  | 'rejects'
  | 'anchor'
  | 'split-character'
  | 'stack-change'
  | 'pop-after-jump'
  | 'given-back'
  | 'too-large';

/** The first cause found for each rule. `INVALID` and `INCOMPLETE` may stand for a rule. */
export class Doubts {
  readonly causes = new Map<number, DoubtCause>();

  add(rule: number, cause: DoubtCause): void {
    if (!this.causes.has(rule)) this.causes.set(rule, cause);
  }
}
