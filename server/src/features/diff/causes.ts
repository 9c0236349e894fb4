import type { LexerAnalysis } from '../../analysis/analysis';
import type { Speller } from '../../analysis/parse/speller';
import { group } from '../../collections/groups';
import { derived, remembered } from '../../collections/memo';
import { NEW, OLD, type Both } from '../../grammar/compare/alphabet';
import type { Edit } from '../../grammar/compare/blame';
import { UNMATCHED, type RuleMatches } from '../../grammar/compare/rule-matches';
import type { ProductionId } from '../../grammar/grammar';
import { productionText } from '../../grammar/spelling';
import { NO_RULE } from '../../lexer/lexer';
import { alignLines } from '../../text/align-lines';
import type { SourceFile } from '../../text/source-file';
import { FILE_START, type Span } from '../../text/span';
import { shortened } from '../../text/wording';
import type { Cause } from './report';

const MAX_RULE_LENGTH = 60;

export function grammarCauseOf(edit: Edit, spellers: Both<Speller>, matches: RuleMatches): Cause {
  const cause = describe(edit, spellers);
  if (edit.kind === 'token' || edit.side === NEW) return cause;
  const { table, language } = spellers[NEW];
  const successor =
    (edit.kind === 'rule' && successorOf(edit.production, spellers, matches)) ||
    (edit.kind === 'precedence' && table.grammar.symbols[matches.symbols[OLD][edit.token]]?.span);
  return { ...cause, successor: successor || placeInEdited(cause, language.grammar.file) };
}

/** The nearest edited alternative of the same nonterminal, or else the nonterminal. */
function successorOf(production: ProductionId, [old, next]: Both<Speller>, matches: RuleMatches) {
  const lhs = old.table.shape.lhs[production];
  const twin = matches.symbols[OLD][lhs];
  if (twin === UNMATCHED) return undefined;
  const rank = group(old.table.shape.productionsOf, lhs).indexOf(production);
  const alternatives = [...group(next.table.shape.productionsOf, twin)];
  const [nearest] = alternatives
    .filter((id) => matches.productions[NEW][id] === UNMATCHED)
    .sort((a, b) => Math.abs(alternatives.indexOf(a) - rank) - Math.abs(alternatives.indexOf(b) - rank));
  const { productions, symbols } = next.table.grammar;
  return productions[nearest]?.span ?? symbols[twin].span;
}

/** Where a part of the old text would be in the new one: after the last line before it that both have. */
function placeInEdited({ file, span }: Cause, edited: SourceFile): Span {
  const twins = twinLines(file, edited);
  let line = file.lines.lineAt(span.start);
  const isKept = twins[line] >= 0;
  while (line >= 0 && twins[line] < 0) line--;
  return edited.lines.lineSpan(Math.min((twins[line] ?? -1) + (isKept ? 0 : 1), edited.lines.lineCount - 1));
}

const alignments = derived<SourceFile, [], WeakMap<SourceFile, Int32Array>>(() => new WeakMap());

function twinLines(old: SourceFile, edited: SourceFile): Int32Array {
  const linesOf = ({ lines }: SourceFile) =>
    Array.from({ length: lines.lineCount }, (_, at) => lines.lineText(at));
  return remembered(alignments(old), edited, () => alignLines(linesOf(edited), linesOf(old)));
}

function describe(edit: Edit, spellers: Both<Speller>): Cause {
  const { language, table } = spellers[edit.kind === 'token' ? NEW : edit.side];
  const [{ file }, { grammar }] = [language.grammar, table];
  switch (edit.kind) {
    case 'token': {
      const [old, next] = edit.terminals.map((token, side) => spellers[side].table.grammar.symbols[token]);
      const message = `“${edit.text}” was ${old.name}, and is now ${next.name}`;
      return { message, file, span: next.span ?? FILE_START };
    }
    case 'precedence': {
      const { name, precedence } = grammar.symbols[edit.token];
      const message = `The precedence of ${name} ${edit.side === OLD ? 'is gone' : 'has changed'}`;
      return { message, file, span: precedence?.span ?? FILE_START };
    }
    case 'start': {
      const { name, span = FILE_START } = grammar.symbols[edit.symbol];
      return { message: `The start symbol is now ${name}`, file, span };
    }
    default: {
      const change = {
        rule: edit.side === OLD ? 'is gone' : 'is new',
        'rule-precedence': 'has another precedence',
        'rule-order': 'now comes before its rival',
      }[edit.kind];
      const message = `The rule “${productionText(grammar, edit.production)}” ${change}`;
      return { message, file, span: grammar.productions[edit.production].span };
    }
  }
}

/** Of the two rules, the one whose text the other version lacks. */
export function lexerCauseOf(analyses: Both<LexerAnalysis>, rules: Both<number>): Cause | undefined {
  const causes = [NEW, OLD].flatMap((side) => {
    const { file, lowered } = analyses[side];
    const whole = rules[side] > NO_RULE ? lowered.ruleSpans.at(rules[side]) : undefined;
    if (!whole) return [];
    const { name, span } = lowered.lexer.rules[rules[side]];
    const isEdited = !analyses[1 - side].file.text.includes(file.text.slice(whole.start, whole.end));
    const change = side === NEW ? 'now takes this text' : 'no longer takes this text';
    return {
      isEdited,
      side,
      message: `The rule “${shortened(name, MAX_RULE_LENGTH)}” ${change}`,
      file,
      span,
    };
  });
  const chosen = causes.find(({ isEdited }) => isEdited) ?? causes.at(0);
  if (!chosen) return undefined;
  const { side, message, file, span } = chosen;
  return {
    message,
    file,
    span,
    ...(side === OLD && { successor: placeInEdited(chosen, analyses[NEW].file) }),
  };
}
