import { kindOfType, sizeOfInteger } from '../../code/plain-types';
import { uniqueBy } from '../../collections/groups';
import type { SymbolId } from '../../grammar/grammar';
import type { Outcome } from '../../lexer/action';
import { difference, hasChar, type CharSet } from '../../lexer/charset/charset';
import { holdsRule } from '../../lexer/lexer';
import { diagnostic } from '../../text/diagnostic';
import { insertion, replacement } from '../../text/edit';
import type { Task } from '../../text/task';
import type { Pair } from '../pair/pair';
import { literalsOf } from '../pair/rule-texts';
import { uncopiedTexts } from './kept-text';
import { charsIn } from './lexer-texts';
import { editCure, withCures, type Cure, type Mistake } from './mistake';
import { valueContextOf, type ValueContext } from './value-context';
import type { Store } from './value-stores';

const DIGITS: CharSet = [0x2b, 0x2c, 0x2d, 0x2e, 0x30, 0x3a];
const REAL_DIGITS: CharSet = [0x2b, 0x2c, 0x2d, 0x2f, 0x30, 0x3a, 0x45, 0x46, 0x65, 0x66];
const BLANKS: CharSet = [0x09, 0x0e, 0x20, 0x21];
const MAX_CHOICES = 3;
const RULES_PER_SLICE = 100;
/** Each rule that looks wrong by itself is compared with all the others. */
const MAX_SUSPECTS = 30;

/** The lexer's rules that do not give the grammar the values that it reads. */
export function* valueMistakes(pair: Pair): Task<Mistake[]> {
  const context = valueContextOf(pair);
  if (!context) return [];
  const found: Mistake[] = [];
  let suspects = 0;
  for (const [at, rule] of context.rules.entries()) {
    if (at % RULES_PER_SLICE === 0) yield;
    const check: typeof unsetValue = !context.stores.namesValue(rule)
      ? unsetValue
      : returnsNothing(context, rule)
        ? missingReturn
        : wrongMember;
    const mistake = check(context, rule, () => ++suspects <= MAX_SUSPECTS);
    if (mistake) found.push(mistake);
  }
  // Rules that share an action share its fault.
  return uniqueBy([...found, ...uncopiedTexts(context)], ({ code, span }) => `${code} ${span.start}`);
}

function outcomesOf({ pair }: ValueContext, rule: number): readonly Outcome[] {
  return pair.tokens.lexer.rules[rule].action?.outcomes ?? [];
}

function returnsNothing(context: ValueContext, rule: number): boolean {
  return outcomesOf(context, rule).every(({ token }) => token.kind === 'none');
}

function nameOf({ pair }: ValueContext, token: SymbolId): string {
  return pair.tokens.grammar.symbols[token].name;
}

function unsetValue(context: ValueContext, rule: number, mayCompare: () => boolean): Mistake | undefined {
  const { pair, values, stores, written } = context;
  const { rules, modes } = pair.tokens.lexer;
  const { pattern } = rules[rule];
  for (const token of context.tokensOf(rule)) {
    // Where all symbols have one type, a keyword's value is often handed on without being meant.
    const isMeant = values.storage !== 'single' || literalsOf(pattern) === undefined;
    const read = context.readsOf(token).find(({ isHanded }) => isMeant || !isHanded);
    if (!read || modes.some(({ endRule }) => endRule === rule)) continue;
    if (
      !stores.isPlain(rule) ||
      !stores.isInCharge() ||
      !mayCompare() ||
      mayBeCarried(context, rule, token) ||
      isSetInOtherModes(context, rule, token)
    )
      return undefined;
    const message = `This rule returns ${nameOf(context, token)} without setting its value, which ${context.describe(read)} reads. It gets whatever an earlier token left.`;
    return withCures(
      diagnostic('unset-token-value', written.actions[rule], message),
      setValue(context, rule, token),
    );
  }
  return undefined;
}

/** An earlier match may have set the value for this rule's token, as the rules for the parts of a string do. */
function mayBeCarried(context: ValueContext, rule: number, token: SymbolId): boolean {
  const { pair, rules, stores, values } = context;
  const { modes, startMode } = pair.tokens.lexer;
  const isFirst = holdsRule(modes[startMode].rules, rule);
  return rules.some((other) => {
    const outcomes = outcomesOf(context, other);
    if (outcomes.some(({ rejects }) => rejects) && stores.namesValue(other)) return true;
    if (!outcomes.some((outcome) => outcome.token.kind === 'none') || !mayFinish(context, other, rule))
      return false;
    if (!isFirst) return stores.namesValue(other) || !stores.isPlain(other);
    const own = stores.storesOf(other);
    return own.length === 0
      ? stores.namesValue(other)
      : own.some(({ member }) => member?.text === values.memberOf(token));
  });
}

