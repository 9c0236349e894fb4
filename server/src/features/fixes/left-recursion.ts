import { isCompiled, type Analysis, type CompiledAnalysis } from '../../analysis/analysis';
import { listsOf } from '../../analysis/costs/measured';
import { withoutComments } from '../../code/bare-code';
import { group } from '../../collections/groups';
import type { WrittenRules } from '../../dialects/written-rules';
import { leftRecursiveOrders, type RightRecursiveList } from '../../grammar/costs/right-recursion';
import type { SymbolId } from '../../grammar/grammar';
import { keptDecisions } from '../../grammar/lr/tables';
import { replacement } from '../../text/edit';
import { meet, textOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { addsFault, analyzeEdited } from './edited';
import { keepsToIntent } from './intent';
import type { QuickFix } from './quick-fix';

/** Each one is compiled before it is offered. */
const MAX_FIXES = 4;
/** `$0` and `$-1` read the stack below their own rule, where a list's elements lie. */
const READS_BELOW = /[$@](?:<[^>\n]*>)?(?:0|-\d)/;

export function* findLeftRecursionFixes(analysis: Analysis, at: Span): Task<QuickFix[]> {
  if (!isCompiled(analysis)) return [];
  const { grammar, file, lowered } = analysis;
  const isMet = (span: Span | undefined) => span && meet(span, at);
  const lists = listsOf(analysis).filter(
    ({ nonterminals, loops }) =>
      isMet(grammar.symbols[nonterminals[0]].definition) ||
      loops.some((id) => isMet(grammar.productions[id].span)),
  );
  const fixes: QuickFix[] = [];
  let written: WrittenRules | undefined;
  for (const list of lists.slice(0, MAX_FIXES)) {
    const orders = leftRecursiveOrders(grammar, list);
    const [symbol] = list.nonterminals;
    if (!orders || isContested(analysis, symbol)) continue;
    yield;
    written ??= lowered.writtenRules?.();
    if (!written || changesMeaning(analysis, written, list)) continue;
    const { productions } = written;
    const edits = [...orders]
      .flatMap(([id, order]) => {
        const spans = productions.get(id)?.symbols ?? [];
        return spans.map((span, place) => replacement(span, textOf(file.text, spans[order[place]])));
      })
      .map((edit, index, all) =>
        all[index + 1]?.span.start === edit.span.end ? { ...edit, text: `${edit.text} ` } : edit,
      );
    const edited = yield* analyzeEdited(analysis, edits);
    const { name } = grammar.symbols[symbol];
    if (!isCompiled(edited) || edited.tables.conflicts.length > analysis.tables.conflicts.length) continue;
    const newSymbol = edited.grammar.symbols.findIndex((other) => other.name === name);
    if (!(yield* keepsToIntent(analysis, edited, { rules: [name] }))) continue;
    if (addsFault(analysis, edited) || isContested(edited, newSymbol)) continue;
    const title = `Make ${name} left-recursive, so that the stack stays flat`;
    fixes.push({ kind: 'quickfix', title, edits, diagnostics: [] });
  }
  return fixes;
}

/** Where a conflict or precedence has a say in a list, the parser's language is not the grammar's. */
function isContested({ tables }: CompiledAnalysis, symbol: SymbolId): boolean {
  const { shape, automaton } = tables;
  const isOwn = (production: number) => shape.lhs[production] === symbol;
  return keptDecisions(tables).some(
    ({ state }) =>
      group(automaton.reductions, state).some(isOwn) ||
      group(automaton.kernels, state).some((item) => isOwn(shape.itemProduction[item])),
  );
}

/** The list's own actions would run in the other order, and its default value would be another element's. */
function changesMeaning(
  { grammar, file, recovery, tables }: CompiledAnalysis,
  written: WrittenRules,
  list: RightRecursiveList,
): boolean {
  const [symbol] = list.nonterminals;
  const sourceOf = (span: Span | undefined) => (span ? textOf(file.text, span) : '');
  const isOwn = new Set([...list.loops, ...list.exits]);
  if ([...(recovery?.occurrences.keys() ?? [])].some((item) => isOwn.has(tables.shape.itemProduction[item])))
    return true;
  if (written.isValueRead?.(grammar.symbols[symbol].name)) return true;
  return [...written.productions].some(([id, { symbols, action }]) => {
    const { rhs, precedenceIsExplicit } = grammar.productions[id];
    if (isOwn.has(id)) {
      const hasCode = /[^\s{};]/.test(withoutComments(sourceOf(action)));
      return hasCode || precedenceIsExplicit || rhs.some((part) => grammar.symbols[part].role);
    }
    if (READS_BELOW.test(sourceOf(action))) return true;
    const place = rhs.indexOf(symbol);
    if (place < 0) return false;
    // Mid-rule actions stand among the symbols.
    const code = [...symbols.filter((_, at) => grammar.symbols[rhs[at]].role === 'midrule'), action]
      .map(sourceOf)
      .join();
    const { name, type } = grammar.symbols[symbol];
    const isPassedOn = place === 0 && !action && type !== undefined;
    const used = Array.from(code.matchAll(/\$(?:<[^>\n]*>)?\[?([\w.-]+)/g), ([, reference]) => reference);
    const isUsed = used.some(
      (reference) => reference.startsWith(name) || rhs[parseInt(reference) - 1] === symbol,
    );
    return isPassedOn || isUsed || symbols.some((span, at) => rhs[at] === symbol && sourceOf(span) !== name);
  });
}
