import { closureOf } from '../../../collections/closure';
import { remembered } from '../../../collections/memo';
import type { SymbolId } from '../../../grammar/grammar';
import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';
import type { Outline, Rule } from './outline';

/** Where a keyword has as many places of two kinds, the earlier wins. */
const SCOPES = {
  control: 'keyword.control',
  type: 'storage.type',
  declaration: 'storage.type',
  modifier: 'storage.modifier',
  constant: 'constant.language',
  operator: 'keyword.operator.wordlike',
  function: 'support.function',
  other: 'keyword.other',
};
type Place = keyof typeof SCOPES;

const CONTROL_WORD =
  /^(?:if|then|else|elif|elsif|elseif|unless|while|until|for|foreach|do|loop|repeat|switch|case|when|break|continue|return|goto|yield|try|catch|finally|throw|raise|import|include)$/;
const OPERATOR_WORD = /^(?:and|or|not|xor)$/;
const BASIC_TYPE =
  /^(?:u?int(?:\d*|eger)|[iuf](?:8|16|32|64)|bigint|float\d*|double|real|char|bool|boolean|void|string|byte)$/;
const TYPE_NOUN =
  /^(?:(?:data|base|basic|simple|builtin|primitive|scalar|value) ?)?type(?: ?(?:name|spec\w*))?$/;
const STATEMENTS = /\b(?:stmts?|statements?|block|body|suite)\b/;

/** The standard scope of each keyword by where it stands in the grammar's rules. */
export function* findKeywordScopes(budget: Budget, outline: Outline): Task<Map<SymbolId, string>> {
  const types = findTypes(outline);
  const modifiers = findModifiers(outline, types);
  const operators = new Set(outline.rules.flatMap((rule) => operatorsOf(outline, rule)));
  const declarers = new Set(outline.rules.flatMap((rule) => declarerOf(outline, types, rule) ?? []));
  const counts = new Map<SymbolId, Map<Place, number>>();
  for (const rule of outline.rules) {
    if (budget.isDueAfter(1 + rule.rhs.length)) yield;
    const { lhs, rhs } = rule;
    const head = outline.head(rule);
    const isAlone = outline.lonePositions(rule).length === 1;
    const isOperand = outline.operands.has(lhs);
    const declarer = declarerOf(outline, types, rule);
    const isControl = declarer === undefined && holdsControl(outline, rule);
    const placeAt = (at: number): Place => {
      if (types.has(lhs) && rhs[at] === head) return 'type';
      if (modifiers.has(lhs)) return 'modifier';
      if (operators.has(lhs) || operatorsOf(outline, rule).includes(rhs[at])) return 'operator';
      if (isOperand && isAlone) return 'constant';
      if (declarers.has(lhs) || rhs[at] === declarer) return 'declaration';
      if (isControl) return 'control';
      const isCall = outline.textOf(rhs.at(at + 1)) === '(' && outline.textOf(rhs.at(-1)) === ')';
      return isOperand && at === 0 && isCall ? 'function' : 'other';
    };
    rhs.forEach((symbol, at) => {
      if (!outline.isKeyword(symbol)) return;
      const [own, place] = [remembered(counts, symbol, () => new Map()), placeAt(at)];
      own.set(place, (own.get(place) ?? 0) + 1);
    });
  }
  const scopes = new Map<SymbolId, string>();
  for (const symbol of [...outline.lexicon.spellings.keys()].filter((id) => outline.isKeyword(id))) {
    const [word, own] = [outline.textOf(symbol), counts.get(symbol)];
    const count = (place: Place) => own?.get(place) ?? 0;
    const [likeliest] = own
      ? (Object.keys(SCOPES) as Place[]).sort((a, b) => count(b) - count(a))
      : ['other' as const];
    const isOperator = OPERATOR_WORD.test(word) && count('operator') > 0;
    scopes.set(symbol, SCOPES[CONTROL_WORD.test(word) ? 'control' : isOperator ? 'operator' : likeliest]);
  }
  return scopes;
}

