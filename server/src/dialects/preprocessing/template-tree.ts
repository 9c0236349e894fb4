import type { CompiledLexer } from '../../lexer/compile';
import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import { PROJECT_FILE } from '../../text/limits';
import { textOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Tree } from '../dialect';
import type { EditingIndex } from '../editing';
import type { LoweredGrammar, LoweredLexer } from '../lowered';

export const SET_COMMAND = `give it a preprocess command under "commands" in ${PROJECT_FILE}`;

/** What Legwork passed over to read a template. */
export interface Omissions {
  /** The first such text. */
  readonly span: Span;
  readonly remark: Diagnostic | undefined;
  /** The names in branches that are not taken, and those that stand in for placeholders. */
  readonly names: ReadonlySet<string>;
  /** Some of the text may declare any name. */
  readonly mayDeclare: boolean;
  /** A condition tests a value that no setting gives. */
  readonly lacksValues: boolean;
}

/** A preprocessor's input. Its trees have blanks for the preprocessor's text, so no edit may be made from them. */
export class TemplateTree implements Tree {
  constructor(
    private readonly text: string,
    /** Of the branches that are taken. */
    readonly active: Tree,
    /** Of all branches, so that a rename reaches every one. */
    private readonly whole: Tree,
    private readonly omissions: Omissions,
    readonly unchecked?: Diagnostic,
  ) {}

  *lower(): Task<LoweredGrammar | LoweredLexer> {
    const lowered = yield* this.active.lower();
    return lowered.kind === 'grammar' ? this.grammarOf(lowered) : this.lexerOf(lowered);
  }

  *index(): Task<EditingIndex> {
    const index = yield* this.whole.index();
    if (!this.unchecked) return index;
    const refuseName = () => 'Other files or macros may use this name, and Legwork cannot see them.';
    // A copy would work out all of the index's lazy parts.
    return Object.create(index, { refuseName: { value: refuseName } });
  }

  layOut(): Diagnostic {
    return diagnostic('preprocessed-file', this.omissions.span, 'It is meant for a preprocessor.');
  }

  private grammarOf(lowered: LoweredGrammar): LoweredGrammar {
    const { names, lacksValues, span } = this.omissions;
    const excuse = this.excuseFor(lowered.diagnostics);
    const named = lowered.grammar?.symbols.flatMap(({ name }, id) => (names.has(name) ? id : [])) ?? [];
    return {
      ...lowered,
      diagnostics: excuse ? [excuse] : this.withRemark(lowered.diagnostics),
      isSound: lowered.isSound && !excuse,
      usedElsewhere: new Set([...(lowered.usedElsewhere ?? []), ...named]),
      judgeConflicts(tables, counts) {
        const judgement = lowered.judgeConflicts(tables, counts);
        if (!lacksValues || !judgement.diagnostics.some(({ code }) => code === 'expect-mismatch'))
          return judgement;
        const message = `The conflicts are not those expected, but may depend on this condition. List its names under "defines" in ${PROJECT_FILE}.`;
        return { diagnostics: [diagnostic('preprocessed-file', span, message)], severityOf: () => 'hint' };
      },
      values: undefined,
      isQuietEdit: undefined,
      editor: undefined,
      writtenRules: undefined,
      repairs: undefined,
      cleanUps: undefined,
    };
  }

  private *checkLexer(lowered: LoweredLexer, compiled: CompiledLexer): ReturnType<LoweredLexer['check']> {
    const { diagnostics, isRunnable } = yield* lowered.check(compiled);
    const excuse = this.excuseFor(diagnostics);
    const isUsedElsewhere = ({ code, span }: Diagnostic) =>
      (code === 'unused-definition' || code === 'unreachable-mode') &&
      this.omissions.names.has(textOf(this.text, span));
    const kept = diagnostics.filter((found) => !isUsedElsewhere(found));
    return { diagnostics: excuse ? [excuse] : this.withRemark(kept), isRunnable };
  }

  private lexerOf(lowered: LoweredLexer): LoweredLexer {
    return Object.create(lowered, {
      check: { value: (compiled: CompiledLexer) => this.checkLexer(lowered, compiled) },
      repairs: { value: undefined },
      addRule: { value: undefined },
      written: { value: undefined },
    });
  }

  /** The one remark for a file that lacks only names that the omitted text may declare. */
  private excuseFor(diagnostics: readonly Diagnostic[]): Diagnostic | undefined {
    const { names, mayDeclare, span } = this.omissions;
    const missing = diagnostics
      .filter(({ code, severity }) => code === 'undefined-symbol' && severity === 'error')
      .map((found) => textOf(this.text, found.span));
    if (missing.length === 0 || hasSyntaxErrors(diagnostics)) return undefined;
    const message = missing.every((name) => names.has(name))
      ? `This file was not checked, since only a branch that is left out declares ${missing[0]}. List the names that choose it under "defines" in ${PROJECT_FILE}.`
      : mayDeclare &&
        `This file was not checked, since text that a preprocessor fills in may declare ${missing[0]}. To check it, ${SET_COMMAND}.`;
    return message ? diagnostic('preprocessed-file', span, message) : undefined;
  }

  /** Beside a syntax error, the preprocessor's lines may be only code that a typo has laid bare. */
  private withRemark(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
    const { remark } = this.omissions;
    return remark && !hasSyntaxErrors(diagnostics) ? [...diagnostics, remark] : diagnostics;
  }
}

function hasSyntaxErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ code, severity }) => code === 'syntax-error' && severity === 'error');
}
