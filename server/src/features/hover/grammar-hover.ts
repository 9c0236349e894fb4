import { isCompiled, type GrammarAnalysis } from '../../analysis/analysis';
import { conflictsAt, type Listed } from '../../analysis/diagnostics/conflicts';
import { describeClass } from '../../analysis/grammar-class';
import type { Pair } from '../../analysis/pair/pair';
import { isStartSymbol } from '../../grammar/grammar';
import { DIVIDER, paragraph, strong, type Hover, type RichText } from '../../text/rich-text';
import { touches } from '../../text/span';
import type { Task } from '../../text/task';
import { counted } from '../../text/wording';
import { describeConflict } from './conflict-hover';
import { precedenceHover } from './precedence-hover';
import { describeSymbol } from './symbol-hover';

const MAX_ROOTS = 3;

/** The conflicts of the rule under the cursor, then the symbol under it. */
export function* hoverInGrammar(
  analysis: GrammarAnalysis,
  offset: number,
  pair?: Pair,
  listed?: Listed,
): Task<Hover | undefined> {
  const { grammar, mentions } = analysis;
  if (!grammar) return undefined;
  const touched = mentions.filter(({ span }) => touches(span, offset));
  const mention = touched.find(({ span }) => offset < span.end) ?? touched.at(0);
  const conflicts = isCompiled(analysis) ? conflictsAt(analysis, { start: offset, end: offset }, listed) : [];

  const sections: RichText[] = [];
  for (const { causes } of conflicts.slice(0, MAX_ROOTS))
    if (isCompiled(analysis)) sections.push(yield* describeConflict(analysis, causes, pair));
  if (conflicts.length > MAX_ROOTS)
    sections.push([
      paragraph(`The conflicts here have ${counted(conflicts.length - MAX_ROOTS, 'more cause')}.`),
    ]);
  const precedence = precedenceHover(analysis, offset);
  if (precedence) sections.push(precedence.content);
  if (mention) sections.push(describeSymbol(analysis, mention.symbol));
  const words = mention && isStartSymbol(grammar, mention.symbol) && (yield* describeClass(analysis));
  if (words) sections.push([paragraph('This is the start symbol. The grammar is ', strong(words), '.')]);
  if (sections.length === 0) return undefined;
  const conflictSpan = () => {
    const [{ found, causes }] = conflicts;
    return touches(found.span, offset) ? found.span : grammar.productions[causes[0].production].span;
  };
  return {
    span: mention?.span ?? precedence?.span ?? conflictSpan(),
    content: sections.flatMap((section, index) => (index ? [DIVIDER, ...section] : section)),
  };
}