/** Whether `last` may end a token that `first` began: it is a fixed text, or in a mode that `first` is in or may enter. */
function mayFinish(context: ValueContext, first: number, last: number): boolean {
  const { rules, modes, startMode } = context.pair.tokens.lexer;
  if (first === last) return false;
  if (literalsOf(rules[last].pattern)) return true;
  return (
    !holdsRule(modes[startMode].rules, last) &&
    (outcomesOf(context, first).some(({ modeChanges }) => modeChanges.length > 0) ||
      modes.some((mode) => holdsRule(mode.rules, first) && holdsRule(mode.rules, last)))
  );
}

/** The modes may follow the grammar, so that this rule runs only where the value is not read. */
function isSetInOtherModes({ pair, stores }: ValueContext, rule: number, token: SymbolId): boolean {
  const differs = (other: number) =>
    pair.tokens.lexer.modes.some(({ rules }) => holdsRule(rules, rule) !== holdsRule(rules, other));
  return (pair.producers.get(token) ?? []).some(
    (other) => differs(other) && (stores.namesValue(other) || !stores.isPlain(other)),
  );
}

function setValue(context: ValueContext, rule: number, token: SymbolId): Cure | undefined {
  const { pair, values, stores, written } = context;
  const member = values.memberOf(token);
  const type = values.typeOf(member);
  const kind = kindOfType(type);
  const { pattern, trailingContext } = pair.tokens.lexer.rules[rule];
  const chars = charsIn(trailingContext?.head ?? pattern);
  // Without a 9 the digits may be those of another base.
  const has = (allowed: CharSet) => hasChar(chars, 0x39) && difference(chars, allowed).length === 0;
  const content =
    kind === 'text'
      ? 'strdup(yytext)'
      : kind === 'integer' && has(DIGITS)
        ? `${sizeOfInteger(type ?? '') > 4 ? 'atoll' : 'atoi'}(yytext)`
        : (kind === 'double' || kind === 'float') && has(REAL_DIGITS)
          ? 'atof(yytext)'
          : undefined;
  const target = values.storage === 'variant' ? undefined : stores.spell(member);
  const tokens = stores.tokensOf(rule);
  const isShared = written.actions.filter((action) => action === written.actions[rule]).length > 1;
  if (!content || !target || isShared || tokens[0].text === '%' || context.tokensOf(rule).length > 1)
    return undefined;
  const statement = `${target} = ${content};`;
  const edits =
    tokens[0].text === '{'
      ? [
          insertion(
            tokens[1].start,
            statement + (/^\s+/.exec(pair.lexer.file.text.slice(tokens[0].end, tokens[1].start))?.[0] ?? ' '),
          ),
        ]
      : [insertion(tokens[0].start, `{ ${statement} `), insertion(tokens[tokens.length - 1].end, ' }')];
  return editCure(`Set ${target} to ${content}`, ...edits);
}

function wrongMember(context: ValueContext, rule: number): Mistake | undefined {
  const { values, stores } = context;
  const tokens = context.tokensOf(rule);
  const isNamed = (name: string | undefined) =>
    !name ||
    stores
      .codeOf(rule)
      .split(/\.|->|</)
      .some((part) => part.startsWith(name) && !/\w/.test(part.charAt(name.length)));
  if (tokens.every((token) => isNamed(values.memberOf(token)))) return undefined;
  const own = stores.storesOf(rule);
  const member = own.at(0)?.member;
  if (!member || values.storage === 'single' || own.some((store) => store.member?.text !== member.text))
    return undefined;
  // With several tokens, the store may be meant for any that it suits.
  const typeOf = (token: SymbolId) => values.typeOf(values.memberOf(token));
  const set = values.typeOf(member.text);
  const typed = tokens.filter((token) => values.memberOf(token) !== undefined);
  if (
    typed.length === 0 ||
    !typed.every((token) => clashes(set, typeOf(token), values.storage === 'variant'))
  )
    return undefined;
  const token = typed.find((each) => context.readsOf(each).length > 0);
  const wanted = token === undefined ? undefined : values.memberOf(token);
  if (token === undefined || !wanted || !stores.isPlain(rule)) return undefined;
  const describe = (name: string, type = name) => (type === name ? name : `${name} (${type})`);
  const message = `This rule sets ${describe(member.text, set)}, but returns ${nameOf(context, token)}, whose value ${context.describe(context.readsOf(token)[0])} reads as ${describe(wanted, typeOf(token))}.`;
  // Only where C converts the content without loss.
  const [from, to] = [kindOfType(set), kindOfType(typeOf(token))];
  const converts =
    from === 'integer' ? to !== 'text' && to !== 'pointer' : from === 'float' && to === 'double';
  const cure =
    converts &&
    to !== undefined &&
    typed.length === 1 &&
    own.length === 1 &&
    editCure(`Set ${wanted} instead`, replacement(member, wanted));
  return withCures(diagnostic('wrong-value-member', member, message), cure);
}

