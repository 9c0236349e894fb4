import type { Pair } from '../pair/pair';
import { textsWonBy } from '../pair/rule-texts';
import type { SymbolId } from '../../grammar/grammar';
import { indentationRules } from '../../lexer/lexer';

const STEP = '    ';

/** The terminals of the lexer's line end, indent and dedent. None for a lexer without indentation. */
export function indentationTerminals(pair: Pair | undefined): (SymbolId | undefined)[] {
  return pair ? indentationRules(pair.tokens.lexer).map((rule) => pair.tokens.ofMatch(rule, '')) : [];
}

/** Writes the tokens of indentation as line breaks and spaces. `writeLine` writes the tokens between them. */
export function indentedText(
  pair: Pair | undefined,
  tokens: readonly SymbolId[],
  writeLine: (tokens: readonly SymbolId[]) => string,
): string {
  const [lineEnd, indent, dedent] = indentationTerminals(pair);
  if (!pair || lineEnd === undefined) return writeLine(tokens);
  const lines: { readonly depth: number; readonly tokens: SymbolId[] }[] = [];
  let depth = 0;
  let isInLine = false;
  for (const token of tokens) {
    if (token === indent) depth++;
    else if (token === dedent) depth = Math.max(depth - 1, 0);
    else if (token === lineEnd) isInLine = false;
    else {
      if (!isInLine) lines.push({ depth, tokens: [] });
      lines[lines.length - 1].tokens.push(token);
      isInLine = true;
    }
  }
  const lineBreak = lineBreakOf(pair);
  return lines.map((line) => STEP.repeat(line.depth) + writeLine(line.tokens) + lineBreak).join('');
}

function lineBreakOf({ lexer: { compiled, dfas } }: Pair): string {
  const { lexer } = compiled;
  const rule = lexer.indentation?.roles.indexOf('line_break') ?? -1;
  return (rule < 0 ? undefined : textsWonBy(lexer, dfas?.[lexer.startMode], rule, 1).at(0)) ?? '\n';
}
