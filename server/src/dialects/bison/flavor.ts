import { diagnostic, hasErrors } from '../../text/diagnostic';
import type { CodeLanguage } from './embedded-code';
import { parse } from './parser';
import { scan, type ScanOptions } from './scanner';
import type { BisonFile, Statement } from './syntax';

const GO_PACKAGE =
  /%\{(?:\s|\/\/[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*package[ \t]+\w+[ \t]*(?:\/\/[^\n]*)?\r?\n/;
/** What byacc reads and Bison does not. */
const BYACC_SYNTAX = /^(?:%(?:ident\b|[02<>]|[A-Z]+\b)|\\(?:\\|token|term|left|right))|(?<![=!<>])=\s*\{/m;
const BISON_ONLY_DIRECTIVES =
  /^%(?:define|empty|glr-parser|language|nterm|param|precedence|printer|require|skeleton)$/;

/** Parses the file for the generator and the action language that it is written for. */
export function parseInFlavor(text: string): BisonFile {
  const language = codeLanguage(text);
  const read = (options: ScanOptions) => {
    const scanned = scan(text, options);
    return { file: parse(text, options.flavor, scanned), foreignLiteral: scanned.foreignLiteral };
  };
  const flavor = language === 'go' ? 'goyacc' : 'bison';
  const { file, foreignLiteral } = read({ flavor, language });
  if (foreignLiteral && (flavor === 'bison' || hasErrors(file.diagnostics))) {
    // The generators know only C's literals. Where they get by with those, so must we.
    const asC = read({ flavor, language: 'c' }).file;
    if (hasErrors(file.diagnostics) && !hasErrors(asC.diagnostics)) return asC;
    if (!hasErrors(file.diagnostics) && hasErrors(asC.diagnostics)) {
      const message = "Bison 3.8 knows only C's strings and comments, and misreads this file's raw ones.";
      return {
        ...file,
        diagnostics: [...file.diagnostics, diagnostic('not-portable', foreignLiteral, message)],
      };
    }
  }

  const firstError = file.diagnostics.find(({ severity }) => severity === 'error');
  if (firstError && flavor === 'bison' && BYACC_SYNTAX.test(text) && !file.statements.some(needsBison)) {
    const asByacc = read({ flavor: 'byacc', language: 'c' }).file;
    if (errorCount(asByacc) < errorCount(file)) {
      const remark = diagnostic(
        'not-portable',
        firstError.span,
        'Bison rejects this, so the file is read as byacc.',
      );
      return { ...asByacc, diagnostics: [...asByacc.diagnostics, remark] };
    }
  }
  return file;
}

function errorCount(file: BisonFile): number {
  return file.diagnostics.filter(({ severity }) => severity === 'error').length;
}

function needsBison(statement: Statement): boolean {
  if (statement.kind === 'rule') {
    return statement.alternatives.some(({ parts }) => parts.some(({ token }) => token.text === '%empty'));
  }
  return BISON_ONLY_DIRECTIVES.test(statement.directive.text);
}

function codeLanguage(text: string): CodeLanguage {
  const declared = /^[ \t]*%(?:language\s*"|skeleton\s*"[^"\n]*\.)(java|d)"/im.exec(text)?.[1].toLowerCase();
  if (declared === 'java' || declared === 'd') return declared;
  return GO_PACKAGE.test(text) ? 'go' : 'cpp';
}
