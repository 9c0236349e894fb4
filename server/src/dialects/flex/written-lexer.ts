import { insertion, lineAfter, lineBefore, lineEndAt, replacement } from '../../text/edit';
import { textOf, type Span } from '../../text/span';
import type { Delimited, QuotedPattern, WrittenLexer } from '../written-lexer';
import { findOption, type FlexSyntax } from './syntax';

/** An escape, a class, a string, or a mark that groups. */
const PIECE = /\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]|"(?:\\.|[^"\\])*"|[(|)]/g;
const BRACKET_IN_STRING =
  /^(?:\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|"(?:\\.|[^"\\[{])*"|[^"[\\])*"(?:\\.|[^"\\[{])*[[{]/;
const CLASS_OR_USE = /\[(?:\[:\w+:\]|\\.|[^\]\\])+\]|\{([A-Za-z_][\w-]*)\}/g;
/** What no language has as a literal text: a usual range outside a word, a named class, white space, or a repeated class. */
const SURE_CLASS =
  /\[[^\]]*(?:(?<![A-Za-z]{2})(?:a-[fz]|A-[FZ])|(?<!\d)[01]-[79]|\[:\w+:\]|\\[tn])|\[[^\]]{2,}\][*+]/;
const OPTIONAL_SIGN = /^(?:\\?-|"-"|\[(?:\\?[-+]){1,2}\]|\((?:"[-+]"|\\?[-+])(?:\|(?:"[-+]"|\\?[-+]))?\))\?/;

export function writtenLexer(syntax: FlexSyntax): WrittenLexer {
  const { text, rules, code, separators } = syntax;
  const actions = rules.map(({ action }) => action);
  for (let rule = rules.length - 2; rule >= 0; rule--)
    if (rules[rule].sharesAction) actions[rule] = actions[rule + 1];
  return {
    actions,
    code,
    entry: code.filter(({ start }) => start > separators[0].start && start < rules[0]?.start),
    isBridged: findOption(syntax, 'bison-bridge', 'bison-locations')?.isOn === true,
    isRenamed: findOption(syntax, 'prefix', 'c++', 'yyclass') !== undefined,
    quotedPatterns: () => quotedPatterns(syntax),
    alternatives: (rule) => alternativesIn(text, rules[rule].patternSpan),
    delimit(rule, delimited) {
      const spelling = spell(delimited);
      return spelling === undefined ? undefined : replacement(patternSource(syntax, rule), spelling);
    },
    addEndRule(mode, near, action) {
      // Outside every scope, and after the rules that share an action.
      while (rules[near].sharesAction) near++;
      let anchor: Span = rules[near];
      for (let { scope } = rules[near]; scope; scope = scope.parent) anchor = scope;
      const head = `<${mode}><<EOF>>`;
      const column = lineBefore(text, rules[near].action.start).length;
      const line = head + ' '.repeat(Math.max(1, column - head.length)) + action;
      return insertion(anchor.end + lineAfter(text, anchor.end).length, lineEndAt(text, anchor.end) + line);
    },
    dropSign(rule) {
      const span = patternSource(syntax, rule);
      const sign = OPTIONAL_SIGN.exec(textOf(text, span))?.[0];
      if (!sign) return undefined;
      const edit = replacement({ start: span.start, end: span.start + sign.length }, '');
      return { signs: sign.replace(/[^-+]/g, ''), edit };
    },
  };
}

/** A rule's pattern, or the definition that is all of it, if no other pattern uses that. */
function patternSource({ text, rules, definitions }: FlexSyntax, rule: number): Span {
  const { patternSpan } = rules[rule];
  const definition = definitions.find(({ name }) => `{${name.text}}` === textOf(text, patternSpan));
  const users = [...rules, ...definitions].filter(({ uses }) =>
    uses.some((use) => use.text === definition?.name.text),
  );
  return definition && users.length === 1 ? definition.body : patternSpan;
}

function quotedPatterns({ text, rules, definitions }: FlexSyntax): QuotedPattern[] {
  const names = new Set(definitions.map(({ name }) => name.text));
  const patterns = [...definitions.map(({ body }) => body), ...rules.map(({ patternSpan }) => patternSpan)];
  return patterns.flatMap((span) => {
    const written = textOf(text, span);
    if (!BRACKET_IN_STRING.test(written)) return [];
    return [...written.matchAll(PIECE)].flatMap(({ 0: piece, index }) => {
      const inner = piece.startsWith('"') ? piece.slice(1, -1) : '';
      const uses = [...inner.matchAll(CLASS_OR_USE)].flatMap((match) => match[1] ?? []);
      const rest = inner.replace(CLASS_OR_USE, '');
      // A word beside a name in braces makes it markup, as in "\\end{code}".
      const isUse = uses.length > 0 && !/[\w$%#@&]/.test(rest);
      if (!uses.every((name) => names.has(name)) || !(isUse || SURE_CLASS.test(inner))) return [];
      // A rule for the bare pattern shows that the quotes are meant.
      if (piece === written && rules.some(({ patternSpan }) => textOf(text, patternSpan) === inner))
        return [];
      const start = span.start + index;
      const needsGroup =
        piece !== written && (rest.includes('|') || /^[*+?{]/.test(written.slice(index + piece.length)));
      const isOnePiece = rest === '' && inner.match(CLASS_OR_USE)?.length === 1;
      return {
        span: { start, end: start + piece.length },
        bare: needsGroup && !isOnePiece ? `(${inner})` : inner,
      };
    });
  });
}

function alternativesIn(text: string, span: Span): Span[] {
  const parts: Span[] = [];
  let { start } = span;
  let [depth, firstGroupEnd] = [0, 0];
  for (const { 0: piece, index } of textOf(text, span).matchAll(PIECE)) {
    const at = span.start + index;
    if (piece === '(') depth++;
    else if (piece === ')' && --depth === 0) firstGroupEnd ||= at + 1;
    else if (piece === '|' && depth === 0) {
      parts.push({ start, end: at });
      start = at + 1;
    }
  }
  const isGroup = text[span.start] === '(' && text[span.start + 1] !== '?' && firstGroupEnd === span.end;
  return isGroup
    ? alternativesIn(text, { start: span.start + 1, end: span.end - 1 })
    : [...parts, { start, end: span.end }];
}

function spell({ opener, closer, spansLines, hasEscapes }: Delimited): string | undefined {
  const quoted = (text: string) => (text === '"' ? '\\"' : JSON.stringify(text));
  const none = (chars: string) => `[^${chars.replace(/[\\\]^-]/g, '\\$&')}${spansLines ? '' : '\\n'}]`;
  const [first, last] = [closer[0], closer[closer.length - 1]];
  const run = closer.slice(0, -1);
  if (run === '') {
    const escape = spansLines ? '\\\\(.|\\n)' : '\\\\.';
    return `${quoted(opener)}${hasEscapes ? `(${none(`${last}\\`)}|${escape})` : none(last)}*${quoted(closer)}`;
  }
  if (run !== first.repeat(run.length)) return undefined;
  // The body is made of runs of the closer's first character, each with a character that shows it to be no closer.
  const shortRuns = Array.from(first === last ? closer : run, (_, length) =>
    length === 0 ? none(first) : quoted(first.repeat(length)) + none(first),
  );
  if (first === last) return `${quoted(opener)}(${shortRuns.join('|')})*${quoted(closer)}`;
  const longRun = `${run.length > 1 ? quoted(run.slice(1)) : ''}${quoted(first)}+`;
  return `${quoted(opener)}(${[...shortRuns, longRun + none(first + last)].join('|')})*${longRun}${quoted(last)}`;
}
