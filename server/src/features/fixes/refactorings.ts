import { isCompiled, type Analysis, type CompiledAnalysis } from '../../analysis/analysis';
import { isConflictDiagnostic } from '../../analysis/diagnostics/of-causes';
import { derived } from '../../collections/memo';
import type { ExtractionPlan } from '../../dialects/grammar-editor';
import type { SymbolId } from '../../grammar/grammar';
import { failure, isFailure } from '../../text/failure';
import { touches, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { addedErrors } from './added-faults';
import { pastFixLimit } from './budget';
import { choicesOf, PAIRS_PER_PAUSE, type Choices } from './choices';
import { expectationsInStep } from './expectations';
import { fixContextOf, type Candidate, type FixContext } from './fix-context';
import { inlining } from './inline';
import { refused, withConflictChange, type QuickFix } from './quick-fix';

type Kind = Exclude<QuickFix['kind'], 'quickfix'>;

const refactoringsOf = derived<FixContext, [], Map<string, QuickFix>>(() => new Map());

/** Extracting the selected symbols, and inlining the nonterminal at the cursor. One that cannot be done says why. */
export function* refactoringsAt(analysis: Analysis, span: Span): Task<QuickFix[]> {
  if (!isCompiled(analysis)) return [];
  const { grammar, mentions } = analysis;
  const symbol = mentions.find(
    (mention) => touches(mention.span, span.start) && touches(mention.span, span.end),
  )?.symbol;
  const isNonterminal =
    symbol !== undefined && symbol > grammar.terminalCount && !grammar.symbols[symbol].role;
  if (!isNonterminal && span.start === span.end) return [];
  const context = yield* fixContextOf(analysis);
  if (!context) return [];
  const results = refactoringsOf(context);

  const selected = span.start < span.end ? context.editor.selected(span) : undefined;
  const jobs = new Map<string, () => Task<QuickFix>>();
  if (selected) jobs.set(JSON.stringify(selected), () => extraction(context, selected));
  if (isNonterminal) jobs.set(String(symbol), () => inline(context, symbol));
  const fixes: QuickFix[] = [];
  for (const [key, job] of jobs) {
    const fix = results.get(key) ?? (yield* job());
    results.set(key, fix);
    fixes.push(fix);
  }
  return fixes;
}

function* inline(context: FixContext, symbol: SymbolId): Task<QuickFix> {
  const title = `Inline ${context.grammar.symbols[symbol].name}`;
  const candidate = inlining(context, [symbol]);
  if (isFailure(candidate)) return refused('refactor.inline', title, candidate);
  return yield* tried(context, 'refactor.inline', candidate, () => candidate.origins);
}

function* extraction(context: FixContext, selected: Omit<ExtractionPlan, 'name'>): Task<QuickFix> {
  const { grammar, editor, analysis } = context;
  const { production, from, to, takesAction } = selected;
  const { lhs, rhs, precedenceSymbol, precedenceIsExplicit } = grammar.productions[production];
  const name = freshName(analysis.file.text, grammar.symbols[lhs].name);
  const title = `Extract into ${name}`;
  const symbols = rhs.slice(from, to);
  const edits = symbols.some((symbol) => grammar.symbols[symbol].role === 'error')
    ? failure('The parser would recover from errors differently.')
    : editor.extract({ ...selected, name });
  if (isFailure(edits)) return refused('refactor.extract', title, edits);

  const lender = precedenceSymbol === undefined ? undefined : grammar.symbols[precedenceSymbol];
  const losesPrecedence =
    lender?.precedence &&
    !precedenceIsExplicit &&
    !takesAction &&
    symbols.some((symbol) => symbol === precedenceSymbol);
  const mark = losesPrecedence ? editor.setRulePrecedence(production, lender.name) : [];
  if (!mark) return refused('refactor.extract', title, failure('The rule would lose its precedence.'));
  const originsIn = ({ grammar: { productions, symbols } }: CompiledAnalysis) => {
    const added = productions.findIndex((each) => symbols[each.lhs].name === name);
    return productions.map((_, id) => (id === added ? production : id < added ? id : id - 1));
  };
  return yield* tried(context, 'refactor.extract', { title, edits: [...mark, ...edits] }, originsIn);
}

function freshName(text: string, host: string): string {
  const stem = /^[A-Z].*[a-z]|[a-z][A-Z]/.test(host) && !host.includes('_') ? `${host}Part` : `${host}_part`;
  let name = stem;
  for (let number = 2; text.includes(name); number++) name = stem + number;
  return name;
}

/** Compiles the result, to tell what becomes of the conflicts and to be sure that nothing else breaks. */
function* tried(
  context: FixContext,
  kind: Kind,
  { title, edits }: Candidate,
  originsIn: (edited: CompiledAnalysis) => Candidate['origins'],
): Task<QuickFix> {
  const pastLimit = pastFixLimit(context.analysis);
  if (pastLimit) return refused(kind, title, pastLimit);
  const edited = yield* context.compile(edits);
  if (!edited) return refused(kind, title, failure('The grammar would have an error.'));
  const error = addedErrors(context.analysis, edited).find(
    (found) => !isConflictDiagnostic(found) && found.code !== 'expect-mismatch',
  );
  if (error) return refused(kind, title, failure(`It would bring an error. ${error.message}`));
  const origins = originsIn(edited);
  if (yield* reversesChoice(yield* choicesOf(context.analysis), yield* choicesOf(edited, origins)))
    return refused(
      kind,
      title,
      failure('Precedence would choose another parse, and no conflict would show it.'),
    );
  const [before, after] = [context.tables.conflicts.length, edited.tables.conflicts.length];
  return {
    kind,
    title: before === after ? title : withConflictChange(title, before, after),
    edits: [...edits, ...expectationsInStep(context, edited, origins)],
    diagnostics: [],
  };
}

function* reversesChoice(before: Choices, after: Choices): Task<boolean> {
  let count = 0;
  for (const [key, outcomes] of after) {
    if (++count % PAIRS_PER_PAUSE === 0) yield;
    const earlier = before.get(key);
    if (!earlier || earlier.has('conflict')) continue;
    if ([...outcomes].some((outcome) => outcome !== 'conflict' && !earlier.has(outcome))) return true;
  }
  return false;
}
