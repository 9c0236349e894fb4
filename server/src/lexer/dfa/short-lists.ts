const MAX_INSERTION_SORT = 16;

/** `sort` takes longer to start than a short list takes by insertion. */
export function sortNumbers(list: number[]): void {
  if (list.length > MAX_INSERTION_SORT) list.sort((a, b) => a - b);
  else for (let at = 1; at < list.length; at++) sink(list, at);
}

/** Moves a number down to its place among the ascending ones before it. */
export function sink(list: number[], at: number): void {
  const value = list[at];
  for (; at > 0 && list[at - 1] > value; at--) list[at] = list[at - 1];
  list[at] = value;
}
