import type { CompletionContext, Name, Word } from '../../editing';
import { Caret, words } from '../../editing/caret';
import { DIRECTIVES, hasDirective, MODIFIERS, SUPERSEDED } from '../directives';
import type { BisonModel } from '../model';
import { nameOf, resolveReference, scopeOf } from '../references';
import type { BisonProduction } from '../rules';
import { resolved } from '../symbol-table';
import type { BisonFile, Statement, Token } from '../syntax';
import { CODE_QUALIFIERS, RENAMED_VARIABLES, SKELETONS, VARIABLES } from '../variables';
import { symbolNames } from './names';
import { directiveSummary, variableSummary } from './summaries';

const REST_OF_NAME = /^[\w.-]*/;
/** A name, or a literal that is still open. Closed literals come first, so that their quotes open nothing. */
const SYMBOL = /^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^"'])*?("(?:\\.|[^"\\])*|'[^']?|[\w.-]*)$/;

export function bisonContext(
  model: BisonModel,
  code: readonly Token[],
  allTypes: () => readonly Name[],
  offset: number,
): CompletionContext | undefined {
  const { file } = model;
  const caret = new Caret(file.text, offset);
  const types = () => ({ entities: allTypes() });
  const piece = caret.inside(code, '}');
  if (piece) {
    const production = model.productions.find(({ action }) => action?.token === piece);
    const values = production && (() => ({ words: valuesOf(production, caret.before) }));
    return caret.inCode(
      piece,
      () =>
        caret.when(/\$<(\w*)$/, types) ??
        (values && caret.when(/((?:\$<[^<>]*>|[$@])(?:\$|\[[\w.-]*|\w*))$/, values)) ??
        caret.afterReturn(),
    );
  }
  const comment = caret.inComment(file.comments);
  if (comment || /%%$|\[[\w.-]*$/.test(caret.before)) return comment;
  const statement = file.statements.findLast(({ start }) => start < offset);
  const inRules = offset > (file.separators.at(0)?.start ?? Infinity);
  return (
    caret.when(/(?<!["'])(%[\w-]*)$/, () => ({ words: directivesAt(file, caret, inRules) }), REST_OF_NAME) ??
    settingContext(caret) ??
    caret.when(/(?<!["'<])<(\w*)$/, types) ??
    symbolContext(caret, model, statement, inRules)
  );
}

function directivesAt({ flavor, text }: BisonFile, { offset, before }: Caret, inRules: boolean): Word[] {
  const isBetweenRules =
    /^%/.test(before) && /(?:;|%%)\s*%[\w-]*$/.test(text.slice(Math.max(0, offset - 500), offset));
  const declarations = [...DIRECTIVES].flatMap(([name, { place }]) =>
    hasDirective(flavor, name) &&
    !SUPERSEDED.includes(name) &&
    (place === 'grammar' || (place === 'prologue' && !inRules))
      ? name
      : [],
  );
  const modifiers = flavor === 'bison' ? MODIFIERS.keys() : ['%prec'];
  return words('directive', inRules && !isBetweenRules ? modifiers : declarations, directiveSummary);
}

function settingContext(caret: Caret): CompletionContext | undefined {
  const values = (texts: Iterable<string>) => () => ({ words: words('value', texts) });
  const written = /%define\s+(\S+)/.exec(caret.before)?.[1] ?? '';
  const variable = RENAMED_VARIABLES.get(written) ?? written;
  const known =
    variable === 'api.value.type' ? ['union', 'variant', 'union-directive'] : VARIABLES.get(variable)?.values;
  const plain = known?.filter((value) => /^[\w-]+$/.test(value)) ?? [];
  const variables = () => ({ words: words('setting', VARIABLES.keys(), variableSummary) });
  const qualifiers = [...CODE_QUALIFIERS.keys()].filter((name) => !name.startsWith('yy'));
  const quoted = (texts: readonly string[]) => values(texts.map((text) => `"${text}"`));
  return (
    caret.when(/%define\s+([\w.-]*)$/, variables, REST_OF_NAME) ??
    caret.when(/%define\s+\S+\s+"?([\w-]*)$/, values(plain), REST_OF_NAME) ??
    caret.when(/%code\s+([\w-]*)$/, values(qualifiers), REST_OF_NAME) ??
    caret.when(/%language\s+("?[\w+]*)$/, quoted(['c', 'c++', 'd', 'java']), /^[\w+]*"?/) ??
    caret.when(/%skeleton\s+("?[\w.]*)$/, quoted(SKELETONS), /^[\w.]*"?/)
  );
}

function symbolContext(
  caret: Caret,
  model: BisonModel,
  statement: Statement | undefined,
  inRules: boolean,
): CompletionContext | undefined {
  const quote = SYMBOL.exec(caret.before)?.[1][0];
  const span = caret.word(
    SYMBOL,
    quote === '"' ? /^(?:[^"\s]*")?/ : quote === "'" ? /^(?:[^'\s]?')?/ : REST_OF_NAME,
  );
  if (!span) return undefined;
  const symbols = symbolNames(model);
  const tokens = symbols.filter(({ kind }) => kind === 'token');
  const nonterminals = symbols.filter(({ kind }) => kind === 'nonterminal');
  const undefinedNames = nonterminals.filter(({ hasRules }) => !hasRules);
  const offer = (entities: readonly Name[], takesAliases = false) => ({ span, entities, takesAliases });
  if (/%prec\s+\S*$/.test(caret.before)) return offer(tokens, true);
  if (inRules && (statement?.kind === 'rule' || !statement || statement.end < span.start)) {
    const isOpen =
      statement?.kind === 'rule' &&
      statement.name.start < span.start &&
      !(statement.end <= span.start && caret.text[statement.end - 1] === ';');
    if (!isOpen) return { ...offer(undefinedNames), startsRule: true };
    const error = tokens.some(({ name }) => name === 'error') ? [] : words('token', ['error']);
    const startsRule = caret.before.length === caret.offset - span.start;
    return { ...offer(symbols, true), words: error, startsRule };
  }
  switch (statement?.kind === 'rule' ? undefined : statement?.directive.text) {
    case '%token':
      return offer(undefinedNames);
    case '%nterm':
    case '%start':
      return offer(nonterminals);
    case '%left':
    case '%right':
    case '%nonassoc':
    case '%precedence':
      return offer([...tokens, ...undefinedNames], true);
    case '%type':
    case '%destructor':
    case '%printer':
      return offer(symbols, true);
    default:
      return undefined;
  }
}

/** Each value that the action can see, by number and by name. */
function valuesOf(production: BisonProduction, before: string): Word[] {
  const sigil = /(\$<[^<>]*>|[$@])(?:\$|\[[\w.-]*|\w*)$/.exec(before)?.[1] ?? '$';
  const { rule, visible } = scopeOf(production);
  const own = production.parent ? rule.rhs[visible] : rule.lhs;
  return [own, ...rule.rhs.slice(0, visible)].flatMap((slot, position): Word[] => {
    const type = resolved(slot.symbol).type;
    const detail =
      (slot.symbol.role === 'midrule' ? 'mid-rule action' : slot.token.text) +
      (type ? ` <${type.text}>` : '');
    const name = nameOf(slot);
    const isUsable =
      /^[A-Za-z_.][\w.-]*$/.test(name) && resolveReference(`[${name}]`, production).kind !== 'invalid';
    const subjects = [String(position || '$'), ...(isUsable ? [/[.-]/.test(name) ? `[${name}]` : name] : [])];
    return subjects.map((subject) => ({ text: sigil + subject, kind: 'label', detail }));
  });
}
