import { basename } from 'node:path';
import { touches, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Analysis } from '../../analysis/analysis';
import type { GrammarAnalysis } from '../../analysis/grammar-analysis';
import type { LexerAnalysis } from '../../analysis/lexer-analysis';
import { pairOf, type Pair } from '../../analysis/pair/pair';
import { analyzing, checking } from '../../workspace/in-slices';
import type { Project } from '../../workspace/project';
import type { SourceFile } from '../../text/source-file';
import type { Place, Problem, RuleRef } from './views';

interface Side<Kind> {
  readonly path: string;
  readonly now: Analysis | undefined;
  /** The last version that could run. */
  readonly working: Kind | undefined;
}

/** A previewed file and its partner, each as it last worked. */
export class WorkingFiles {
  grammar: Side<GrammarAnalysis> | undefined;
  lexer: Side<LexerAnalysis> | undefined;
  pair: Pair | undefined;

  constructor(
    private readonly project: Project,
    private readonly path: string,
  ) {}

  /** Returns whether a file has changed. Nothing changes before its last step, so it may be dropped. */
  *refreshing(): Task<boolean> {
    const { project, path } = this;
    const checked = yield* checking(project, path);
    for (const other of [checked?.partners.at(0), this.grammar, this.lexer])
      if (other) yield* analyzing(project, other.path);
    const before = [this.grammar?.now, this.lexer?.now];
    const isLexer =
      checked && checked.analysis.kind !== 'unknown'
        ? checked.analysis.kind === 'lexer'
        : project.files.kindOf(path) === 'lexer';
    // Half-typed text can hide what made the two a pair.
    const lastPartner =
      checked && canRun(checked.analysis) ? undefined : (isLexer ? this.grammar : this.lexer)?.path;
    const partner = checked?.partners.at(0)?.path ?? lastPartner ?? this.brokenPartner(isLexer);
    this.grammar = this.sideOf(isLexer ? partner : path, this.grammar, (now) =>
      now.kind === 'grammar' ? now : undefined,
    );
    this.lexer = this.sideOf(isLexer ? path : partner, this.lexer, (now) =>
      now.kind === 'lexer' ? now : undefined,
    );
    const [grammar, lexer] = [this.grammar?.working, this.lexer?.working];
    if (this.pair?.grammar !== grammar || this.pair?.lexer !== lexer)
      this.pair = grammar && lexer && pairOf(grammar, lexer);
    return before[0] !== this.grammar?.now || before[1] !== this.lexer?.now;
  }

  problem(usesLexer: boolean): Problem | undefined {
    const broken = [this.grammar, usesLexer ? this.lexer : undefined].find(
      (side) => side && (!side.now || side.now !== side.working),
    );
    if (!broken) return undefined;
    const { path, now, working } = broken;
    const isStale = working !== undefined;
    const fault =
      now?.diagnostics.find(({ severity }) => severity === 'error') ??
      now?.diagnostics.find(({ code }) => code === 'limit-exceeded') ??
      now?.diagnostics.at(0);
    if (!now || !fault)
      return { message: `${basename(path)} ${now ? 'has no rules to run' : 'cannot be read'}.`, isStale };
    const range = now.file.lines.rangeOf(fault.span);
    return {
      message: `${basename(path)}:${range.start.line + 1}: ${fault.message}`,
      place: { path, range },
      isStale,
    };
  }

  /** In the file as it is now, even when the rule is from an earlier version. */
  placeOf({ side, index }: RuleRef): Place | undefined {
    const { grammar, lexer } = this;
    const own = this[side];
    const span =
      side === 'grammar'
        ? grammar?.working?.grammar?.productions[index]?.span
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

  private brokenPartner(isLexer: boolean): string | undefined {
    const path = (isLexer ? this.grammar : this.lexer)?.path;
    const now = path === undefined ? undefined : this.project.analysis(path);
    return now && !canRun(now) ? path : undefined;
  }

  private sideOf<Kind>(
    path: string | undefined,
    before: Side<Kind> | undefined,
    narrow: (now: Analysis) => Kind | undefined,
  ): Side<Kind> | undefined {
    if (path === undefined) return undefined;
    const now = this.project.analysis(path);
    const working = now && canRun(now) ? narrow(now) : undefined;
    return { path, now, working: working ?? (before?.path === path ? before.working : undefined) };
  }
}

function canRun(analysis: Analysis): boolean {
  return (
    analysis.kind !== 'unknown' &&
    (analysis.kind === 'grammar' ? analysis.tables : analysis.dfas) !== undefined
  );
}

function ruleSpans(analysis: GrammarAnalysis | LexerAnalysis): readonly (Span | undefined)[] {
  if (analysis.kind === 'lexer')
    return analysis.dialect === 'legs' ? analysis.legs.definitions : analysis.flex.syntax.rules;
  const { grammar } = analysis;
  return grammar?.productions.map(({ lhs, span }) => (grammar.symbols[lhs].role ? undefined : span)) ?? [];
}

/** Takes the two texts to differ in one stretch. */
function movedSpan({ start, end }: Span, { text: old }: SourceFile, { text }: SourceFile): Span {
  if (old === text) return { start, end };
  let same = 0;
  while (same < old.length && old[same] === text[same]) same++;
  const moved = (offset: number) =>
    offset <= same ? offset : Math.max(same, offset + text.length - old.length);
  return { start: moved(start), end: moved(end) };
}
