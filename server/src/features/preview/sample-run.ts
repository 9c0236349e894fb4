import type { LexerAnalysis } from '../../analysis/analysis';
import { parseSample, type SampleParse } from '../../analysis/parse/parse-sample';
import type { Language } from '../../analysis/parse/sample-reader';
import { stepThrough, type Stepper } from '../../analysis/parse/stepper';
import type { ColumnUnit } from '../../text/column-units';
import { Columns } from '../../text/columns';
import { isFailure, type Failure } from '../../text/failure';
import { LineIndex } from '../../text/line-index';
import { Latest } from '../../text/shared-task';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { viewParses } from './compare-trees';
import { glimpse } from './glimpse';
import { NodeViews } from './node-views';
import { Outline, type Folds } from './outline';
import { viewStep } from './step-view';
import { TokenList } from './token-list';
import type * as View from './views';

const MAX_ERRORS = 100;
const MAX_ROWS = 1000;
const MAX_MODES = 6;

export interface Parsed {
  readonly language: Language;
  readonly parse: SampleParse;
  readonly outline: Outline;
  readonly views: NodeViews;
}

/** One version of a sample, lexed and parsed by one version of the files. */
export class SampleRun {
  /** Missing when nothing could split the sample. */
  tokens: TokenList | undefined;
  reader: View.Summary['reader'];
  parsed: Parsed | undefined;
  failure: Failure | undefined;
  private readonly lines: LineIndex;
  private readonly stepper = new Latest<Stepper | Failure>();
  private readonly page = new Latest<View.ParsesView>();

  private constructor(
    readonly text: string,
    readonly lexer: LexerAnalysis | undefined,
  ) {
    this.lines = new LineIndex(text);
  }

  static *create(
    text: string,
    language: Language | Failure | undefined,
    lexer: LexerAnalysis | undefined,
    folds: Folds,
  ): Task<SampleRun> {
    const run = new SampleRun(text, lexer);
    if (isFailure(language)) return Object.assign(run, { failure: language });
    const result = language && (yield* parseSample(language, text, { maxTrees: 1 }));
    const parse = isFailure(result) ? undefined : result;
    const grammar = language?.grammar.grammar;
    run.failure = isFailure(result) ? result : undefined;
    if (parse && grammar && parse.tokens.source !== 'lexer') {
      run.reader = parse.tokens.source === 'default-scanner' ? 'default' : parse.tokens.source;
      run.tokens = yield* TokenList.listTerminals(grammar, parse.tokens);
    } else if (lexer) {
      run.reader = 'lexer';
      run.tokens = yield* TokenList.lex(lexer, text, parse?.tokens, language?.pair);
    }
    if (language && parse && grammar && run.tokens) {
      const outline = new Outline(parse.tree, parse.legend, folds);
      run.parsed = { language, parse, outline, views: new NodeViews(grammar, text, run.tokens) };
    }
    return run;
  }

  parseSummary(unit: ColumnUnit): View.ParseSummary | undefined {
    if (!this.parsed) return undefined;
    const { accepted, maxStackDepth, errors, guesses } = this.parsed.parse;
    const columns = new Columns(this.text, this.lines, unit);
    const shown = errors.slice(0, MAX_ERRORS).map(({ span, message, apart, cause, repair }) => ({
      ...span,
      message: apart?.message ?? message,
      expected: apart?.expected ?? [],
      position: columns.label(span.start),
      ...(cause?.rule && { culprit: { rule: cause.rule, isConflict: cause.kind === 'conflict' } }),
      ...(repair?.edits.length && { repair: { edits: repair.edits, sentence: repair.sentence } }),
    }));
    return {
      accepted,
      maxStackDepth,
      errorCount: errors.length,
      errors: shown,
      ...(guesses.length > 0 && {
        guesses: guesses.map(({ rule, message, comment }) => ({ rule, message, comment })),
      }),
    };
  }

  paint(spans: readonly Span[], marked: View.RuleRef | undefined): View.Paint {
    const { tokens } = this;
    if (!tokens) return { tokens: [], marks: [] };
    const visible = [...new Set(spans.flatMap((span) => [...tokens.within(span)]))];
    const painted = (token: number) => tokens.painted(token);
    const marks =
      marked?.side === 'grammar'
        ? spans.flatMap((span) => this.textsOf(marked.index, span))
        : visible.filter((token) => tokens.rule(token) === marked?.index).map(painted);
    return { tokens: visible.map(painted), marks };
  }

  tokenRows(range: View.RowRange, hidesSkipped: boolean, unit: ColumnUnit): View.Rows<View.TokenRow> {
    const { tokens, text } = this;
    if (!tokens) return { total: 0, first: 0, rows: [] };
    const columns = new Columns(text, this.lines, unit);
    return rowsOf(range, tokens.rowCount(hidesSkipped), (row) => {
      const token = tokens.tokenOfRow(row, hidesSkipped) ?? 0;
      const painted = tokens.painted(token);
      const [position, modes] = [columns.label(painted.start), this.modesOf(token)];
      return { ...painted, text: glimpse(text, painted), position, modes, rule: tokens.ruleRef(token) };
    });
  }

  treeRows(range: View.RowRange): View.Rows<View.TreeRow> {
    if (!this.parsed) return { total: 0, first: 0, rows: [] };
    const { outline, views } = this.parsed;
    return rowsOf(range, outline.nodes.length, (row) => {
      const node = outline.nodes[row];
      return { ...views.view(outline.tree, node), depth: outline.depths[node], isOpen: outline.isOpen(node) };
    });
  }

  *step(index: number, choices: readonly View.Choice[]): Task<View.StepView | undefined> {
    const { parsed, text } = this;
    if (!parsed) return undefined;
    const stepper = yield* this.stepper.of([JSON.stringify(choices)], () =>
      stepThrough(parsed.language, text, choices),
    );
    return isFailure(stepper) ? undefined : yield* viewStep(stepper, index, parsed.views);
  }

  *listParses(range: View.RowRange): Task<View.ParsesView | undefined> {
    const { parsed, text } = this;
    if (!parsed) return undefined;
    return yield* this.page.of([range.first, range.count], () =>
      viewParses(parsed.language, text, parsed.views, range),
    );
  }

  /** The outermost nodes of a production, cut to a span. */
  private textsOf(production: number, { start, end }: Span): Span[] {
    const tree = this.parsed?.outline.tree;
    const spans: Span[] = [];
    for (let node = 0; tree && node < tree.after.length && tree.start[node] <= end;) {
      const isMarked = tree.production[node] === production && tree.end[node] >= start;
      if (isMarked)
        spans.push({ start: Math.max(start, tree.start[node]), end: Math.min(end, tree.end[node]) });
      node = isMarked || tree.end[node] < start ? tree.after[node] : node + 1;
    }
    return spans;
  }

  private modesOf(token: number): string {
    const names: string[] = [];
    let frame = this.tokens?.origin(token)?.frame;
    for (; frame && names.length < MAX_MODES; frame = frame.below)
      names.unshift(this.lexer?.compiled.lexer.modes[frame.mode].name ?? '');
    return (frame ? ['…', ...names] : names).join(' › ');
  }
}

function rowsOf<Row>(
  { first, count }: View.RowRange,
  total: number,
  rowAt: (row: number) => Row,
): View.Rows<Row> {
  const length = Math.max(0, Math.min(count, total - first, MAX_ROWS));
  return { total, first, rows: Array.from({ length }, (_, at) => rowAt(first + at)) };
}
