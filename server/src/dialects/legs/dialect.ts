import templates from '../../../../snippets/legs.json';
import { once } from '../../collections/memo';
import { hasErrors, reportInto, type Diagnostic } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import type { SourceFile } from '../../text/source-file';
import { textOf } from '../../text/span';
import type { Task } from '../../text/task';
import type { LexerDialect, Tree } from '../dialect';
import { syntaxFault } from '../format/layout';
import type { LoweredLexer } from '../lowered';
import { captures, type LexerSketch } from '../sketch';
import { checkLegs } from './checks';
import { legsIndex } from './editing/legs-index';
import { addLegsToken, legsRepairs } from './edits/repairs';
import { tieBreaks } from './edits/tie-breaks';
import { layOutLegs } from './format/layout';
import { describeLegsAt } from './hover';
import { lowerLegs } from './lower';
import { legsNotation } from './notation';
import { parseLegs } from './parser';
import type { LegsSyntax } from './syntax';

export const legs: LexerDialect = {
  name: 'legs',
  kind: 'lexer',
  language: {
    ids: ['legs'],
    extensions: ['.legs'],
    kind: 'lexer',
    recognizes: (text) => /^#\s*[Pp]atterns\s*$/m.test(text),
  },
  hasActions: false,
  endsLinesAtCr: true,
  templates,
  sketch,
  *parse(file, { limits }): Task<Tree> {
    yield;
    const found: Diagnostic[] = [];
    const syntax = parseLegs(file.text, limits, reportInto(found));
    const fault = syntaxFault(found, syntax.hasGaps);
    return {
      lower: () => lowerFile(file, syntax, limits, found),
      *index() {
        yield;
        return legsIndex(syntax);
      },
      layOut: () => fault ?? layOutLegs(syntax),
    };
  },
};

function* lowerFile(
  file: SourceFile,
  syntax: LegsSyntax,
  limits: Limits,
  found: Diagnostic[],
): Task<LoweredLexer> {
  yield;
  const report = reportInto(found);
  const legs = lowerLegs(syntax, limits, report);
  return {
    kind: 'lexer',
    lexer: legs.lexer,
    ruleSpans: legs.definitions,
    references: legs.references,
    *check(compiled) {
      checkLegs(legs, compiled, hasErrors(found), report);
      yield;
      // Legwork's own automata are over code points, so surrogates do not stop them.
      const isRunnable =
        !syntax.hasGaps && !hasErrors(found.filter(({ code }) => code !== 'unencodable-set'));
      return { diagnostics: found, isRunnable };
    },
    hover: (compiled, offset) => describeLegsAt({ file, legs, compiled }, offset),
    notation: once(() => legsNotation(syntax)),
    repairs: (diagnostic) => legsRepairs(syntax, diagnostic),
    addRule: (rule) => addLegsToken(syntax, rule),
    tieBreaks: (rules) => tieBreaks(legs, rules),
    licence: () => licenceOf(syntax),
  };
}

/** The text may start on the header's own line. */
function licenceOf({ text, sections }: LegsSyntax): string {
  return sections
    .filter(({ kind }) => kind === 'license')
    .map((section) =>
      textOf(text, section)
        .replace(/^# *licenses?[.:]?/i, '')
        .trim(),
    )
    .filter(Boolean)
    .join('\n\n');
}

function sketch({ text }: SourceFile): LexerSketch {
  const kinds = new Set(captures(text.toLowerCase(), /^(\w+)[ \t]*(?::|$)/gm));
  const indentation = /^# *[Ii]ndentation[^]*/m.exec(text)?.[0] ?? '';
  for (const kind of captures(indentation, /^ *(?:line_end|indent|dedent) *: *(\w+)/gm))
    kinds.add(kind.toLowerCase());
  const patterns = captures(text, /^\w+[ \t]*:?[ \t]*(.*)/gm).map((line) =>
    line.replace(/\/\/.*|[\\\s]/g, ''),
  );
  const literals = new Set([...patterns, ...kinds]);
  return {
    declaresTokens: true,
    words: kinds,
    returned: kinds,
    literals,
    headers: new Set(),
    isRenamed: false,
  };
}
