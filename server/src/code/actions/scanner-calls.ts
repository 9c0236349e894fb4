import type { Keep } from '../../lexer/action';
import { findOutsideBrackets, type TokenRange } from '../token-ranges';
import type { CToken } from '../tokenizer';

/** What a name of the scanner's interface does. */
export type ScannerCall = 'jump' | 'push' | 'pop' | 'more' | 'less' | 'reject' | 'move' | 'end' | 'abort';

const FLEX_CALLS: Record<ScannerCall, string> = {
  jump: 'BEGIN yybegin',
  push: 'yy_push_state',
  pop: 'yy_pop_state',
  more: 'yymore',
  less: 'yyless',
  reject: 'REJECT yyreject',
  move: 'input yyinput unput yyunput yyrestart yy_switch_to_buffer yypush_buffer_state yypop_buffer_state yy_scan_string yy_scan_bytes yy_scan_buffer yy_flush_buffer YY_FLUSH_BUFFER YY_NEW_FILE switch_streams',
  end: 'yyterminate',
  abort: 'exit _exit abort longjmp siglongjmp YY_FATAL_ERROR yy_fatal_error yypanic throw',
};

const REFLEX_CALLS: Partial<Record<ScannerCall, string>> = {
  jump: 'start',
  push: 'push_state',
  pop: 'pop_state',
  more: 'more',
  less: 'less',
  move: 'winput wunput skip rest push_matcher pop_matcher in',
};

export function scannerCalls(isReflex: boolean): Map<string, ScannerCall> {
  const calls = new Map<string, ScannerCall>();
  for (const table of isReflex ? [FLEX_CALLS, REFLEX_CALLS] : [FLEX_CALLS]) {
    for (const [call, names] of Object.entries(table) as [ScannerCall, string][]) {
      for (const name of names.split(' ')) calls.set(name, call);
    }
  }
  return calls;
}

/** Every other name of the interface is a function. */
export const WITHOUT_BRACKETS = new Set(['BEGIN', 'REJECT', 'YY_FLUSH_BUFFER', 'YY_NEW_FILE', 'throw']);

/** What `yyless` keeps, from its argument written without spaces. */
export function keptBy(argument: string): Keep {
  const bare = argument.replace(/\((?:int|size_t)\)|[()]/g, '');
  if (/^(?:0|[1-9]\d*)$/.test(bare)) return Number(bare);
  const dropped = /^(?:yyleng|YYLeng|size)-([1-9]\d*)$/.exec(bare);
  return dropped ? -Number(dropped[1]) : 'unknown';
}

const ERROR_FUNCTION = /error|fatal|panic|(?:^|_)err(?:$|_)|^ereport$/i;

/** Whether a statement calls `yyerror`, `driver.error` or the like. */
export function isErrorReport(tokens: readonly CToken[], statement: TokenRange): boolean {
  const open = findOutsideBrackets(tokens, statement, '(');
  return open > statement.from && open < statement.to && ERROR_FUNCTION.test(tokens[open - 1].text);
}

const PLAIN_MACROS = /^(?:ECHO|YY_BREAK|NULL|\w*(?:ASSERT|DEBUG|DBG|TRACE|PRINT|LOG|UNUSED)\w*)$/;

/** What to fear of a name that this file does not define, when a statement starts with it. */
export function foreignMacroRisk(
  name: string,
  isAlone: boolean,
): 'returns' | 'changes-mode' | 'may-return' | undefined {
  if (/^(?:yy_?)?(?:return|ret(?![a-z]))/i.test(name) || /RETURN/.test(name)) return 'returns';
  if (/[a-z]/.test(name) && !isAlone) return undefined;
  if (/BEGIN|STATE|PUSH|POP/.test(name)) return 'changes-mode';
  return PLAIN_MACROS.test(name) ? undefined : 'may-return';
}
