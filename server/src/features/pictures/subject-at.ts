import type { Analysis, GrammarAnalysis, LexerAnalysis } from '../../analysis/analysis';
import { declaresTokens } from '../../dialects/dialect';
import type { Production } from '../../grammar/grammar';
import { findAt, touches } from '../../text/span';
import { keptStates } from './kept-states';
import { subjectOfRule, writtenRules } from './lexer-rules';
import type { Subject, View } from './subject';

/** What a view shows with the cursor at `offset`. Undefined where the cursor is at nothing of its kind. */
export function subjectAt(analysis: Analysis, view: View, offset: number): Subject | undefined {
  if (analysis.kind === 'unknown') return undefined;
  if (analysis.kind === 'lexer') return lexerSubjectAt(analysis, view, offset);
  const { grammar } = analysis;
  const production = productionAt(analysis, offset);
  if (!grammar || production === undefined) return undefined;
  if (view === 'railroad') return { view, name: grammar.symbols[grammar.productions[production].lhs].name };
  const state = stateAt(analysis, production, offset);
  return state === undefined ? undefined : { view, states: [state] };
}

/** What a view shows until the cursor points at something. */
export function firstSubject(analysis: Analysis, view: View): Subject {
  if (analysis.kind === 'lexer' && (view === 'token' || view === 'railroad')) {
    const rule = writtenRules(analysis.compiled.lexer).at(0);
    if (rule !== undefined) return subjectOfRule(analysis.compiled.lexer, rule, view);
  }
  if (analysis.kind !== 'grammar' || view !== 'railroad' || !analysis.grammar) return { view };
  const { symbols, productions } = analysis.grammar;
  const start = productions[0].rhs.find((symbol) => symbol > productions[0].lhs);
  return { view, name: start === undefined ? undefined : symbols[start].name };
}

/** The production that the cursor is in or after, or the first of the rule whose name it is at. */
function productionAt({ grammar, mentions, file }: GrammarAnalysis, offset: number): number | undefined {
  if (!grammar) return undefined;
  const { productions, symbols } = grammar;
  const written = [...productions.keys()].filter((id) => !symbols[productions[id].lhs].role);
  const spanOf = (id: number) => productions[id].span;
  const named = mentions.find(({ span, role }) => role !== 'use' && touches(span, offset));
  const ofName = written.filter((id) => productions[id].lhs === named?.symbol);
  if (ofName.length > 0) return ofName.find((id) => spanOf(id).end >= offset) ?? ofName[0];
  const line = file.lines.lineSpan(file.lines.lineAt(offset));
  const before = written.findLast((id) => spanOf(id).start <= offset);
  if (before !== undefined && spanOf(before).end >= line.start) return before;
  return written.find((id) => touches(line, spanOf(id).start)) ?? before;
}

/** The production's first conflict, or else the first state that has its dot where the cursor is. */
function stateAt(analysis: GrammarAnalysis, production: number, offset: number): number | undefined {
  const { grammar, tables, causes } = analysis;
  if (!grammar || !tables) return undefined;
  const conflict = causes.find((cause) => cause.production === production)?.conflicts[0];
  if (conflict) return tables.stateNumbers[conflict.state];
  const item = tables.shape.firstItem[production] + dotAt(analysis, grammar.productions[production], offset);
  const kept = keptStates(tables);
  const number = kept.ids.findIndex((state) => kept.items(state).includes(item));
  return number < 0 ? undefined : number;
}

/** After the symbol that the cursor is in. An item with its dot at the start belongs to no one state. */
function dotAt({ mentions }: GrammarAnalysis, { rhs, span }: Production, offset: number): number {
  let dot = 0;
  for (const { symbol, span: mentioned } of mentions) {
    if (mentioned.start >= span.start && mentioned.start <= Math.min(offset, span.end))
      dot = Math.max(dot, rhs.indexOf(symbol, dot) + 1);
  }
  return Math.min(Math.max(dot, 1), rhs.length);
}

function lexerSubjectAt(analysis: LexerAnalysis, view: View, offset: number): Subject | undefined {
  const { lexer } = analysis.compiled;
  const { references, ruleSpans } = analysis.lowered;
  const reference = findAt(references, offset);
  const { lines } = analysis.file;
  const line = lines.lineSpan(lines.lineAt(offset));
  const rule =
    reference?.kind === 'token'
      ? reference.index
      : ruleSpans.findIndex(({ start, end }) => start <= line.end && end > line.start);
  if (view === 'token' || view === 'railroad')
    return writtenRules(lexer).includes(rule) ? subjectOfRule(lexer, rule, view) : undefined;

  const holders = lexer.modes.filter(({ rules, endRule }) => rules.includes(rule) || endRule === rule);
  const mode =
    reference?.kind === 'mode'
      ? lexer.modes[reference.index]
      : ((declaresTokens(analysis.dialect)
          ? lexer.modes.find(({ span }) => touches(line, span.start))
          : undefined) ??
        holders.find((holder) => holder === lexer.modes[lexer.startMode]) ??
        holders.at(0));
  return mode && { view, name: mode.name };
}
