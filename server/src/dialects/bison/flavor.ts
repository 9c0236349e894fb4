import type { CodeLanguage } from '../../code/literals';
import { diagnostic, hasErrors, type Diagnostic } from '../../text/diagnostic';
import { matchEnd } from '../../text/match-end';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { codeLanguage } from './embedded-code';
import type { ScanOptions } from './scanner';
import {
  isLongString,
  type BisonFile,
  type Flavor,
  type Reading,
  type Statement,
  type Token,
} from './syntax';

/** What byacc reads and Bison does not: old spellings, `= {`, and btyacc's arguments and trial actions. */
const BYACC_SYNTAX =
  /%(?:ident\b|[02<>=]|[A-Z]|\w+_\w)|\\(?:\\|\{|token|term|left|right)|=\s*\{|(?<=\w)\(<|\[[^\]]{0,4000}(?:;|YYVALID)/y;
const BISON_ONLY_DIRECTIVES =
  /^%(?:define|empty|glr-parser|language|nterm|param|precedence|printer|require|skeleton)$/;

/**
 * Has `read` parse the text in one or more ways, and gives the tree that its author most likely meant. `read` also
 * gets the language of the actions, which a way of scanning may take for plain C.
 */
export function* parseInLikeliestFlavor(
  text: string,
  named: Flavor | undefined,
  read: (
    options: ScanOptions,
    language: CodeLanguage,
  ) => Task<{ readonly file: BisonFile; readonly foreignLiteral: Span | undefined }>,
): Task<BisonFile> {
  const language = named === 'goyacc' ? 'go' : codeLanguage(text);
  if (named === 'byacc') return (yield* read({ flavor: named, language: 'c' }, language)).file;
  const flavor = named ?? (language === 'go' ? 'goyacc' : 'bison');
  const { file, foreignLiteral } = yield* read({ flavor, language }, language);
  if (foreignLiteral && (flavor === 'bison' || hasErrors(file.diagnostics))) {
    // The generators know only C's literals. Where they get by with those, so must we.
    const asC = (yield* read({ flavor, language: 'c' }, language)).file;
    if (hasErrors(asC.diagnostics) ? named === 'bison' : hasErrors(file.diagnostics)) return asC;
    if (
      !hasErrors(file.diagnostics) &&
      (hasErrors(asC.diagnostics) || sigilCount(asC) !== sigilCount(file))
    ) {
      const message = "Bison 3.8 knows only C's strings and comments, and misreads this file's raw ones.";
      return withRemark(file, foreignLiteral, message);
    }
  }

  const firstError = firstErrorOf(file);
  if (
    firstError &&
    flavor === 'bison' &&
    !named &&
    matchEnd(BYACC_SYNTAX, text, firstError.span.start) &&
    !file.statements.some(needsBison)
  ) {
    const asByacc = (yield* read({ flavor: 'byacc', language: 'c' }, language)).file;
    if ((firstErrorOf(asByacc)?.span.start ?? Infinity) > firstError.span.end)
      return withRemark(asByacc, firstError.span, 'Bison rejects this, so the file is read as byacc.');
  }
  return file;
}

/** A long string may be a mistake, so against the user's word only a description in `%type` shows the fork. */
export function readingOf(flavor: Flavor, named: Flavor | undefined, tokens: readonly Token[]): Reading {
  let directive = '';
  const isForFork =
    flavor === 'goyacc' &&
    tokens.some((token, index) => {
      if (token.kind === 'directive' || token.kind === '%%') directive = token.text;
      if (!isLongString(token) || directive === '%error') return false;
      return !named || (directive === '%type' && tokens[index - 1].kind === 'name');
    });
  return { flavor, isStrict: flavor !== 'bison' && named !== undefined && !isForFork, isForFork };
}

function withRemark(file: BisonFile, span: Span, message: string): BisonFile {
  return { ...file, diagnostics: [...file.diagnostics, diagnostic('not-portable', span, message)] };
}

function firstErrorOf(file: BisonFile): Diagnostic | undefined {
  return file.diagnostics.find(({ severity }) => severity === 'error');
}

function sigilCount(file: BisonFile): number {
  return file.statements
    .flatMap((statement) => (statement.kind === 'rule' ? statement.alternatives : []))
    .flatMap(({ parts }) => parts)
    .reduce((count, { token }) => count + (token.sigils?.length ?? 0), 0);
}

function needsBison(statement: Statement): boolean {
  if (statement.kind === 'rule') {
    return statement.alternatives.some(({ parts }) => parts.some(({ token }) => token.text === '%empty'));
  }
  return BISON_ONLY_DIRECTIVES.test(statement.directive.text);
}
