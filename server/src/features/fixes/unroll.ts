import type { SymbolId } from '../../grammar/grammar';
import type { Candidate, FixContext } from './fix-context';
import { freshRuleName } from './fresh-names';

/**
 * `a: b | a c` becomes `a: b | a_part` and `a_part: b c | a_part c`. The parser then need not reduce `b` before
 * it has read `c`, which is all the lookahead that some conflicts lack.
 */
export function unrollCandidates(
  { grammar, editor, analysis }: FixContext,
  nonterminal: SymbolId,
): Candidate[] {
  const { productions, symbols } = grammar;
  const own = [...productions.keys()].filter((id) => productions[id].lhs === nonterminal);
  const [loop, ...otherLoops] = own.filter((id) => productions[id].rhs[0] === nonterminal);
  const last = own[own.length - 1];
  if (loop === undefined || otherLoops.length > 0 || last - own[0] >= own.length) return [];
  const host = symbols[nonterminal].name;
  const name = freshRuleName(analysis.file.text, host);
  const edits = editor.unroll?.(loop, name);
  if (!edits) return [];
  const origins = [...productions.keys()].toSpliced(last + 1, 0, ...own.map(() => loop));
  const intent = { declarations: [name], rules: [name, host] };
  return [{ title: `Move the recursion of ${host} into ${name}`, edits, origins, intent }];
}
