import { remembered } from '../../../collections/memo';
import type { Emitted } from '../../../emit/textmate/generate';
import type { Boundaries, Spelling } from '../../../emit/textmate/neighbour-patterns';
import { charsIn, type RuleShape } from '../../../emit/textmate/rule-shape';
import { wordsOf } from '../../../emit/textmate/scope-choice';
import type { SymbolId } from '../../../grammar/grammar';
import { hasChar, intersection, unionOf, type CharSet } from '../../../lexer/charset/charset';
import type { Rule } from '../../../lexer/lexer';
import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';
import type { Pair } from '../../pair/pair';
import { literalsOf } from '../../pair/rule-texts';
import { keywordsOf } from '../../parse/keyword-lookup';

/** The tokens of one scope. */
export interface Lexeme {
  /** The whole scope, such as `keyword.control.IF.calc`. */
  readonly scope: string;
  readonly kind: string;
  /** What the parser may get for it. Code tells a type's name from others, so a name can be several. */
  readonly terminals: readonly SymbolId[];
  readonly spellings: readonly Spelling[];
  readonly isName: boolean;
  /** A name that starts with a letter, and not with a sign such as `$`. */
  readonly isBareName: boolean;
  /** It has no fixed text, and may be a word. */
  readonly takesWords: boolean;
  /** A comment in the lexer gave the scope. */
  readonly isChosen: boolean;
}

/** What the terminals of a grammar look like in a text. */
export interface Lexicon extends Boundaries {
  readonly lexemes: readonly Lexeme[];
  readonly spellings: ReadonlyMap<SymbolId, readonly Spelling[]>;
  /** Most keywords may be written in any letter case. */
  readonly isAnyCase: boolean;
}

const WORD_CHARS: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
const LETTERS: CharSet = [0x41, 0x5b, 0x61, 0x7b];
const PRINTABLE: CharSet = [0x21, 0x7f];
const MAX_SPELLINGS = 32;
const PLAIN_TEXT = /^(?:comment|string|constant\.(?:numeric|character)|meta\.whitespace|invalid)\./;
/** Terminals that code makes of an identifier, such as `TYPE_IDENTIFIER`. */
const DERIVED_NAME = /^(?:\w+ )?(?:id|ident|identifier)\b|^type(?:def)? ?name$/;

