import { basename } from 'node:path';
import type { GrammarAnalysis } from '../../analysis/analysis';
import type { PrintedTokens } from '../../analysis/parse/printed-tokens';
import { sizeFailure, type Language } from '../../analysis/parse/sample-reader';
import { startAt, startSymbolOf } from '../../analysis/parse/start-symbol';
import type { LoadGrammar } from '../../analysis/textmate/engine';
import { STANDARD_SCOPES } from '../../emit/textmate/standard-scopes';
import { isFailure, type Failure } from '../../text/failure';
import { DEFAULT_LIMITS } from '../../text/limits';
import { Latest } from '../../text/shared-task';
import type { Task } from '../../text/task';
import type { Project } from '../../workspace/project';
import { findFirstSample } from './first-sample';
import { Highlighter } from './highlighter';
import { lexerSample } from './lexer-sample';
import { Folds } from './outline';
import { ruleAtCursor } from './rule-at-cursor';
import { SampleRun } from './sample-run';
import { findScopeEdits } from './scope-edits';
import { select } from './selection';
import { spell } from './spell';
import type { PreviewQueries, SampleEdit, SampleText, Summary } from './views';
import { WorkingFiles } from './working-files';

export type Change = 'setSample' | 'editSample';
export type Question = Exclude<keyof PreviewQueries, Change>;
export type ArgumentOf<Query extends keyof PreviewQueries> = Parameters<PreviewQueries[Query]>[0];

export type Answers = {
  readonly [Asked in Question]: (argument: ArgumentOf<Asked>) => Task<ReturnType<PreviewQueries[Asked]>>;
};

/** A sample that is run through one grammar or lexer and its partner. It is run again when next asked after a change. */
export class Preview implements Pick<PreviewQueries, Change> {
  readonly files: WorkingFiles;
  /** The project's lexer command. The front end runs it on `commandInput`, and sets what came of that. */
  command: (Summary['command'] & { readonly printed?: PrintedTokens }) | undefined;
  private readonly highlighter: Highlighter;
  private sample: SampleText = { text: '', ignoresLexer: false };
  private folds = new Folds();
  private readonly run = new Latest<SampleRun>();
  private readonly started = new Latest<GrammarAnalysis | Failure>();
  /** Its tables may hold for the next version too. */
  private lastStarted: GrammarAnalysis | undefined;

  /** A preview has no files until they are refreshed. */
  constructor(project: Project, path: string, loadGrammar: LoadGrammar) {
    this.highlighter = new Highlighter(loadGrammar);
    this.files = new WorkingFiles(project, path);
  }

  dispose(): void {
    this.highlighter.dispose();
  }

  setSample(sample: SampleText): null {
    if (sample.text !== this.sample.text) this.folds = new Folds();
    this.sample = sample;
    return null;
  }

  editSample(edits: readonly SampleEdit[]): null {
    let { text } = this.sample;
    for (const edit of edits) {
      text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
      this.folds.follow(edit);
    }
    this.sample = { ...this.sample, text };
    return null;
  }

  commandInput(): { readonly grammar: Language['grammar']; readonly text: string } | undefined {
    const grammar = this.files.grammar?.working;
    return grammar && this.usesLexer ? { grammar, text: this.sample.text } : undefined;
  }

  /** Drop a task when the sample or a file changes. Asking again goes on with whatever work still holds. */
  readonly answers: Answers = {
    firstSample: (from) => this.chooseFirstSample(from?.start),
    spell: (terminals) => this.spell(terminals),
    summary: ({ columns }) =>
      this.readRun((run) => ({ ...this.summary(run), parse: run.parseSummary(columns) })),
    paint: ({ spans, marked }) => this.readRun((run) => run.paint(spans, marked)),
    tokenRows: (view) => this.readRun((run) => run.tokenRows(view, view.hidesSkipped, view.columns)),
    treeRows: (range) => this.readRun((run) => run.treeRows(range)),
    fold: ({ row, isOpen }) =>
      this.readRun(({ parsed }) => {
        const outline = parsed?.outline;
        if (row === 'all') outline?.setAllOpen(isOpen);
        else if (outline && row < outline.nodes.length) outline.setOpen(outline.nodes[row], isOpen);
        return null;
      }),
    select: ({ target, hidesSkipped }) =>
      this.readRun((run) => {
        const selection = select(run, target, hidesSkipped);
        const place = selection?.rule && this.files.placeOf(selection.rule);
        const ruleLabel = place && `${basename(place.path)}:${place.range.start.line + 1}`;
        return selection ? { ...selection, ruleLabel } : null;
      }),
    step: ({ step, choices }) => this.continueRun((run) => run.step(step, choices)),
    parses: (range) => this.continueRun((run) => run.listParses(range)),
    highlighting: ({ spans }) => {
      const lexer = this.files.lexer?.working;
      return lexer
        ? this.highlighter.view(lexer, this.sample.text, spans, this.files.pair)
        : resolveNow(null);
    },
    standardScopes: () => resolveNow(STANDARD_SCOPES),
    scopeEdits: (change) => this.findScopeEdits(change),
    ruleAt: (cursor) => resolveNow(this.files.ruleAt(cursor) ?? null),
    placeOf: (rule) => resolveNow(this.files.placeOf(rule) ?? null),
    startAt: (cursor) => resolveNow(ruleAtCursor(this.files.grammar?.now, cursor) ?? null),
  };

