import type { Span } from '../../../text/span';
import { mapEach, visitEach, type Task } from '../../../text/task';
import { habit, isOneLine } from '../../format/habits';
import { Layout } from '../../format/layout';
import type { Alternative, BisonFile, Part, Rule, Statement, Token } from '../syntax';
import { hasLongAction, indentRules, semicolonOf } from './indentation';

export function* layOutBison(file: BisonFile): Task<Layout> {
  const { text, statements, comments: written, epilogue } = file;
  const layout = new Layout(text);
  yield;
  const comments = yield* mapEach(written, ({ start, end }) => ({
    start,
    end: start + text.slice(start, end).replace(/\r?\n?$/, '').length,
  }));
  // The line end that formatting adds after a last `%%` is no change to the code.
  const hasCode = epilogue && !/^\r?\n$/.test(text.slice(epilogue.start, epilogue.end));
  yield* visitEach(statements, (statement) => layout.keep(tokensOf(statement)));
  layout.keep([...comments, hasCode ? epilogue : undefined]);

  const declarations = statements.filter((statement) => statement.kind !== 'rule');
  const holdsNoLongCode = (declaration: Span) => isOneLine(text, declaration);
  layout.indentAlike(declarations, holdsNoLongCode);
  yield* visitEach(declarations, (declaration) => {
    // `%token<tag>` and `%union{` are styles of their own.
    for (const { start } of tokensOf(declaration).slice(1))
      if (layout.columns.gapBefore(start)) layout.space(start);
  });

  const rules = statements.filter((statement) => statement.kind === 'rule');
  yield* indentRules(layout, rules);
  yield* spaceRules(layout, rules);
  yield;
  layout.carry(comments);
  return layout;
}

function* spaceRules(layout: Layout, rules: readonly Rule[]): Task<void> {
  const { text, columns } = layout;
  const alternatives = rules.flatMap((rule) => rule.alternatives);
  const afterBar = habit(
    alternatives.flatMap(({ opener, parts: [first] }) =>
      opener.kind === '|' && first?.kind === 'symbol' && columns.startsLine(opener.start)
        ? text.slice(opener.end, first.token.start)
        : [],
    ),
  );
  yield;
  yield* visitEach(alternatives, (alternative) => {
    const { opener, parts } = alternative;
    if (opener.kind === '|') layout.space(opener.start);
    const isLeading = opener.kind === '|' && columns.startsLine(opener.start);
    parts.forEach((part, at) => {
      if (part === finalAction(alternative)) return;
      layout.space(startOf(part), at === 0 && isLeading && afterBar === '\t' ? afterBar : ' ');
      if (part.kind === 'modifier' && part.operand) layout.space(part.operand.start);
    });
  });
  // The code of a long action is often indented to suit the colon.
  const colonOf = (rule: Rule) => rule.alternatives[0].opener.start;
  layout.spaceAlike(
    rules.map(colonOf),
    new Set(rules.filter((rule) => hasLongAction(text, rule)).map(colonOf)),
  );
  yield;
  // After an empty alternative, `| ;` is clearer than `|;`.
  layout.spaceAlike(
    rules.flatMap((rule) => (rule.alternatives.at(-1)?.parts.length && semicolonOf(text, rule)) || []),
  );
  yield* visitEach(rules, (rule) => {
    const actions = rule.alternatives.flatMap((alternative) => finalAction(alternative) ?? []);
    const short = actions.filter(({ token }) => isOneLine(text, token));
    const sharesLines = rule.alternatives.slice(1).some(({ opener }) => !columns.startsLine(opener.start));
    const long = actions.filter((action) => !isOneLine(text, action.token));
    if (sharesLines) layout.align([], actions.map(startOf));
    else layout.align(short.map(startOf), long.map(startOf));
  });
}

function finalAction({ parts }: Alternative): Part | undefined {
  const last = parts.findLast(({ kind }) => kind !== 'modifier');
  return last?.kind === 'action' ? last : undefined;
}

function startOf(part: Part): number {
  return ((part.kind === 'action' ? part.tag : undefined) ?? part.token).start;
}

function tokensOf(statement: Statement): Token[] {
  const tokens =
    statement.kind === 'setting'
      ? [statement.directive, ...statement.operands]
      : statement.kind === 'symbols'
        ? [statement.directive, ...statement.symbols.flatMap((entry) => Object.values(entry))]
        : [
            statement.name,
            statement.label,
            ...statement.alternatives.flatMap(({ parts }) => parts.flatMap(piecesOf)),
          ];
  return tokens.filter((token) => token !== undefined);
}

function piecesOf(part: Part): (Token | undefined)[] {
  if (part.kind === 'modifier') return [part.token, part.operand];
  return [part.kind === 'action' ? part.tag : undefined, part.token, part.label];
}
