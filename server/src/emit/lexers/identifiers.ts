/** An identifier in ASCII for each name, and no two alike. A name that needs no change keeps its spelling. */
export function identifiers(names: readonly string[], isAllowed: (word: string) => boolean = () => true) {
  const isPlain = (name: string) => /^\w+$/.test(name) && isAllowed(name);
  const taken = new Set(names.filter(isPlain));
  return names.map((name) => {
    if (isPlain(name)) return name;
    let word = name.replace(/\W/gu, (char) => `u${char.codePointAt(0)?.toString(16)}`);
    while (taken.has(word) || !isAllowed(word)) word = `_${word}`;
    taken.add(word);
    return word;
  });
}
