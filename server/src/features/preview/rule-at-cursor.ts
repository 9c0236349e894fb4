import type { Analysis } from '../../analysis/analysis';
import { startSymbolOf } from '../../analysis/parse/start-symbol';
import type { Position } from '../../text/line-index';
import { touches } from '../../text/span';
import type { RuleAtCursor } from './views';

/** The rule whose name is under the cursor, or else the last that begins on the cursor's line or above it. */
export function ruleAtCursor(analysis: Analysis | undefined, cursor: Position): RuleAtCursor | undefined {
  if (analysis?.kind !== 'grammar' || !analysis.grammar) return undefined;
  const { grammar, mentions, file } = analysis;
  const offset = file.lines.offsetAt(cursor);
  const ofRules = mentions.filter(
    ({ symbol }) => symbol > grammar.terminalCount && !grammar.symbols[symbol].role,
  );
  const heads = ofRules.filter(({ role }) => role === 'rule');
  const onLine = heads.filter(({ span }) => file.lines.lineAt(span.start) === cursor.line);
  const found =
    ofRules.find(({ span }) => touches(span, offset)) ??
    onLine.findLast(({ span }) => span.start <= offset) ??
    onLine.at(0) ??
    heads.findLast(({ span }) => span.start <= offset);
  return (
    found && {
      name: grammar.symbols[found.symbol].name,
      isStartSymbol: found.symbol === startSymbolOf(grammar),
    }
  );
}
