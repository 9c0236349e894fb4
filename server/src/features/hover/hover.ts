import type { Analysis, GrammarAnalysis, LexerAnalysis } from '../../analysis/analysis';
import type { Listed } from '../../analysis/diagnostics/conflicts';
import type { Pair } from '../../analysis/pair/pair';
import type { Help } from '../../dialects/editing';
import { code, DIVIDER, paragraph, type Hover } from '../../text/rich-text';
import type { Task } from '../../text/task';
import type { Project } from '../../workspace/project';
import { addCosts } from './cost-hover';
import { hoverInGrammar } from './grammar-hover';
import { canHoverEarly } from './hover-while-compiling';
import { referenceHover } from './reference-hover';

/** The hover in an open file. It waits for a grammar's tables only where they may matter. */
export function* hoverInProject(
  project: Project,
  path: string,
  offset: number,
  listed?: Listed,
): Task<Hover | undefined> {
  const version = project.version(path);
  if (!version) return undefined;
  const model = yield* version.model();
  const isEarly =
    version.lastCompiled?.version !== version && canHoverEarly(model, version.lastCompiled, offset);
  const analysis = isEarly ? model : yield* version.analysis();
  const hasConflicts = analysis.kind === 'grammar' && analysis.causes.length > 0;
  const partners = hasConflicts ? yield* project.findPartners(path) : [];
  return yield* hover(analysis, offset, partners.at(0)?.pair, listed);
}

/** `pair` spells the examples of a grammar's conflicts. */
export function* hover(
  analysis: Analysis,
  offset: number,
  pair?: Pair,
  listed?: Listed,
): Task<Hover | undefined> {
  if (analysis.kind === 'unknown') return undefined;
  function* hoverFromAutomata(of: GrammarAnalysis | LexerAnalysis): Task<Hover | undefined> {
    const task =
      of.kind === 'grammar'
        ? hoverInGrammar(of, offset, pair, listed)
        : of.lowered.hover?.(of.compiled, offset);
    return yield* addCosts(of, task && (yield* task));
  }
  // A symbol is no reference and no directive, and finding those would index the whole file.
  const isOnSymbol =
    analysis.kind === 'grammar' &&
    analysis.mentions.some(({ span }) => span.start <= offset && offset < span.end);
  if (isOnSymbol) return yield* hoverFromAutomata(analysis);
  const index = yield* analysis.version.index();
  return (
    referenceHover(analysis.file.text, index, offset) ??
    withHelp(index.helpAt(offset), yield* hoverFromAutomata(analysis))
  );
}

/** What the directive, `%define` variable or option under the cursor does, above what else is said of that place. */
function withHelp(help: Help | undefined, other: Hover | undefined): Hover | undefined {
  if (!help) return other;
  const { start, end, title, summary } = help;
  return {
    span: { start, end },
    content: [paragraph(code(title)), paragraph(summary), ...(other ? [DIVIDER, ...other.content] : [])],
  };
}
