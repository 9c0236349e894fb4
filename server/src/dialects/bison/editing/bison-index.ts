import { codeNamesIn, type CodeName } from '../../../code/names';
import { refuseDefinition } from '../../../code/reserved-names';
import { once, remembered } from '../../../collections/memo';
import { spanOf, touches, type Span } from '../../../text/span';
import type { EditingIndex, Help, TokenCode } from '../../editing';
import { choiceOf } from '../flags';
import { namePattern } from '../lexemes';
import { definedValue, type BisonModel } from '../model';
import { bisonContext } from './bison-context';
import { BUILT_IN, indexNames } from './names';
import { codeOf, regionsOf, tokensOf } from './regions';
import { directiveSummary, variableSummary } from './summaries';
import { valueReferences } from './values';

/** Each part is worked out when it is first asked for. A completion or a hover needs few of them. */
export function bisonIndex(model: BisonModel): EditingIndex {
  const { file } = model;
  const names = once(() => indexNames(model));
  const values = once(() => valueReferences(model));
  const code = once(() => codeOf(file));
  const regions = once(() => regionsOf(file, code()));
  const types = () => names().entities.filter(({ kind }) => kind === 'type');
  const members = once(
    () => new Set(types().flatMap(({ definitions }) => definitions.map(({ name }) => name.start))),
  );
  const namesByPiece = new Map<Span, CodeName[]>();
  const namesIn = (piece: Span) =>
    remembered(namesByPiece, piece, () =>
      codeNamesIn(file.text, piece, file.language).filter(({ start }) => !members().has(start)),
    );
  const allCodeNames = once(() => code().flatMap(namesIn));
  return {
    get entities() {
      return names().entities;
    },
    get occurrences() {
      return names().occurrences;
    },
    get outline() {
      return names().outline;
    },
    get values() {
      return values();
    },
    get code() {
      return code();
    },
    get regions() {
      return regions();
    },
    tokenCode: tokenCodeOf(model),
    codeNames: (isWanted) => (isWanted ? code().filter(isWanted).flatMap(namesIn) : allCodeNames()),
    contextAt: (offset) => bisonContext(model, code(), types, offset),
    helpAt: (offset) => helpAt(model, offset),
    refuseName(entity, name) {
      if (!new RegExp(`^${namePattern(file.flavor).source}$`).test(name))
        return 'A name has letters, digits, _, . and -, and starts with neither a digit nor -.';
      if (entity.kind !== 'label' && BUILT_IN.includes(name)) return `${name} is built in.`;
      // The kinds of these are defined beside those of the file's symbols.
      if (entity.kind !== 'label' && /^YY(?:ACCEPT|EMPTY)$/.test(name)) return `${name} is built in.`;
      const { namesMembers, language } = tokenCodeOf(model);
      const isMember = namesMembers && entity.kind === 'nonterminal' && entity.detail && /^\w+$/.test(name);
      return (
        (isMember ? refuseDefinition(name, { as: 'member', language }) : undefined) ??
        names().valueNames.clash(entity, name)
      );
    },
  };
}

function tokenCodeOf(model: BisonModel): TokenCode {
  const target = ['%language', '%skeleton'].map((directive) => choiceOf(model, directive)?.value).join(' ');
  const isScoped = /c\+\+|\.cc\b/i.test(target);
  return {
    prefix: definedValue(model, 'api.token.prefix') ?? '',
    isScoped,
    language: model.file.language,
    apiPrefix: definedValue(model, 'api.prefix') ?? choiceOf(model, '%name-prefix')?.value,
    kindPrefix:
      definedValue(model, 'api.symbol.prefix') ?? (isScoped || /java/i.test(target) ? 'S_' : 'YYSYMBOL_'),
    namesMembers: definedValue(model, 'api.value.type') === 'union',
  };
}

function helpAt({ file, definitions }: BisonModel, offset: number): Help | undefined {
  const statement = file.statements.findLast((each) => touches(each, offset));
  const token = statement && tokensOf(statement).find((each) => touches(each, offset));
  if (!token) return undefined;
  const variable = definitions.find(({ nameToken }) => nameToken === token && token.kind === 'name');
  const summary = variable
    ? variableSummary(variable.name)
    : token.kind === 'directive' && directiveSummary(token.text);
  return summary ? { ...spanOf(token), title: variable?.name ?? token.text, summary } : undefined;
}
