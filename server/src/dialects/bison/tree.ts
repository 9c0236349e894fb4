import { keepingLatest, once } from '../../collections/memo';
import { hasErrors, reportInto, type Diagnostic } from '../../text/diagnostic';
import { SharedTask } from '../../text/shared-task';
import { singleBytesOf, sourceFile, type SourceFile } from '../../text/source-file';
import type { Task } from '../../text/task';
import type { Surface, SyntaxOptions, Tree } from '../dialect';
import type { EditingIndex } from '../editing';
import type { Layout } from '../format/layout';
import type { LoweredGrammar } from '../lowered';
import { checkActions } from './checks/actions';
import { judgeConflicts } from './checks/expectations';
import { checkOtherYacc } from './checks/other-yaccs';
import { checkSettings } from './checks/settings';
import { checkSymbols } from './checks/symbols';
import { mustRunBefore } from './checks/versions';
import { applyWarningFlags } from './checks/warning-classes';
import { bisonIndex } from './editing/bison-index';
import { codeOf } from './editing/regions';
import { BisonEditor } from './edits/bison-editor';
import { bisonRepairs, emptyMarks } from './edits/repairs';
import { WrittenGrammar } from './edits/written-grammar';
import { bisonWrittenRules } from './edits/written-rules';
import { parseInLikeliestFlavor, readingOf } from './flavor';
import { layOutBison } from './format/layout';
import { leavingWords } from './leaving-code';
import { NOT_ONE_BYTE } from './lexemes';
import { lexerCall } from './lexer-call';
import { lower } from './lower';
import { buildModel, definedValue } from './model';
import { parse } from './parser';
import { codeAround, parserCode } from './parser-code';
import { isQuietEdit } from './quiet-edit';
import { scan, type ScannedFile, type ScanOptions } from './scanner';
import { bisonValues } from './semantic-values';
import { checkSize } from './size';
import type { BisonFile, Flavor } from './syntax';
import { blameTypo } from './typos';

/** A Bison file, parsed for the generator and the action language that it is written for. */
export class BisonTree implements Tree {
  private readonly model = new SharedTask(() => buildModel(this.file, this.options));
  private readonly leaving = once(() => this.leavingWordsIn(codeAround(this.file).join('\n')));

  private constructor(
    private readonly source: SourceFile,
    private readonly options: SyntaxOptions,
    /** The generator that the user named, as a dialect or in a build. */
    private readonly named: Flavor | undefined,
    private readonly file: BisonFile,
    /** For each way of scanning, the latest faultless scan, which the next version starts from. */
    private readonly scans: ReadonlyMap<string, ScannedFile>,
    /** The ways in which this text was scanned. */
    private readonly ways: readonly ScanOptions[],
    /** Each version hands it on, since most edits leave the code around the rules alone. */
    private readonly leavingWordsIn: typeof leavingWords,
  ) {}

  /** Throws `LimitExceeded`, before a text that is too large can fill the memory. */
  static *parse(
    source: SourceFile,
    syntaxOptions: SyntaxOptions,
    named: Flavor | undefined,
    previous?: Tree,
  ): Task<BisonTree> {
    const { limits } = syntaxOptions;
    const earlier = previous instanceof BisonTree ? previous : undefined;
    const scans = new Map(earlier?.scans);
    const ways: ScanOptions[] = [];
    let wordCount = 0;
    const file = yield* parseInLikeliestFlavor(source.text, named, function* (options, language) {
      const way = `${options.flavor} ${options.language}`;
      const scanned = yield* scan(source.text, options, scans.get(way), limits);
      if (scanned.isFaultless) scans.set(way, scanned);
      ways.push(options);
      wordCount = Math.max(wordCount, scanned.wordCount);
      return {
        file: yield* parse(readingOf(options.flavor, named, scanned.tokens), language, scanned),
        foreignLiteral: scanned.foreignLiterals.at(0),
      };
    });
    yield* checkSize(file, wordCount, limits);
    const leavingWordsIn = earlier?.leavingWordsIn ?? keepingLatest(leavingWords);
    return new BisonTree(source, syntaxOptions, named, file, scans, ways, leavingWordsIn);
  }

  get surface(): Surface {
    const { file } = this;
    const errors = file.diagnostics.filter(({ severity }) => severity === 'error');
    return { errors, opaque: () => [...codeOf(file), ...file.comments] };
  }

  *lower(): Task<LoweredGrammar> {
    const { file, ways, leaving } = this;
    const { diagnostics, isSound } = yield* this.check();
    const typo = yield* blameTypo(file.text, diagnostics, (repaired) => this.diagnose(repaired));
    const model = yield* this.model.run();
    const written = once(() => new WrittenGrammar(model));
    const grammar = model.productions.length > 0 ? yield* lower(model) : undefined;
    const isC = ['c', 'cpp'].includes(file.language);
    return {
      kind: 'grammar',
      readAs: file.isForFork ? "modernc's goyacc" : file.flavor === 'bison' ? undefined : file.flavor,
      diagnostics: typo ? [typo] : diagnostics,
      grammar,
      isSound: isSound && !typo,
      mentions: grammar ? model.table.mentions : [],
      fatalFaults: file.isStrict && file.flavor === 'goyacc' ? ['unproductive-nonterminal'] : [],
      tokenPrefix: definedValue(model, 'api.token.prefix') ?? '',
      builtInPrefix: definedValue(model, 'api.prefix')?.toUpperCase(),
      lexerCall: (path) => lexerCall(model, path),
      code: isC ? once(() => parserCode(model)) : undefined,
      values: isC && grammar ? once(() => bisonValues(model, grammar, written)) : undefined,
      judgeConflicts: (tables) => judgeConflicts(model, tables),
      applyFlags: (found, tables) =>
        file.flavor === 'bison'
          ? applyWarningFlags(model, found, grammar && tables && { grammar, tables })
          : [...found],
      // The search for a typo reads all of the text, and a second way of scanning may divide it otherwise.
      isQuietEdit: (changed, edited) =>
        !hasErrors(diagnostics) && ways.length === 1 && isQuietEdit(file, ways[0], leaving, changed, edited),
      editor: () => new BisonEditor(written()),
      writtenRules: () => bisonWrittenRules(written()),
      repairs: (found) => bisonRepairs(file, written, found),
      cleanUps: (selection) =>
        diagnostics.some(({ code }) => code === 'syntax-error') || mustRunBefore('3.0', model)
          ? []
          : emptyMarks(file, selection),
    };
  }

  *index(): Task<EditingIndex> {
    return bisonIndex(yield* this.model.run());
  }

  layOut(): Task<Layout> | Diagnostic {
    return this.file.diagnostics.find(({ severity }) => severity === 'error') ?? layOutBison(this.file);
  }

  private *diagnose(text: string): Task<readonly Diagnostic[]> {
    const { path, saved } = this.source;
    const tree = yield* BisonTree.parse(sourceFile(path, text, saved), this.options, this.named, this);
    return (yield* tree.check()).diagnostics;
  }

  private *check(): Task<{ readonly diagnostics: readonly Diagnostic[]; readonly isSound: boolean }> {
    const { file } = this;
    yield;
    const model = yield* this.model.run();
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
    checkOtherYacc(model, report);
    const isSound = !hasErrors(diagnostics);
    yield;
    yield* checkActions(model, this.leaving, report);
    checkSettings(model, report);
    yield;
    return { diagnostics, isSound };
  }
}
