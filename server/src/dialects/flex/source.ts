import type { LexerSource } from '../../lexer/source';
import type { Report } from '../../text/diagnostic';
import { textOf, type Span } from '../../text/span';
import { ANNOTATION_PREFIX, Annotations } from '../annotations';
import { findOption, type FlexSyntax } from './syntax';

/** Only the last name counts: `flag` in `yyextra->flag`. */
const GIVEN_VALUE =
  /^(?:\w+(?:\.|->|::))*([A-Za-z_]\w*)(?:\(\))?\s*=\s*(-?\d\w*|[A-Za-z_][\w:]*|'(?:\\.|[^'\\])+'|"(?:\\.|[^"\\])*")$/;

/** What the `@legwork.value` comments say. */
export function givenValues(text: string, report: Report): Map<string, string> {
  const values = new Map<string, string>();
  const title = `${ANNOTATION_PREFIX}value`;
  for (const annotation of text.includes(title) ? new Annotations(text).named('value') : []) {
    const [, name, value] = GIVEN_VALUE.exec(annotation.value) ?? [];
    if (name) values.set(name, value);
    else
      report(
        'invalid-annotation',
        annotation,
        `${title} needs a name and a constant, as in: ${title} strict = 1`,
      );
  }
  return values;
}

/** `owners` has for each rule the one whose action it runs. */
export function sourceOf(
  syntax: FlexSyntax,
  owners: readonly number[],
  values: LexerSource['givenValues'],
): LexerSource {
  const { text, code, rules, separators } = syntax;
  const [rulesStart, rulesEnd] = [0, 1].map((at) => separators.at(at)?.start ?? Infinity);
  const firstRule = rules.at(0)?.start ?? rulesEnd;
  const between = (from: number, to: number) =>
    code.filter(({ start }) => start >= from && start < to).map((span) => textOf(text, span));
  const bare = (action: Span) => textOf(text, action).replace(/^%\{([^]*)%\}/, '$1');
  const option = (name: string) => findOption(syntax, name)?.value?.text.replace(/^"|"$/g, '');
  return {
    definitions: between(0, rulesStart),
    entry: between(rulesStart, firstRule),
    actions: owners.map((owner) => (rules[owner].sharesAction ? '' : bare(rules[owner].action))),
    epilogue: between(rulesEnd, Infinity),
    prefix: option('prefix'),
    extraType: option('extra-type'),
    className: option('yyclass'),
    givenValues: values,
    results: new Map(),
  };
}
