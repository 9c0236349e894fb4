const WIDTH = 100;

/** Lines of words, each with `indent` before it and a line end after it. */
export function filled(words: readonly string[], indent: string): string {
  let text = '';
  let line = '';
  for (const word of words) {
    if (line && indent.length + line.length + word.length >= WIDTH) {
      text += `${indent}${line}\n`;
      line = '';
    }
    line += line ? ` ${word}` : word;
  }
  return line ? `${text}${indent}${line}\n` : text;
}

/** The inside of a list literal, on lines of its own. */
export function items(literals: readonly string[], indent: string): string {
  const words = literals.map((literal) => `${literal},`);
  return words.length === 0 ? '' : `\n${filled(words, indent)}`;
}

/** Names have only letters, digits and `_`, so JSON's spelling suits every target. */
export function names(all: readonly string[], indent: string): string {
  return items(
    all.map((name) => JSON.stringify(name)),
    indent,
  );
}

/** The inside of a string literal with the numbers in base 36, which is short and quick to compile. */
export function packed(numbers: readonly number[]): string {
  return `\n${filled(
    numbers.map((number) => number.toString(36)),
    '',
  )}`;
}
