import { insertion, lineAfter, lineBefore, lineEndAt } from '../../../text/edit';
import { textOf } from '../../../text/span';
import type { NewRule, TokenClass } from '../../new-rule';
import type { Repair } from '../../repair';
import type { FlexSyntax } from '../syntax';
import { insertAbove, placeAbove } from './moves';

const CLASS_PATTERNS: Readonly<Record<TokenClass, string>> = {
  identifier: '[A-Za-z_][A-Za-z0-9_]*',
  integer: '[0-9]+',
  real: '[0-9]+\\.[0-9]+',
  string: '\\"([^"\\\\\\n]|\\\\.)*\\"',
};
/** An action that only returns a name. It may wrap the name, as in `return parser::make_IF(loc);`. */
const PLAIN_RETURN =
  /^(\{?[ \t]*return\b[^;\n?=+|]*?)(?<=make_|\W)([A-Z]\w*)((?:[ \t]*\([\w*]*\))?[ \t)]*;[ \t]*\}?)$/;

/** Written like the file's own rules that only return a token. */
export function addFlexRule(syntax: FlexSyntax, rule: NewRule): Repair | undefined {
  const { text, rules, scopes, separators } = syntax;
  const { name, prefix, texts, classes, type, mode, above } = rule;
  const pattern = [...classes.map((each) => CLASS_PATTERNS[each]), ...texts.map(quoted)].join('|');
  const head = (mode === undefined ? '' : `<${mode}>`) + pattern;
  const model = rules.findLast(({ action }) => PLAIN_RETURN.test(textOf(text, action)));
  const [, opening = 'return ', , closing = ';'] =
    (model && PLAIN_RETURN.exec(textOf(text, model.action))) ?? [];
  const isMade = opening.endsWith('make_');
  const isCharacter = name.startsWith("'");
  if (isMade && (isCharacter || type)) return undefined;
  const plain = opening.startsWith('{') ? `{ return ${name}; }` : `return ${name};`;
  const returning = isCharacter ? plain : opening + (isMade ? '' : prefix) + name + closing;
  const action = type
    ? `{ /* TODO: set the <${type}> value. */ ${returning.replace(/^\{\s*|\s*\}$/g, '')} }`
    : returning;
  const before = model ? lineBefore(text, model.action.start) : '';
  const gap = before.endsWith('\t')
    ? /\t+$/.exec(before)?.[0]
    : ' '.repeat(Math.max(1, before.length - head.length));
  const line = head + gap + action;

  const repair = { title: `Add the rule ${pattern} for ${name}`, intent: { rules: [pattern] } };
  if (above !== undefined)
    return {
      ...repair,
      edits: insertAbove(syntax, placeAbove(syntax, above, undefined).anchor, '', '', line),
    };
  const end = Math.max(rules.at(-1)?.end ?? separators[0].end, ...scopes.map((scope) => scope.end));
  return { ...repair, edits: [insertion(end + lineAfter(text, end).length, lineEndAt(text, end) + line)] };
}

function quoted(text: string): string {
  return text === '\n' ? '\\n' : JSON.stringify(text).replace(/\\u00(..)/g, '\\x$1');
}
