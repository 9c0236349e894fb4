import templates from '../../../../snippets/flex.json';
import { once } from '../../collections/memo';
import { hasErrors, inFileOrder, reportInto, type Diagnostic, type Report } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { singleBytesOf, type SourceFile } from '../../text/source-file';
import type { Task } from '../../text/task';
import type { LexerDialect, Tree } from '../dialect';
import { syntaxFault } from '../format/layout';
import { captures, stemOf, WORD, type LexerSketch } from '../sketch';
import { checkFlex } from './checks';
import { FLEX_COMMAND_LINE } from './command-line';
import { flexIndex } from './editing/flex-index';
import { addFlexRule } from './edits/new-rule';
import { flexRepairs, flexUsesLike } from './edits/repairs';
import { foreignLexerLanguage } from './foreign-lexers';
import { layOutFlex } from './format/layout';
import { describeFlexAt } from './hover';
import { lowerFlex, type FlexDialect } from './lower';
import { FLEX_NOTATION } from './notation';
import { parseFlex } from './parser';
import type { FlexSyntax } from './syntax';
import { writtenLexer } from './written-lexer';

/** Tells a lexer from a grammar where the file's name does not. */
const LEXER_SIGNS = /^%(?:option|[sx])[ \t]|<<EOF>>|^%%[^\n]*\s*^(?:\[|\.[ \t|]|"[^\n]*"[ \t])/m;

export const flex: LexerDialect = {
  name: 'flex',
  kind: 'lexer',
  language: {
    ids: ['flex', 'lex'],
    extensions: ['.l', '.ll', '.lex', '.flex', '.lpp', '.lxx', '.l++'],
    kind: 'lexer',
    recognizes: (text) => /^%%/m.test(text) && LEXER_SIGNS.test(text),
    foreignLanguage: foreignLexerLanguage,
  },
  generator: { name: 'Flex', readsLines: true },
  commandLine: FLEX_COMMAND_LINE,
  hasActions: true,
  templates,
  sketch,
  parse: (file, { limits, build }) =>
    parseAsFlex(file, 'flex', limits, (report) =>
      parseFlex(file.text, limits, report, singleBytesOf(file), build),
    ),
};

/** RE/flex has its own parser, and shares all that follows. */
export function* parseAsFlex(
  file: SourceFile,
  dialect: FlexDialect,
  limits: Limits,
  parse: (report: Report) => Task<FlexSyntax>,
): Task<Tree> {
  const { lines } = file;
  const found: Diagnostic[] = [];
  const report = reportInto(found);
  const syntax = yield* parse(report);
  const fault = syntaxFault(found, syntax.hasGaps);
  const lowered = once(() => lowerFlex(syntax, dialect, limits, report));
  return {
    surface: {
      errors: inFileOrder(found.filter(({ severity }) => severity === 'error')),
      opaque: () => [...syntax.code, ...syntax.comments, ...syntax.rules.map(({ action }) => action)],
    },
    *lower() {
      yield;
      const flex = lowered();
      return {
        kind: 'lexer',
        lexer: flex.lexer,
        ruleSpans: syntax.rules,
        // Some lie in actions, which a check need not read.
        get references() {
          return flex.references;
        },
        *check(compiled) {
          yield* checkFlex(flex, compiled, lines, report);
          return { diagnostics: found, isRunnable: !syntax.hasGaps && !hasErrors(found) };
        },
        readActions: () => flex.actions.readAll(),
        written: dialect === 'flex' ? once(() => writtenLexer(syntax)) : undefined,
        hover: (compiled, offset) => describeFlexAt({ file, flex, compiled }, offset),
        notation: () => FLEX_NOTATION,
        repairs: (diagnostic) => flexRepairs(lines, syntax, diagnostic),
        addRule: (rule) => addFlexRule(syntax, rule),
        usesLike: (span) => flexUsesLike(syntax, span),
      };
    },
    *index() {
      yield* lowered().actions.readAll();
      return flexIndex(lowered());
    },
    layOut: () => fault ?? layOutFlex(syntax, dialect),
  };
}

function sketch({ text }: SourceFile): LexerSketch {
  // What follows the rules returns all sorts of things.
  const rules = text.split(/^%%/m).at(1) ?? '';
  return {
    declaresTokens: false,
    words: new Set(text.replaceAll('make_', ' ').match(WORD)),
    returned: new Set(
      captures(rules, /\breturn[\s(]+(?:\w+::)*(?:make_(?=\w+\s*\()|(?=\w*[A-Z]\w*\s*[;)]))(\w+)/g),
    ),
    literals: new Set(captures(rules, /\breturn[\s(]*'([^'\\\n])'/g)),
    headers: new Set(includedHeaders(text).map(stemOf)),
    isRenamed: /\bYY_DECL\b|\bprefix\s*=|#\s*define\s+yylex\b|\bc\+\+/.test(text),
  };
}

/** A pattern may look like the start of a comment, so a comment counts only from the start of its line. */
function includedHeaders(text: string): string[] {
  // Includes stand near the top of a file, so most of it need not be searched.
  const last = Array.from(text.matchAll(/#[ \t]*(?:include|import).*/g)).at(-1);
  const uncommented = text
    .slice(0, last ? last.index + last[0].length : 0)
    .replace(
      /^[ \t]*(?:%\{[ \t]*)?\/\*[^]*?(?:\*\/|(?![^]))|^[ \t]*#[ \t]*if[ \t]+0\b[^]*?(?:^[ \t]*#[ \t]*e[ln]|(?![^]))/gm,
      '',
    );
  return captures(
    uncommented,
    /^[ \t]*(?:%\w*\{[ \t]*)?#[ \t]*(?:include|import)[ \t]*["<]([^">\n]+\.h\w*)[">]/gm,
  );
}
