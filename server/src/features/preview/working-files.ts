import { basename } from 'node:path';
import {
  isCompiled,
  isRunnable,
  type Analysis,
  type CompiledAnalysis,
  type RunnableLexer,
} from '../../analysis/analysis';
import { obstacleOf, withPlace } from '../../analysis/obstacle';
import { pairUp, type Pair } from '../../analysis/pair/pair';
import { changedSpan } from '../../text/changed-span';
import type { SourceFile } from '../../text/source-file';
import { touches, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Project } from '../../workspace/project';
import type { Place, Problem, RuleRef } from './views';

interface Side<Kind> {
  readonly path: string;
  readonly now: Analysis | undefined;
  /** The last version that could run. */
  readonly working: Kind | undefined;
}

/** A previewed file and its partner, each as it last worked. */
export class WorkingFiles {
  grammar: Side<CompiledAnalysis> | undefined;
  lexer: Side<RunnableLexer> | undefined;
  pair: Pair | undefined;

  constructor(
    private readonly project: Project,
    private readonly path: string,
  ) {}

  /** Returns whether a file has changed. Nothing changes before its last step, so it may be dropped. */
  *refresh(): Task<boolean> {
    const { project, path } = this;
    const own = yield* project.analyze(path);
    const isLexer = (own && own.kind !== 'unknown' ? own.kind : project.files.kindOf(path)) === 'lexer';
    let partner = (yield* project.findPartners(path)).at(0)?.path;
    const last = (isLexer ? this.grammar : this.lexer)?.path;
    if (partner === undefined && last !== undefined) {
      // Half-typed text in either file can hide what made the two a pair.
      const other = yield* project.analyze(last);
      if (!own || !canRun(own) || (other && !canRun(other))) partner = last;
    }
    const grammar = yield* this.loadSide(isLexer ? partner : path, this.grammar, isCompiled);
    const lexer = yield* this.loadSide(isLexer ? path : partner, this.lexer, isRunnable);
    const pair = grammar?.working && lexer?.working && (yield* pairUp(grammar.working, lexer.working));
    const hasChanged = grammar?.now !== this.grammar?.now || lexer?.now !== this.lexer?.now;
    [this.grammar, this.lexer, this.pair] = [grammar, lexer, pair];
    return hasChanged;
  }

  problem(usesLexer: boolean): Problem | undefined {
    const broken = [this.grammar, usesLexer ? this.lexer : undefined].find(
      (side) => side && (!side.now || side.now !== side.working),
    );
    if (!broken) return undefined;
    const { path, now, working } = broken;
    const isStale = working !== undefined;
    const fault = now && (obstacleOf(now) ?? now.diagnostics.at(0));
    if (!now || !fault)
      return { message: `${basename(path)} ${now ? 'has no rules to run' : 'cannot be read'}.`, isStale };
    return {
      message: withPlace(now, fault),
      place: { path, range: now.file.lines.rangeOf(fault.span) },
      isStale,
    };
  }

  /** In the file as it is now, even when the rule is from an earlier version. */
  placeOf({ side, index }: RuleRef): Place | undefined {
    const { grammar, lexer } = this;
    const own = this[side];
    const span =
      side === 'grammar'
        ? grammar?.working?.grammar.productions[index]?.span
        : lexer?.working?.compiled.lexer.rules[index]?.span;
    if (!span || !own?.now || !own.working) return undefined;
    const moved = movedSpan(span, own.working.file, own.now.file);
    return { path: own.path, range: own.now.file.lines.rangeOf(moved) };
  }

  ruleAt({ path, range }: Place): RuleRef | undefined {
    const side = path === this.grammar?.path ? 'grammar' : path === this.lexer?.path ? 'lexer' : undefined;
    const own = side && this[side];
    if (!side || !own?.working || own.now !== own.working) return undefined;
    const { lines } = own.working.file;
    const offset = lines.offsetAt(range.start);
    const spans = ruleSpans(own.working);
    const isOnLine = (span: Span | undefined) => span && lines.lineAt(span.start) === range.start.line;
    // Failing a rule under the cursor, the one whose name or action it is in.
    const index = [
      spans.findIndex((span) => span && touches(span, offset)),
      spans.findLastIndex((span) => span && isOnLine(span) && span.start <= offset),
      spans.findIndex(isOnLine),
    ].find((found) => found >= 0);
    return index === undefined ? undefined : { side, index };
  }

  private *loadSide<Kind extends Analysis>(
    path: string | undefined,
    before: Side<Kind> | undefined,
    works: (now: Analysis) => now is Kind,
  ): Task<Side<Kind> | undefined> {
    if (path === undefined) return undefined;
    const now = yield* this.project.analyze(path);
    if (now && works(now)) return { path, now, working: now };
    return { path, now, working: before?.path === path ? before.working : undefined };
  }
}

function canRun(analysis: Analysis): boolean {
  return isCompiled(analysis) || isRunnable(analysis);
}

function ruleSpans(analysis: CompiledAnalysis | RunnableLexer): readonly (Span | undefined)[] {
  if (analysis.kind === 'lexer') return analysis.lowered.ruleSpans;
  const { grammar } = analysis;
  return grammar.productions.map(({ lhs, span }) => (grammar.symbols[lhs].role ? undefined : span));
}

/** Takes the two texts to differ in one stretch. */
function movedSpan({ start, end }: Span, { text: old }: SourceFile, { text }: SourceFile): Span {
  const same = changedSpan(old, text).start;
  const moved = (offset: number) =>
    offset <= same ? offset : Math.max(same, offset + text.length - old.length);
  return { start: moved(start), end: moved(end) };
}
