import type { Draft } from '../draft';
import { ParseError } from '../parse-error';
import type { Cursor } from './cursor';
import { TOKEN_LISTS } from './directives';
import type { LemonFlavor } from './flavor';
import { isTerminalName, terminalNaming, type CaptureClause, type Declaration, type Token } from './syntax';

/** Reads what follows the directive into `declaration`. */
export function parseOperands(cursor: Cursor, declaration: Draft<Declaration>, flavor: LemonFlavor): void {
  const { meaning, directive } = declaration;
  if (meaning === 'type' || meaning === 'destructor' || meaning === 'class' || meaning === 'capture') {
    declaration.subject = cursor.name('the name of a symbol');
  }
  if (meaning === 'class' || TOKEN_LISTS.includes(meaning)) {
    const tokens: Token[] = [];
    declaration.tokens = tokens;
    while (!cursor.accept('.')) {
      if (meaning === 'class' && cursor.next.kind === 'or') cursor.take();
      tokens.push(terminal(cursor, `a token or the “.” that ends ${directive.text}`));
    }
  } else if (meaning === 'capture') {
    const clauses: CaptureClause[] = [];
    declaration.clauses = clauses;
    while (!cursor.accept('.')) clauses.push(captureClause(cursor));
  } else {
    const { kind } = cursor.next;
    const takesFile = flavor === 'lemon' && (meaning === 'code' || meaning === 'destructor');
    const isValue = kind === 'file' ? takesFile : kind === 'name' || kind === 'code' || kind === 'string';
    if (!isValue || cursor.isAtStatement) cursor.fail(`a name, a string or { code } for ${directive.text}`);
    declaration.value = cursor.take();
  }
}

export function terminal(cursor: Cursor, wanted: string): Token {
  const token = cursor.name(wanted);
  if (isTerminalName(token.text, 'lemon')) return token;
  throw new ParseError(token, `Only a token can stand here, and ${terminalNaming('lemon')}.`);
}

function captureClause(cursor: Cursor): CaptureClause {
  const { kind, text } = cursor.next;
  if (kind !== 'name' || (text !== 'end_before' && text !== 'end_after'))
    cursor.fail('end_before, end_after or “.”');
  const keyword = cursor.take();
  const sequences: Token[][] = [];
  cursor.expect('(');
  do {
    if (text === 'end_before' && cursor.sees('['))
      throw new ParseError(cursor.next, 'end_before takes single tokens. Only end_after takes a sequence.');
    sequences.push(cursor.accept('[') ? sequence(cursor) : [terminal(cursor, 'a token')]);
  } while (acceptSeparator(cursor, ['|', ',']));
  cursor.expect(')');
  return { keyword, sequences };
}

/** Citron goes on without a separator. It scans `|B` as one word, takes that for a separator, and loses the B. */
function acceptSeparator(cursor: Cursor, separators: string[]): boolean {
  const { kind, text } = cursor.next;
  if (separators.some((separator) => cursor.accept(separator))) {
    if (kind === 'or') {
      const lost = cursor.take();
      const message = `Citron ignores ${lost.text}. Put a space after the “|”.`;
      if (cursor.next.kind !== 'name' && !cursor.sees('[')) throw new ParseError(lost, message);
      cursor.warn(lost, message);
    }
    return true;
  }
  const goesOn = cursor.sees('[') || (kind === 'name' && isTerminalName(text, 'citron'));
  if (goesOn) cursor.warn(cursor.next, 'A “,” is missing before this.');
  return goesOn;
}

function sequence(cursor: Cursor): Token[] {
  const tokens: Token[] = [];
  do tokens.push(terminal(cursor, 'a token'));
  while (acceptSeparator(cursor, [',']));
  cursor.expect(']');
  return tokens;
}
