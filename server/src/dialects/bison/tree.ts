import { once } from '../../collections/memo';
import { hasErrors, reportInto, type Diagnostic } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { singleBytesOf, sourceFile, type SourceFile } from '../../text/source-file';
import type { Task } from '../../text/task';
import type { Tree } from '../dialect';
import type { EditingIndex } from '../editing';
import { Layout } from '../format/layout';
import type { LoweredGrammar } from '../lowered';
import { checkActions } from './checks/actions';
import { judgeConflicts } from './checks/expectations';
import { checkSettings } from './checks/settings';
import { checkSymbols } from './checks/symbols';
import { bisonIndex } from './editing/bison-index';
import { BisonEditor } from './edits/bison-editor';
import { bisonRepairs, emptyMarks } from './edits/repairs';
import { WrittenGrammar } from './edits/written-grammar';
import { bisonWrittenRules } from './edits/written-rules';
import { inLikeliestFlavor } from './flavor';
import { layOutBison } from './format/layout';
import { NOT_ONE_BYTE } from './lexemes';
import { lower } from './lower';
import { buildModel, definitionOf } from './model';
import { parse } from './parser';
import { parserCode } from './parser-code';
import { isQuietEdit } from './quiet-edit';
import { scan, type ScannedFile, type ScanOptions } from './scanner';
import { checkSize } from './size';
import type { BisonFile } from './syntax';
import { blameTypo } from './typos';

/** A Bison file, parsed for the generator and the action language that it is written for. */
export class BisonTree implements Tree {
  readonly file: BisonFile;
  /** For each way of scanning, the latest faultless scan, which the next version starts from. */
  private readonly scans: Map<string, ScannedFile>;
  /** The ways in which this text was scanned. */
  private readonly ways: ScanOptions[] = [];
  private readonly model = once(() => buildModel(this.file));
  private readonly written = once(() => new WrittenGrammar(this.model()));

  /** Throws `LimitExceeded`, before a text that is too large can fill the memory. */
  constructor(
    private readonly source: SourceFile,
    private readonly limits: Limits,
    previous?: BisonTree,
  ) {
    const { text } = source;
    let wordCount = 0;
    this.scans = new Map(previous?.scans);
    this.file = inLikeliestFlavor(text, (options) => {
      const way = `${options.flavor} ${options.language}`;
      const scanned = scan(text, options, this.scans.get(way), limits);
      if (scanned.isFaultless) this.scans.set(way, scanned);
      this.ways.push(options);
      wordCount = Math.max(wordCount, scanned.wordCount);
      return { file: parse(options.flavor, scanned), foreignLiteral: scanned.foreignLiterals.at(0) };
    });
    checkSize(this.file, wordCount, limits);
  }

  *lower(): Task<LoweredGrammar> {
    const { file, ways } = this;
    const { diagnostics, isSound } = yield* this.check();
    const typo = yield* blameTypo(file.text, diagnostics, (repaired) => this.diagnose(repaired));
    const model = this.model();
    const lowered = model.productions.length > 0 ? lower(model) : undefined;
    return {
      kind: 'grammar',
      diagnostics: typo ? [typo] : diagnostics,
      grammar: lowered?.grammar,
      isSound: isSound && !typo,
      mentions: lowered?.mentions ?? [],
      fatalFaults: [],
      tokenPrefix: definitionOf(model, 'api.token.prefix')?.value.trim() ?? '',
      builtInPrefix: definitionOf(model, 'api.prefix')?.value.trim().toUpperCase(),
      code: ['c', 'cpp'].includes(file.language) ? once(() => parserCode(model)) : undefined,
      judgeConflicts: (tables) => judgeConflicts(model, tables),
      // The search for a typo reads all of the text, and a second way of scanning may divide it otherwise.
      isQuietEdit: (changed, edited) =>
        !hasErrors(diagnostics) && ways.length === 1 && isQuietEdit(file, ways[0], changed, edited),
      editor: () => new BisonEditor(this.written()),
      writtenRules: () => bisonWrittenRules(this.written()),
      repairs: (found) => bisonRepairs(file, this.written, found),
      cleanUps: (selection) =>
        diagnostics.some(({ code }) => code === 'syntax-error') ? [] : emptyMarks(file, selection),
    };
  }

  *index(): Task<EditingIndex> {
    yield;
    return bisonIndex(this.model());
  }

  layOut(): Layout | Diagnostic {
    return layOutBison(this.file);
  }

  private *diagnose(text: string): Task<readonly Diagnostic[]> {
    const { path, saved } = this.source;
    return (yield* new BisonTree(sourceFile(path, text, saved), this.limits, this).check()).diagnostics;
  }

  private *check(): Task<{ readonly diagnostics: readonly Diagnostic[]; readonly isSound: boolean }> {
    const { file } = this;
    yield;
    const model = this.model();
    // A completion needs no more than the model.
    yield;
    // After a syntax error, anything else could be an echo of it.
    if (hasErrors(file.diagnostics)) return { diagnostics: file.diagnostics, isSound: false };
    const diagnostics = [...file.diagnostics, ...model.diagnostics];
    const report = reportInto(diagnostics);
    const singleBytes = singleBytesOf(this.source);
    for (const literal of file.highCharacters)
      if (!singleBytes.includes(file.text[literal.start + 1])) report('syntax-error', literal, NOT_ONE_BYTE);
    checkSymbols(model, report);
    const isSound = !hasErrors(diagnostics);
    checkActions(model, report);
    checkSettings(model, report);
    yield;
    return { diagnostics, isSound };
  }
}
