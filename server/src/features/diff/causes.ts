import type { Speller } from '../../analysis/parse/speller';
import { NEW, OLD, type Both } from '../../grammar/compare/alphabet';
import type { Edit } from '../../grammar/compare/blame';
import { productionText } from '../../grammar/spelling';
import { FILE_START } from '../../text/span';
import type { Cause } from './report';

export function causeOf(edit: Edit, spellers: Both<Speller>): Cause {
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
