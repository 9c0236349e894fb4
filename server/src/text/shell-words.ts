const PIECE = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/gs;
const WORD = /(&&|\|\|?|;|\d?[<>]+&?)|(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s|;<>&])+/gs;

/** The simple commands of a shell line, each as its words, without quotes and redirections. Nothing is expanded. */
export function shellCommands(line: string): string[][] {
  const commands: string[][] = [[]];
  let isRedirected = false;
  for (const [word, operator = ''] of line.matchAll(WORD)) {
    if (/[|;]|&&/.test(operator)) commands.push([]);
    else if (!operator && !isRedirected) commands[commands.length - 1].push(unquoted(word));
    isRedirected = /[<>]/.test(operator);
  }
  return commands.filter((words) => words.length > 0);
}

/** A backslash before a letter stays, since it parts the folders of a Windows path. */
function unquoted(word: string): string {
  return word.replace(
    PIECE,
    (piece, single?: string, double?: string, escaped = '') =>
      single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? (/\w/.test(escaped) ? piece : escaped),
  );
}

/** A word as a shell line must spell it. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./{}-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
