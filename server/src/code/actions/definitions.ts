import { remembered } from '../../collections/memo';
import { merged } from '../../text/sorted-spans';
import type { Span } from '../../text/span';
import { bareCode } from '../bare-code';
import { argumentsAt, closerOf } from '../token-ranges';
import { tokenize, type CToken } from '../tokenizer';

export interface Macro {
  /** An object-like macro has no parameters. `...` is `__VA_ARGS__`. */
  readonly parameters?: readonly string[];
  readonly body: readonly CToken[];
}

export interface HelperFunction {
  readonly parameters: readonly string[];
  readonly body: readonly CToken[];
}

/** What a lexer's own code defines. `#if` and overloading can give a name several definitions. */
export interface Definitions {
  readonly macros: Map<string, Macro[]>;
  readonly functions: Map<string, HelperFunction[]>;
  /** All the code, macro bodies included. */
  readonly pieces: (readonly CToken[])[];
}

const DEFINE = /^#\s*define\s+([A-Za-z_]\w*)(\()?/;
const AFTER_PARAMETERS = new Set(['const', 'noexcept', 'override', 'final']);
const STATEMENTS_WITH_BRACKETS = new Set(['if', 'while', 'for', 'switch', 'catch']);

export function collectDefinitions(text: string, code: readonly Span[]): Definitions {
  const tokens = mergeAdjacent(text, code).flatMap((span) => tokenize(text, span));
  const definitions: Definitions = { macros: new Map(), functions: new Map(), pieces: [tokens] };
  let functionEnd = 0;
  tokens.forEach((token, at) => {
    if (token.kind === 'directive') addMacro(definitions, text, token);
    else if (at >= functionEnd && token.kind === 'name' && tokens[at + 1]?.text === '(') {
      functionEnd = addFunction(definitions, tokens, at);
    }
  });
  return definitions;
}

/** Indented code comes a line at a time, and a function or a comment may run over many lines. */
export function mergeAdjacent(text: string, code: readonly Span[]): Span[] {
  const filled = code.filter(({ start, end }) => start < end);
  return merged(filled, text);
}

function addMacro({ macros, pieces }: Definitions, text: string, directive: CToken): void {
  const head = DEFINE.exec(directive.text);
  if (!head) return;
  const afterHead = { start: directive.start + head[0].length, end: directive.end };
  const rest = tokenize(text, afterHead, { splitsDirectives: true });
  const close = head[2] ? rest.findIndex((token) => token.text === ')') : -1;
  const body = rest.slice(close + 1);
  const written = rest.slice(0, Math.max(close, 0)).map((token) => token.text);
  const parameters = head[2] ? written.join('').replace('...', '__VA_ARGS__').split(',') : undefined;
  remembered(macros, head[1], () => []).push({ parameters, body });
  pieces.push(body);
}

/** Adds the function that a name starts, if any, and returns where the search for functions goes on. */
function addFunction({ functions }: Definitions, tokens: readonly CToken[], nameAt: number): number {
  const name = tokens[nameAt].text;
  let open = closerOf(tokens, nameAt + 1) + 1;
  while (AFTER_PARAMETERS.has(tokens[open]?.text)) open++;
  if (tokens[open]?.text !== '{' || STATEMENTS_WITH_BRACKETS.has(name)) return open;
  const parameters = argumentsAt(tokens, nameAt + 1).map(({ from, to }) => {
    const declaration = tokens.slice(from, to);
    const defaultAt = declaration.findIndex(({ text }) => text === '=');
    return declaration.at(defaultAt < 0 ? -1 : defaultAt - 1)?.text ?? '';
  });
  const end = closerOf(tokens, open) + 1;
  remembered(functions, name, () => []).push({ parameters, body: tokens.slice(open, end) });
  return end;
}

const ASSIGNED = /[;{}):\n][ \t]*([A-Za-z_]\w*)[ \t]*[-+|]?=(?!=)[^,;{}\n]*[;(]/g;
const DECLARED =
  /\b(?:int|char|short|long|unsigned|auto|bool|yytokentype|\w+_t|\w+_type)[ \t*&]+([A-Za-z_]\w*)\s*[=;,)]/g;

/** Names that the code assigns to or declares, and that so are neither tokens nor start conditions. */
export function variableNames(text: string, pieces: readonly Span[]): Set<string> {
  const code = pieces.map((piece) => `\n${bareCode(text, piece)}`).join('');
  const names = new Set<string>();
  for (const match of code.matchAll(ASSIGNED)) names.add(match[1]);
  // `const int NUMBER = 258` is how a lexer without a grammar names a token.
  for (const match of code.matchAll(DECLARED)) if (/[a-z]/.test(match[1])) names.add(match[1]);
  return names;
}
