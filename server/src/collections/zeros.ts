/** The indices of the flags that are not set. The built-in search is quick, where they are few. */
export function zerosOf(flags: Uint8Array): number[] {
  const indices: number[] = [];
  for (let at = flags.indexOf(0); at >= 0; at = flags.indexOf(0, at + 1)) indices.push(at);
  return indices;
}
