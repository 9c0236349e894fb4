import { unicodeNames } from '../../../lexer/charset/unicode';
import type { Span } from '../../../text/span';
import type { CompletionContext } from '../../editing';
import { Caret, words } from '../../editing/caret';
import type { IndexBuilder } from '../../editing/index-builder';
import { REFLEX_OPTIONS } from '../../reflex/declarations';
import { namedClass } from '../../reflex/named-classes';
import { POSIX_CLASSES } from '../byte-classes';
import type { FlexFile } from '../lower';
import { flexOptionNames, SWITCH_OPTIONS } from '../options';
import { directiveSummary, writtenOptionSummary } from './summaries';

const DIRECTIVES = {
  flex: ['%option', '%x', '%s', '%top', '%array', '%pointer'],
  reflex: ['%option', '%x', '%s', '%top', '%class', '%init', '%begin', '%include'],
};
const REST_OF_NAME = /^[\w-]*/;
const MODE_IN_CODE =
  /(?:\bBEGIN[\s(]|\b(?:yybegin|(?:yy_)?push_state|start)\s*\(|\b(?:YY_START|YYSTATE)\s*[=!]=)\s*(\w*)$/;
/** RE/flex's names besides those of Unicode's own tables. */
const OTHER_CLASSES = `ASCII Unicode Non_ASCII_Unicode Alnum Alpha Blank Cntrl Digit Graph Lower Print Punct Space Upper
  Word XDigit C Cc Cf L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps S Sc Sk Sm So Z Zl Zp Zs
  IdentifierIgnorable UnicodeIdentifierStart UnicodeIdentifierPart JavaIdentifierStart JavaIdentifierPart
  CsIdentifierStart CsIdentifierPart PythonIdentifierStart PythonIdentifierPart`;

export function flexContext(
  { syntax, dialect }: FlexFile,
  names: IndexBuilder,
  code: readonly Span[],
  offset: number,
): CompletionContext | undefined {
  const { text } = syntax;
  const caret = new Caret(text, offset);
  const known = (kind: 'mode' | 'definition') => () => ({
    entities: names
      .ofKinds(kind)
      .filter(
        ({ definitions, isBuiltIn, includedFrom }) => definitions.length > 0 || isBuiltIn || includedFrom,
      ),
  });
  const comment = caret.inComment(syntax.comments);
  if (comment) return comment;
  // An action's span ends before the spaces that the user has just typed.
  const piece = code.findLast(
    ({ start, end }) => start < offset && /^[ \t]*$/.test(text.slice(end, Math.max(end, offset))),
  );
  if (piece) return caret.inCode(piece, () => caret.afterReturn() ?? caret.when(MODE_IN_CODE, known('mode')));

  if (offset > (syntax.separators.at(0)?.start ?? Infinity)) {
    const conditions = caret.when(/^\s*<(?:\^?[\w-]+,)*\^?([\w-]*)$/, known('mode'), REST_OF_NAME);
    // A brace right after start conditions opens a scope.
    if (conditions || /^\s*<[^<>]*>\{$/.test(caret.before)) return conditions;
  } else if (caret.before.startsWith('%')) {
    return (
      caret.when(/^(%\w*)$/, () => ({ words: words('directive', DIRECTIVES[dialect], directiveSummary) })) ??
      caret.when(
        /^%o\w*\s(?:[^"]*"[^"]*")*?(?:[^"]*\s)?(?<!=\s*)([\w+-]*)$/,
        () => ({ words: words('setting', optionNames(dialect), writtenOptionSummary) }),
        REST_OF_NAME,
      )
    );
  }
  return (
    caret.when(/\[:\^?(\w*)$/, () => ({ words: words('set', POSIX_CLASSES.keys()) })) ??
    caret.when(/\\[pP]\{\^?(\w*)$/, () => ({
      words: words('set', dialect === 'reflex' ? unicodeClasses() : []),
    })) ??
    caret.when(
      /^(?:\\.|"(?:\\.|[^"\\])*"|\[(?:\\.|[^\]\\])*\]|[^"[\\])*\{([A-Za-z_][\w-]*|)$/,
      known('definition'),
      REST_OF_NAME,
    )
  );
}

function optionNames(dialect: FlexFile['dialect']): string[] {
  if (dialect === 'reflex') return REFLEX_OPTIONS;
  const negated = SWITCH_OPTIONS.split(/\s+/).flatMap((name) =>
    /^\d|case|full|fast|\+/.test(name) ? [] : `no${name}`,
  );
  return [...flexOptionNames(), ...negated];
}

function unicodeClasses(): string[] {
  return [
    ...OTHER_CLASSES.split(/\s+/),
    ...unicodeNames('category').filter((name) => namedClass(name, true)),
    ...unicodeNames('script'),
    ...unicodeNames('block').map((name) => `Is${name.replace(/[-_]/g, '')}`),
  ];
}