/** The symbols that are a type, or the start of one. A name such as `join_type` alone does not make one. */
function findTypes(outline: Outline): Set<SymbolId> {
  const heads = (id: SymbolId) => (outline.rulesOf.get(id) ?? []).flatMap((rule) => outline.head(rule) ?? []);
  const isBasic = (id: SymbolId) => BASIC_TYPE.test(outline.textOf(id));
  const leadsToBasic = outline.grow([...outline.lexicon.spellings.keys()].filter(isBasic), (rule, found) =>
    found.has(outline.head(rule) ?? -1),
  );
  const roots = [...outline.rulesOf.keys()].filter((id) => {
    const words = outline.words[id];
    const isOfBasics = heads(id).filter(isBasic).length * 3 >= Math.max(heads(id).length, 4);
    const isNamed = /\btype(?: ?name| spec\w*)?$/.test(words) && leadsToBasic.has(id);
    return !outline.expressions.has(id) && (TYPE_NOUN.test(words) || isOfBasics || isNamed);
  });
  return closureOf(roots, (id) => heads(id).filter((head) => !outline.expressions.has(head)));
}

/** Choices of keywords that may stand before a type. */
function findModifiers(outline: Outline, types: ReadonlySet<SymbolId>): Set<SymbolId> {
  const candidates = outline.rules.flatMap(({ rhs }) =>
    rhs.filter(
      (id, at) =>
        /\b(?:modifier|qualifier|storage class)/.test(outline.words[id]) ||
        (outline.nullable.has(id) && types.has(rhs[at + 1])),
    ),
  );
  return new Set(candidates.filter((id) => outline.rulesOf.has(id) && outline.choices(id).length > 0));
}

/** The symbol between two expressions, or before the only one, in a rule that makes an expression. */
function operatorsOf(outline: Outline, { lhs, rhs }: Rule): SymbolId[] {
  if (!outline.operands.has(lhs) || rhs.length < 2) return [];
  const isOperand = (id: SymbolId) => outline.operands.has(id) && outline.choices(id).length === 0;
  const isPrefix = rhs.length === 2 && isOperand(rhs[1]);
  const operator = isOperand(rhs[0]) ? rhs[1] : isPrefix ? rhs[0] : undefined;
  return operator !== undefined && outline.choices(operator).length > 0 ? [operator] : [];
}

/** Whether a rule has a word such as `if`, or starts with a keyword and holds other statements. */
function holdsControl(outline: Outline, { lhs, rhs }: Rule): boolean {
  if (!outline.isKeyword(rhs[0])) return false;
  const isOperand = outline.operands.has(lhs);
  const nests = rhs.some((id) => (id === lhs && !isOperand) || STATEMENTS.test(outline.words[id]));
  const branches = isOperand && outline.expressions.has(rhs[1]) && rhs.length > 3;
  return nests || branches || CONTROL_WORD.test(outline.textOf(rhs[0]));
}

/** The first symbol of a rule, if it is a keyword before perhaps a type, then a name, and then what defines that name. */
function declarerOf(
  outline: Outline,
  types: ReadonlySet<SymbolId>,
  { lhs, rhs }: Rule,
): SymbolId | undefined {
  const [first, ...rest] = rhs.filter((id) => !outline.nullable.has(id));
  const isTyped = types.has(rest[0]) && outline.names.has(rest[1]);
  if (outline.choices(first).length === 0 || (!isTyped && !outline.names.has(rest[0]))) return undefined;
  const [next, last] = [rest.at(1), rest.at(-1)].map((id) => outline.textOf(id));
  const isLoop = next === '=' && rest.slice(2).some((id) => outline.isKeyword(id));
  const isDefined = next === '(' ? !/^[);]$/.test(last) : /^(?:[{=:]|:=)$/.test(next) && !isLoop;
  const isCalledSo = /\b(?:decl|declaration|def|definition)\b/.test(outline.words[lhs]);
  return isTyped || isDefined || isCalledSo ? first : undefined;
}