/** Whether reading one type gives garbage after the other was stored. Alike types share their bytes. */
function clashes(set: string | undefined, read: string | undefined, isVariant: boolean): boolean {
  if (set === undefined || read === undefined || set === read) return false;
  const [a, b] = [set, read].map((type) => (isVariant && type === 'std::string' ? type : kindOfType(type)));
  if (!a || !b) return false;
  if (a === 'integer' && b === 'integer') return sizeOfInteger(set) < sizeOfInteger(read);
  const pointers = [set, read].filter((type) => type.endsWith('*'));
  if (pointers.length < 2) return a !== b;
  return a !== b && pointers.some((type) => /^(?:struct |class |std::)/.test(type));
}

function missingReturn(context: ValueContext, rule: number, mayCompare: () => boolean): Mistake | undefined {
  const { pair, rules, values, stores, written } = context;
  const own = stores.storesOf(rule);
  const goesOn = ({ modeChanges, more, keep, rejects, movesInput, aborts }: Outcome) =>
    modeChanges.length > 0 || keep !== undefined || more || rejects || movesInput || aborts;
  if (own.length === 0 || outcomesOf(context, rule).some(goesOn) || !stores.isPlain(rule) || !mayCompare())
    return undefined;
  // The rule may only clear the value, or pass a token on in its own way.
  const isBlank = difference(charsIn(pair.tokens.lexer.rules[rule].pattern), BLANKS).length === 0;
  const clears = ({ content }: Store) =>
    (isBlank ? /^(?:0|NULL|nullptr)$/ : /^(?:NULL|nullptr)$/).test(content[0].text);
  if (
    own.every(clears) ||
    stores.tokensOf(rule).some(({ text }) => pair.tokens.ofCodeName(text) !== undefined)
  )
    return undefined;
  const member = own[0].member?.text;
  const holds = (token: SymbolId) => values.memberOf(token) === member;
  const sets = (other: number) =>
    stores.storesOf(other).some((store) => store.member?.text === member) && stores.isPlain(other);
  const { grammar, lexer } = pair.tokens;
  const candidates = [...grammar.symbols.keys()]
    .slice(0, grammar.terminalCount)
    .filter((token) => holds(token) && !grammar.symbols[token].role);
  // A rule that returns such a token without a fresh value may count on this one's.
  const isFirst = holdsRule(lexer.modes[lexer.startMode].rules, rule);
  const mayCountOnIt = (other: number) =>
    mayFinish(context, rule, other) &&
    !sets(other) &&
    (context.tokensOf(other).some((token) => holds(token) && context.readsOf(token).length > 0) ||
      (!isFirst && outcomesOf(context, other).some(({ token }) => token.kind === 'unknown')));
  if (candidates.length === 0 || rules.some(mayCountOnIt)) return undefined;

  // The token is one that other rules return with such a value, or one that no rule returns yet.
  const likely = candidates.filter(
    (token) => pair.producers.get(token)?.some(sets) ?? !nameOf(context, token).startsWith("'"),
  );
  const last = stores.tokensOf(rule).findLast(({ text }) => text === ';');
  const isLast =
    last &&
    last.start === own[own.length - 1].span.end &&
    /^[\s}]*$/.test(pair.lexer.file.text.slice(last.end, written.actions[rule].end));
  const cures = (isLast && likely.length <= MAX_CHOICES ? likely : []).map((token) => {
    const name = codeNameOf(context, token);
    return editCure(`Return ${nameOf(context, token)}`, insertion(last?.end ?? 0, ` return ${name};`));
  });
  const message = "This rule sets the token's value but returns no token, so the parser never sees its text.";
  return withCures(diagnostic('missing-return', written.actions[rule], message), ...cures);
}

/** With the scope that the lexer's code puts before the names of tokens. */
export function codeNameOf({ pair }: Pick<ValueContext, 'pair'>, token: SymbolId): string {
  const { name } = pair.tokens.grammar.symbols[token];
  const scope = /\breturn[\s(]+((?:\w+::)+)(?!make_)\w+[\s)]*;/.exec(pair.lexer.file.text)?.[1] ?? '';
  return name.startsWith("'") ? name : scope + pair.tokens.prefix + name;
}