/** `chosen` holds the scopes that comments give to rules. */
export function* readLexicon(
  budget: Budget,
  { scopes, contexts: { lexer } }: Emitted,
  chosen: ReadonlyMap<number, string>,
  pair: Pair | undefined,
): Task<Lexicon> {
  const lexemes = new Map<string, Lexeme>();
  const spellings = new Map<SymbolId, Spelling[]>();
  const nameChars = [WORD_CHARS];
  const add = (lexeme: Lexeme) => {
    const known = lexemes.get(lexeme.scope);
    const { terminals = [], spellings: texts = [] } = known ?? {};
    lexemes.set(lexeme.scope, {
      // Several rules can give one scope, and that of a plain name then says what it is.
      ...(known?.isBareName || (known?.isName && !lexeme.isName) ? known : lexeme),
      terminals: [...new Set([...terminals, ...lexeme.terminals])],
      spellings: [...texts, ...lexeme.spellings],
    });
  };

  const seen = new Set<string>();
  for (const [mode, { rules }] of lexer.modes.entries()) {
    for (const index of rules) {
      if (budget.isDueAfter()) yield;
      const { name: scope, kind } = scopes.of(mode, index);
      if (index === lexer.defaultRule || seen.size === seen.add(`${index} ${scope}`).size) continue;
      const [rule, { shape, isSkipped }] = [lexer.rules[index], scopes.clues[index]];
      const isName = scope.startsWith(`variable.other.`) && !shape.isFixed && !isSkipped;
      const isBareName = isName && intersection(shape.firstChars, LETTERS).length > 0;
      const terminals = pair ? terminalsOf(pair, rule, isBareName) : [];
      const isChosen = chosen.has(scopes.model.ruleOrigins[index]);
      const texts = shape.isFixed ? spellingsOf(rule, shape) : [];
      const takesWords =
        isName || (!shape.isFixed && !isSkipped && !hasChar(shape.chars, 0x20) && !PLAIN_TEXT.test(scope));
      add({ scope, kind, terminals, spellings: texts, isName, isBareName, takesWords, isChosen });
      if (isName) nameChars.push(isBareName ? shape.chars : shape.firstChars);
      if (terminals.length === 1) remembered(spellings, terminals[0], () => []).push(...texts);
    }
  }
  for (const { name: scope, kind, word, isAnyCase } of scopes.keywords.values()) {
    const terminal = pair && (pair.tokens.ofCodeName(kind) ?? pair.tokens.ofLiteral(word));
    const terminals = terminal === undefined ? [] : [terminal];
    const texts = [{ text: word, isAnyCase }];
    add({
      scope,
      kind,
      terminals,
      spellings: texts,
      isName: false,
      isBareName: false,
      takesWords: false,
      isChosen: false,
    });
    for (const each of terminals) remembered(spellings, each, () => []).push(...texts);
  }
  pair?.tokens.grammar.symbols.forEach(({ name, literal }, id) => {
    // A lexer may return a letter for any text.
    if (name.startsWith("'"))
      spellings.set(
        id,
        literal && /^(?!\w)[!-~]$/.test(literal) ? [{ text: literal, isAnyCase: false }] : [],
      );
  });
  for (const { isName, terminals } of lexemes.values())
    for (const terminal of isName ? terminals : []) spellings.delete(terminal);
  for (const [terminal, texts] of spellings) if (texts.length === 0) spellings.delete(terminal);

  const keywords = [...lexemes.values()].flatMap((each) =>
    each.spellings.filter(({ text }) => /^[a-z]/i.test(text)),
  );
  const signs = [...spellings.values()].flat().flatMap(({ text }) => (/\w/.test(text) ? [] : text));
  return {
    lexemes: [...lexemes.values()],
    spellings,
    nameChars: intersection(unionOf(nameChars), PRINTABLE),
    signs: [...new Set(signs)],
    isAnyCase: keywords.filter(({ isAnyCase }) => isAnyCase).length * 2 > keywords.length,
  };
}

export function isSpelledAs(spellings: readonly Spelling[], word: string): boolean {
  return spellings.some(({ text, isAnyCase }) =>
    isAnyCase ? text.toLowerCase() === word.toLowerCase() : text === word,
  );
}

function terminalsOf(pair: Pair, rule: Rule, isBareName: boolean): SymbolId[] {
  const { tokens, producers } = pair;
  const returned = rule.action?.outcomes.map(({ token }) => tokens.ofReturned(token));
  const own = returned ? returned.slice(0, 1).flatMap((each) => each ?? []) : tokens.ofKind(rule);
  if (!isBareName || !returned) return own;
  const derived = tokens.grammar.symbols.slice(0, tokens.grammar.terminalCount).flatMap(({ name }, id) => {
    const isOwn = returned.includes(id) || !producers.has(id);
    return isOwn && DERIVED_NAME.test(wordsOf(name)) ? id : [];
  });
  const usual = own.at(0) ?? keywordsOf(pair).identifier?.terminal;
  return [...new Set(usual === undefined ? derived : [usual, ...derived])];
}

function spellingsOf({ pattern, trailingContext }: Rule, { example, chars }: RuleShape): Spelling[] {
  const texts = literalsOf(trailingContext?.head ?? pattern);
  const cases = charsIn(example.replace(/[^a-z]/gi, '').replace(/./g, bothCases));
  const isAnyCase = texts
    ? /[a-z]/i.test(example) && texts.includes(example.toLowerCase()) && texts.includes(example.toUpperCase())
    : cases.length > 0 && hasChar(chars, cases[0]) && hasChar(chars, cases[cases.length - 1] - 1);
  const distinct = new Set((texts ?? [example]).map((text) => (isAnyCase ? text.toLowerCase() : text)));
  return [...distinct]
    .filter((text) => /^[^\s\p{C}]+$/u.test(text))
    .slice(0, MAX_SPELLINGS)
    .map((text) => ({ text, isAnyCase }));
}

function bothCases(letter: string): string {
  return letter.toLowerCase() + letter.toUpperCase();
}