  private get usesLexer(): boolean {
    return !(this.sample.ignoresLexer && this.files.grammar);
  }

  private get tooLarge(): Failure | undefined {
    const { grammar, lexer } = this.files;
    const limits = grammar?.working?.limits ?? lexer?.working?.limits;
    return sizeFailure(this.sample.text, limits ?? DEFAULT_LIMITS);
  }

  /** A grammar whose lexer has never worked is not run by the default scanner unasked. */
  private language(ignoresLexer: boolean): Language | undefined {
    const { grammar, lexer, pair } = this.files;
    if (!grammar?.working || (lexer && !pair && !ignoresLexer)) return undefined;
    return { grammar: grammar.working, pair: ignoresLexer ? undefined : pair };
  }

  /** Only the default scanner is sure to read a text as the terminals that a lexer command's grammar has. */
  private *spell(terminals: readonly string[]): Task<SampleText> {
    const spelled = yield* spell(this.language(this.command !== undefined) ?? this.language(true), terminals);
    return this.command || !this.language(false) ? { ...spelled, ignoresLexer: true } : spelled;
  }

  private get printed(): PrintedTokens | undefined {
    return this.usesLexer ? this.command?.printed : undefined;
  }

  private *startLanguageAt(
    language: Language | undefined,
    start: string | undefined,
  ): Task<Language | Failure | undefined> {
    if (!language || start === undefined) return language;
    const grammar = yield* this.started.of([language.grammar, start], () =>
      startAt(language.grammar, start, this.lastStarted),
    );
    if (isFailure(grammar)) return grammar;
    this.lastStarted = grammar;
    return { ...language, grammar };
  }

  private *runSample(): Task<SampleRun> {
    const { files, sample, folds, printed } = this;
    const whole = this.tooLarge ? undefined : this.language(sample.ignoresLexer || printed !== undefined);
    const language = yield* this.startLanguageAt(whole && { ...whole, printed }, sample.start);
    const lexer = this.usesLexer && !this.tooLarge && !printed ? files.lexer?.working : undefined;
    return yield* this.run.of([sample.text, whole?.grammar, sample.start, lexer, folds, printed], () =>
      SampleRun.create(sample.text, language, lexer, folds),
    );
  }

  private *readRun<Answer>(answer: (run: SampleRun) => Answer): Task<Answer> {
    return answer(yield* this.runSample());
  }

  private *continueRun<Answer>(answer: (run: SampleRun) => Task<Answer | undefined>): Task<Answer | null> {
    return (yield* answer(yield* this.runSample())) ?? null;
  }

  private *findScopeEdits(change: ArgumentOf<'scopeEdits'>): ReturnType<Answers['scopeEdits']> {
    const { lexer, pair } = this.files;
    // An edit's place is in the version that last worked.
    if (!lexer?.working || this.files.problem(true)) return [];
    const generation = yield* this.highlighter.generate(lexer.working, pair);
    const { text, tokens } = yield* this.runSample();
    return isFailure(generation) || !tokens
      ? []
      : yield* findScopeEdits(generation, pair, { text, tokens }, change);
  }

  private summary({ tokens, reader, failure }: SampleRun): Summary {
    const { files, command } = this;
    const grammar = files.grammar?.working?.grammar;
    const message = (this.tooLarge ?? failure)?.message;
    return {
      lexerName: files.lexer && basename(files.lexer.path),
      hasGrammar: files.grammar !== undefined,
      startSymbol: grammar?.symbols[startSymbolOf(grammar)].name,
      reader,
      command: command && { line: command.line, refusal: this.usesLexer ? command.refusal : undefined },
      problem:
        message === undefined ? files.problem(this.usesLexer && !this.printed) : { message, isStale: false },
      tokens: {
        all: tokens?.length ?? 0,
        faulty: tokens?.faultyCount ?? 0,
        uncertain: tokens?.uncertainCount ?? 0,
      },
    };
  }

  private *chooseFirstSample(start: string | undefined): ReturnType<Answers['firstSample']> {
    const language = yield* this.startLanguageAt(this.language(false), start);
    const lexer = this.files.lexer?.working;
    if (lexer && !this.files.grammar)
      return { text: lexerSample(lexer), ignoresLexer: false, isOfLexer: true };
    if (!language || isFailure(language)) return { text: '', ignoresLexer: false };
    const lexed = yield* findFirstSample(language);
    const plain =
      language.pair && !lexed?.accepted && !this.command
        ? yield* findFirstSample({ grammar: language.grammar })
        : undefined;
    return plain?.accepted
      ? { text: plain.text, ignoresLexer: true }
      : { text: lexed?.text ?? '', ignoresLexer: false };
  }
}

// eslint-disable-next-line require-yield -- a task with nothing to pause for
function* resolveNow<Answer>(answer: Answer): Task<Answer> {
  return answer;
}
