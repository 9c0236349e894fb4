import { END_OF_INPUT, type Grammar, type SymbolId } from '../../grammar/grammar';
import { UNKNOWN_TOKEN } from '../../grammar/run/moves';
import { characterKind } from '../../lexer/token-kind';

const CHARACTERS = 256;

/** Each way in which a program may name a terminal. `UNKNOWN_TOKEN` for a character that the grammar lacks. */
export function terminalsByKind(grammar: Grammar, prefix: string): Map<string, SymbolId> {
  const kinds = new Map<string, SymbolId>();
  const numbers = terminalsByNumber(grammar);
  // A later spelling overwrites an earlier one.
  for (let code = 1; code < CHARACTERS; code++) {
    const terminal = (isYacc(grammar) ? numbers.get(code) : undefined) ?? UNKNOWN_TOKEN;
    const character = String.fromCharCode(code);
    for (const kind of [character, `'${character}'`, characterKind(code)]) kinds.set(kind, terminal);
  }
  for (const kind of ['$end', 'YYEOF', 'end of file', '"end of file"']) kinds.set(kind, END_OF_INPUT);
  for (const kind of ['$undefined', 'YYUNDEF', 'YYerror', 'invalid token', '"invalid token"'])
    kinds.set(kind, UNKNOWN_TOKEN);
  const terminals = grammar.symbols.slice(0, grammar.terminalCount);
  const spellings = terminals.map(({ literal, alias, name, members }) =>
    members?.length ? [] : [literal, alias, /^\w/.test(name) ? prefix + name : undefined, name],
  );
  for (let rank = 0; rank < 4; rank++) {
    spellings.forEach(({ [rank]: kind }, id) => kind && kinds.set(kind, asInput(grammar, id)));
  }
  for (const [number, terminal] of numbers) kinds.set(String(number), terminal);
  return kinds;
}

/** The numbers of the generated header. Lemon counts from 1, and Bison from above every character and given number. */
export function terminalsByNumber(grammar: Grammar): Map<number, SymbolId> {
  const terminals = grammar.symbols.slice(0, grammar.terminalCount);
  const numbers = new Map([[0, END_OF_INPUT]]);
  if (!isYacc(grammar)) {
    terminals.forEach(({ role, members }, id) => !role && !members && numbers.set(numbers.size, id));
    return numbers;
  }
  for (let code = 1; code <= CHARACTERS; code++) numbers.set(code, UNKNOWN_TOKEN);
  numbers.set(-1, END_OF_INPUT);
  const given = terminals.map(
    ({ number, name, literal }) => number ?? (name.startsWith("'") ? literal?.charCodeAt(0) : undefined),
  );
  let last = given.reduce((max: number, number) => Math.max(max, number ?? 0), CHARACTERS);
  terminals.forEach(({ role }, id) => {
    if (role !== 'end' && role !== 'error') numbers.set(given[id] ?? ++last, asInput(grammar, id));
  });
  return numbers;
}

function isYacc({ policy }: Grammar): boolean {
  return policy.resolution === 'yacc';
}

function asInput({ symbols }: Grammar, terminal: SymbolId): SymbolId {
  const { role } = symbols[terminal];
  return role && role !== 'end' ? UNKNOWN_TOKEN : terminal;
}
