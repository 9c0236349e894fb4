import { basename } from 'node:path';
import { DEFAULT_LIMITS } from '../../text/limits';
import { sizeRefusal, type Language, type Refusal } from '../parse/sample-reader';
import type { Project } from '../project/project';
import { firstSample } from '../samples/first-sample';
import type { LoadGrammar } from '../textmate/engine';
import { isRunnable } from '../textmate/runnable';
import { Highlighter } from './highlighter';
import { lexerSample } from './lexer-sample';
import { Folds } from './outline';
import { SampleRun } from './sample-run';
import { spell } from './spell';
import type { PreviewQueries, SampleText, Summary } from './views';
import { WorkingFiles } from './working-files';

/** A sample that is run through one grammar or lexer and its partner. It is run again when next asked after a change. */
export class Preview {
  private readonly files: WorkingFiles;
  private readonly highlighter: Highlighter;
  private sample: SampleText = { text: '', ignoresLexer: false };
  private folds = new Folds();
  private lastRun: { readonly inputs: readonly unknown[]; readonly run: SampleRun } | undefined;

  constructor(project: Project, path: string, loadGrammar: LoadGrammar) {
    this.highlighter = new Highlighter(loadGrammar);
    this.files = new WorkingFiles(project, path);
    this.files.refresh();
  }

  /** Reads the files again, and returns whether one has changed. */
  refresh(): boolean {
    return this.files.refresh();
  }

  dispose(): void {
    this.highlighter.dispose();
  }

  readonly queries: PreviewQueries = {
    setSample: (sample) => {
      if (sample.text !== this.sample.text) this.folds = new Folds();
      this.sample = sample;
      return null;
    },
    editSample: (edits) => {
      let { text } = this.sample;
      for (const edit of edits) {
        text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
        this.folds.follow(edit);
      }
      this.sample = { ...this.sample, text };
      return null;
    },
    firstSample: () => this.firstSample(),
    spell: (terminals) => {
      const language = this.language(false);
      return language ? spell(language, terminals) : { text: terminals.join(' '), ignoresLexer: true };
    },
    summary: ({ columns }) => ({ ...this.summary(), parse: this.run.parseSummary(columns) }),
    paint: ({ spans, marked }) => this.run.paint(spans, marked),
    tokenRows: (view) => this.run.tokenRows(view, view.hidesSkipped, view.columns),
    treeRows: (range) => this.run.treeRows(range),
    fold: ({ row, isOpen }) => {
      const outline = this.run.parsed?.outline;
      if (row === 'all') outline?.setAllOpen(isOpen);
      else if (outline && row < outline.nodes.length) outline.setOpen(outline.nodes[row], isOpen);
      return null;
    },
    select: ({ target, hidesSkipped }) => {
      const selection = this.run.select(target, hidesSkipped);
      const place = selection?.rule && this.files.placeOf(selection.rule);
      const ruleLabel = place && `${basename(place.path)}:${place.range.start.line + 1}`;
      return selection ? { ...selection, ruleLabel } : null;
    },
    step: ({ step, choices }) => this.run.step(step, choices) ?? null,
    parses: (range) => this.run.parses(range) ?? null,
    highlighting: ({ spans }) => {
      const lexer = this.files.lexer?.working;
      return lexer && isRunnable(lexer) ? this.highlighter.view(lexer, this.sample.text, spans) : null;
    },
    ruleAt: (cursor) => this.files.ruleAt(cursor) ?? null,
    placeOf: (rule) => this.files.placeOf(rule) ?? null,
  };

  private get usesLexer(): boolean {
    return !(this.sample.ignoresLexer && this.files.grammar);
  }

  private get tooLarge(): Refusal | undefined {
    const { grammar, lexer } = this.files;
    const limits = grammar?.working?.limits ?? lexer?.working?.compiled.limits;
    return sizeRefusal(this.sample.text, limits ?? DEFAULT_LIMITS);
  }

  /** A grammar whose lexer has never worked is not run by the default scanner unasked. */
  private language(ignoresLexer: boolean): Language | undefined {
    const { grammar, lexer, pair } = this.files;
    if (!grammar?.working || (lexer && !pair && !ignoresLexer)) return undefined;
    return { grammar: grammar.working, pair: ignoresLexer ? undefined : pair };
  }

  private get run(): SampleRun {
    const { files, sample, folds, lastRun } = this;
    const language = this.tooLarge ? undefined : this.language(sample.ignoresLexer);
    const lexer = this.usesLexer && !this.tooLarge ? files.lexer?.working : undefined;
    const inputs = [sample.text, language?.grammar, lexer, folds];
    if (lastRun?.inputs.every((input, at) => input === inputs[at])) return lastRun.run;
    this.lastRun = { inputs, run: new SampleRun(sample.text, language, lexer, folds) };
    return this.lastRun.run;
  }

  private summary(): Summary {
    const { files } = this;
    const { tokens, reader, refusal } = this.run;
    const message = this.tooLarge?.message ?? refusal;
    return {
      lexerName: files.lexer && basename(files.lexer.path),
      hasGrammar: files.grammar !== undefined,
      reader,
      problem: message === undefined ? files.problem(this.usesLexer) : { message, isStale: false },
      tokens: {
        all: tokens?.length ?? 0,
        faulty: tokens?.faultyCount ?? 0,
        uncertain: tokens?.uncertainCount ?? 0,
      },
    };
  }

  private firstSample(): SampleText {
    const language = this.language(false);
    const lexer = this.files.lexer?.working;
    if (!language)
      return { text: lexer && !this.files.grammar ? lexerSample(lexer) : '', ignoresLexer: false };
    const lexed = firstSample(language);
    const plain = language.pair && !lexed?.accepted ? firstSample({ grammar: language.grammar }) : undefined;
    return plain?.accepted
      ? { text: plain.text, ignoresLexer: true }
      : { text: lexed?.text ?? '', ignoresLexer: false };
  }
}
