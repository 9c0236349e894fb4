import { isCompiled, type Analysis, type CompiledAnalysis } from '../../analysis/analysis';
import { isConflictDiagnostic } from '../../analysis/diagnostics/conflicts';
import { derived, remembered } from '../../collections/memo';
import type { ExtractionPlan } from '../../dialects/grammar-editor';
import type { SymbolId } from '../../grammar/grammar';
import { failure, isFailure, type Failure } from '../../text/failure';
import { SharedTask } from '../../text/shared-task';
import { touches, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { pastFixLimit } from './budget';
import { areSameChoices, listChoices, reversesChoice } from './choices';
import { addedErrors, analyzeEdited } from './edited';
import { expectationsInStep } from './expectations';
import { getFixContext, type Candidate, type FixContext } from './fix-context';
import { freshRuleName } from './fresh-names';
import { planInlining } from './inline';
import { keepsToIntent } from './intent';
import { refused, withConflictChange, type QuickFix } from './quick-fix';
import type { Improvement } from './trial';

type Change = Pick<Improvement, 'edits' | 'conflictCount'> & Pick<QuickFix, 'effect'>;

const refactoringsOf = derived<FixContext, [], Map<string, SharedTask<Change | Failure>>>(() => new Map());

/** Extracting the selected symbols, and inlining the nonterminal at the cursor. One that cannot be done says why. */
export function* findRefactorings(analysis: Analysis, span: Span): Task<QuickFix[]> {
  if (!isCompiled(analysis)) return [];
  const { grammar, tables, mentions } = analysis;
  const symbol = mentions.find(
    (mention) => touches(mention.span, span.start) && touches(mention.span, span.end),
  )?.symbol;
  const isNonterminal =
    symbol !== undefined && symbol > grammar.terminalCount && !grammar.symbols[symbol].role;
  if (!isNonterminal && span.start === span.end) return [];
  const context = yield* getFixContext(analysis);
  if (!context) return [];
  const fixes: QuickFix[] = [];
  const known = refactoringsOf(context);
  function* offer(kind: QuickFix['kind'], key: string, title: string, start: () => Task<Change | Failure>) {
    const change = yield* remembered(known, key, () => new SharedTask(start)).run();
    if (isFailure(change)) return fixes.push(refused(kind, title, change));
    const [before, after] = [tables.conflicts.length, change.conflictCount];
    const fullTitle = before === after ? title : withConflictChange(title, before, after);
    return fixes.push({
      kind,
      title: fullTitle,
      effect: change.effect,
      edits: change.edits,
      diagnostics: [],
    });
  }
  const selected = span.start < span.end && context.editor.selected(span);
  if (selected && isFailure(selected))
    fixes.push(refused('refactor.extract', 'Extract into a new rule', selected));
  else if (selected) {
    const host = grammar.symbols[grammar.productions[selected.production].lhs];
    const plan = { ...selected, name: freshRuleName(analysis.file.text, host.name) };
    yield* offer('refactor.extract', JSON.stringify(plan), `Extract into ${plan.name}`, () =>
      extract(context, plan),
    );
  }
  if (isNonterminal) {
    const title = `Inline ${grammar.symbols[symbol].name}`;
    yield* offer('refactor.inline', title, title, () => inline(context, symbol));
  }
  return fixes;
}

function* inline(context: FixContext, symbol: SymbolId): Task<Change | Failure> {
  const candidate = planInlining(context, [symbol]);
  return isFailure(candidate) ? candidate : yield* tryEdits(context, candidate, () => candidate.origins);
}

function* extract(context: FixContext, plan: ExtractionPlan): Task<Change | Failure> {
  const { grammar, editor } = context;
  const { production, from, to, takesAction, name } = plan;
  const { lhs, rhs, precedenceSymbol, precedenceIsExplicit } = grammar.productions[production];
  const symbols = rhs.slice(from, to);
  const edits = symbols.some((symbol) => grammar.symbols[symbol].role === 'error')
    ? failure('The parser would recover from errors differently.')
    : editor.extract(plan);
  if (isFailure(edits)) return edits;

  const lender = precedenceSymbol === undefined ? undefined : grammar.symbols[precedenceSymbol];
  const losesPrecedence =
    lender?.precedence &&
    !precedenceIsExplicit &&
    !takesAction &&
    symbols.some((symbol) => symbol === precedenceSymbol);
  const mark = losesPrecedence ? editor.setRulePrecedence(production, lender.name) : [];
  if (!mark) return failure('The rule would lose its precedence.');
  const originsIn = ({ grammar: { productions, symbols } }: CompiledAnalysis) => {
    const added = productions.findIndex((each) => symbols[each.lhs].name === name);
    return productions.map((_, id) => (id === added ? production : id < added ? id : id - 1));
  };
  const intent = { declarations: [name], rules: [name, grammar.symbols[lhs].name] };
  return yield* tryEdits(context, { edits: [...mark, ...edits], intent }, originsIn);
}

/** Compiles the result, to tell what becomes of the conflicts and to be sure that nothing else breaks. */
function* tryEdits(
  context: FixContext,
  { edits, intent = {} }: Pick<Candidate, 'edits' | 'intent'>,
  originsIn: (edited: CompiledAnalysis) => Candidate['origins'],
): Task<Change | Failure> {
  const pastLimit = pastFixLimit(context.analysis);
  if (pastLimit) return pastLimit;
  const edited = yield* analyzeEdited(context.analysis, edits);
  if (!isCompiled(edited)) return failure('The grammar would have an error.');
  const error = addedErrors(context.analysis, edited).find(
    (found) => !isConflictDiagnostic(found) && found.code !== 'expect-mismatch',
  );
  if (error) return failure(`It would bring an error. ${error.message}`);
  if (!(yield* keepsToIntent(context.analysis, edited, intent)))
    return failure('It would change more of the grammar than the rules that it is about.');
  const origins = originsIn(edited);
  const [before, after] = [yield* listChoices(context.analysis), yield* listChoices(edited, origins)];
  if (yield* reversesChoice(before, after))
    return failure('Precedence would choose another parse, and no conflict would show it.');
  const allEdits = [...edits, ...expectationsInStep(context, edited, origins)];
  const effect = (yield* areSameChoices(before, after)) ? undefined : 'some inputs may parse differently';
  return { edits: allEdits, conflictCount: edited.tables.conflicts.length, effect };
}
