import { SyntaxFault, type Cursor } from './cursor';
import type { LemonFlavor } from './flavor';
import {
  isTerminalName,
  terminalNaming,
  type CaptureClause,
  type Declaration,
  type Draft,
  type Token,
} from './syntax';

/** Reads what follows the directive into `declaration`. */
export function parseOperands(cursor: Cursor, declaration: Draft<Declaration>, flavor: LemonFlavor): void {
  const { meaning, directive } = declaration;
  if (meaning === 'type' || meaning === 'destructor' || meaning === 'class' || meaning === 'capture') {
    declaration.subject = cursor.name('the name of a symbol');
  }
  switch (meaning) {
    case 'left':
    case 'right':
    case 'nonassoc':
    case 'token':
    case 'fallback':
    case 'wildcard':
    case 'class': {
      const tokens: Token[] = [];
      declaration.tokens = tokens;
      while (!cursor.accept('.')) {
        if (meaning === 'class' && cursor.next.kind === 'or') cursor.take();
        tokens.push(terminal(cursor, `a token or the “.” that ends ${directive.text}`));
      }
      return;
    }
    case 'capture': {
      const clauses: CaptureClause[] = [];
      declaration.clauses = clauses;
      while (!cursor.accept('.')) clauses.push(captureClause(cursor));
      return;
    }
    default: {
      const { kind } = cursor.next;
      const takesFile = flavor === 'lemon' && (meaning === 'code' || meaning === 'destructor');
      const isValue = kind === 'file' ? takesFile : kind === 'name' || kind === 'code' || kind === 'string';
      if (!isValue || cursor.isAtStatement) cursor.fail(`a name, a string or { code } for ${directive.text}`);
      declaration.value = cursor.take();
    }
  }
}

export function terminal(cursor: Cursor, wanted: string): Token {
  const token = cursor.name(wanted);
  if (isTerminalName(token.text, 'lemon')) return token;
  throw new SyntaxFault(token, `Only a token can stand here, and ${terminalNaming('lemon')}.`);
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
      throw new SyntaxFault(cursor.next, 'end_before takes single tokens. Only end_after takes a sequence.');
    sequences.push(cursor.accept('[') ? sequence(cursor) : [terminal(cursor, 'a token')]);
    // Citron scans `|B` as one word, takes it for the separator, and loses the B.
    if (cursor.next.kind === 'or') throw new SyntaxFault(cursor.next, 'Put “| ” here, with its space.');
  } while (cursor.accept('|') ?? cursor.accept(','));
  cursor.expect(')');
  return { keyword, sequences };
}

function sequence(cursor: Cursor): Token[] {
  const tokens: Token[] = [];
  do tokens.push(terminal(cursor, 'a token'));
  while (cursor.accept(','));
  cursor.expect(']');
  return tokens;
}
