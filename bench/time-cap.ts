/** For one run of a row about growth, where a cost that is not linear would take hours. */
export const CAP_MILLISECONDS = 30_000;

/** Ends a row, which then counts as a miss. */
export class PastTimeCap extends Error {
  constructor() {
    super(`stopped after ${CAP_MILLISECONDS / 1000} s`);
  }
}

export function withinTimeCap<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new PastTimeCap()), CAP_MILLISECONDS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
