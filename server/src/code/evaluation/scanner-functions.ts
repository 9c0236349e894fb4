import { NO_RULE } from '../../lexer/lexer';
import type { Match, ScanState } from '../../lexer/program';
import { foreignMacroRisk, scannerCalls } from '../actions/scanner-calls';
import type { Definitions, Expression } from './syntax';
import { textOf, UNKNOWN, type Value } from './values';

/** What Flex's functions need of the evaluator. */
export interface ScannerAccess {
  readonly match: Match;
  state: ScanState;
  /** The number that an argument comes to. If that is only a guess, so is the action's outcome. */
  decidingNumber(value: Value | undefined): number | undefined;
  modeOf(value: Value | undefined): number;
  /** `yytext`, with the changes that code has made to it. */
  text(): Value;
  shortenText(length: number): void;
  /** Gives back the steps that reading a character may take. */
  noteProgress(): void;
  abort(): never;
  giveUp(): never;
  /** The code calls the scanner or the parser, or switches to another input. */
  leaveScan(isCall: boolean): undefined;
}

type ScannerFunction = (scanner: ScannerAccess, values: Value[]) => Value | undefined;

function input(scanner: ScannerAccess): number {
  const { state, match } = scanner;
  const { pushed, end } = state;
  if (!pushed && end >= match.bytes.length) return match.isPartial ? scanner.abort() : 0;
  const code = pushed ? pushed.charCodeAt(0) : match.bytes.charCodeAt(end);
  scanner.state = {
    ...state,
    pushed: pushed.slice(1),
    end: pushed ? end : end + 1,
    atLineStart: code === 0x0a,
  };
  if (!pushed) scanner.noteProgress();
  return code;
}

function unput(scanner: ScannerAccess, code: number): undefined {
  const { state, match } = scanner;
  const isSameText =
    !state.pushed && state.end > match.start && match.bytes.charCodeAt(state.end - 1) === (code & 0xff);
  scanner.state = isSameText
    ? { ...state, end: state.end - 1 }
    : { ...state, pushed: String.fromCharCode(code & 0xff) + state.pushed };
}

function less(scanner: ScannerAccess, [count]: Value[]): undefined {
  const { bytes, start, state } = scanner.match;
  const length = scanner.decidingNumber(count);
  if (length === undefined) return;
  const end = Math.max(start, Math.min(start + length, bytes.length));
  const text = textOf(scanner.text(), state.end - start, true);
  scanner.state = { ...scanner.state, end, pushed: '' };
  // What the action has written into the rest of `yytext` is read again.
  if (text !== undefined && !text.includes('\0') && text.slice(length) !== bytes.slice(end, state.end))
    scanner.state = { ...scanner.state, end: state.end, pushed: text.slice(length) };
  scanner.shortenText(end - start);
}

const callsOfKind = (wanted: string) =>
  [...scannerCalls(false)].flatMap(([name, kind]) => (kind === wanted ? name : []));
const each = (names: string[], implementation: ScannerFunction) =>
  names.map((name) => [name, implementation] as const);

/** Flex's functions, and those that end the program. */
export const SCANNER_FUNCTIONS: ReadonlyMap<string, ScannerFunction> = new Map([
  ...each(callsOfKind('move'), (scanner) => scanner.leaveScan(false)),
  ...each(callsOfKind('abort'), (scanner) => scanner.abort()),
  ...each(['yylex', 'yyparse'], (scanner) => scanner.leaveScan(true)),
  ...each(['yy_start_scanner'], () => 0),
  ...each(['input', 'yyinput'], input),
  ...each(['unput', 'yyunput'], (scanner, [char]) =>
    unput(scanner, scanner.decidingNumber(char) ?? scanner.giveUp()),
  ),
  ...each(['yyless'], less),
  ...each(['yymore'], (scanner) => void (scanner.state = { ...scanner.state, more: true })),
  ...each(
    ['yy_set_bol'],
    (scanner, [flag]) =>
      void (scanner.state = { ...scanner.state, atLineStart: scanner.decidingNumber(flag) !== 0 }),
  ),
  ...each(['YY_AT_BOL'], ({ state }) => Number(state.atLineStart)),
  ...each(['yy_push_state'], (scanner, [mode]) => {
    const top = { mode: scanner.modeOf(mode), popOn: NO_RULE, below: scanner.state.top };
    scanner.state = { ...scanner.state, top };
  }),
  ...each(
    ['yy_pop_state'],
    (scanner) =>
      void (scanner.state = { ...scanner.state, top: scanner.state.top.below ?? scanner.giveUp() }),
  ),
  ...each(['yy_top_state'], ({ state }) => state.top.below?.mode ?? UNKNOWN),
]);

/** Code that names one of these may move the scanner. */
export const SCANNER_NAMES: ReadonlySet<string> = new Set([...SCANNER_FUNCTIONS.keys(), 'YY_START']);

/** What to fear of a statement that may be a macro from a header that was not found. */
export function foreignStatementRisk(value: Expression, { functions, variables }: Definitions) {
  const first = value.kind === 'call' ? value.callee : value;
  if (first.kind !== 'name' || first.scope || SCANNER_NAMES.has(first.name)) return undefined;
  const isDefined = functions.has(first.name) || variables.has(first.name);
  const isMacroName = first !== value || /^[A-Z]/.test(first.name);
  return isDefined || !isMacroName ? undefined : foreignMacroRisk(first.name, first === value);
}
