import { basename } from 'node:path';
import { numberLiteral } from '../../code/evaluation/expression-parser';
import { sizeOf } from '../../lexer/charset/charset';
import { holdsRule } from '../../lexer/lexer';
import { diagnostic } from '../../text/diagnostic';
import { textOf } from '../../text/span';
import type { Pair } from '../pair/pair';
import { definitionsOf } from './lexer-code';
import { charsIn } from './lexer-texts';
import { withCures, type Mistake } from './mistake';
import { valueContextOf } from './value-context';

const RETURNS_NUMBER = /\breturn[\s(]*\d/;
const DEFINES_NUMBER = /#[ \t]*define[ \t]+(\w+)[ \t]+[1-9]/g;
/** A rule that reports an error may return a code that is no token's on purpose. */
const REPORTS = /err|fatal|warn|print|puts|cout|log|ECHO/i;
const ADMITS_FAULT = /\/[/*].*\b(?:error|invalid|illegal|unknown|bad)\b/i;
/** The generator's own tokens, and those that it skips between a file's numbers and its own. */
const SPARE_CODES = 3;
/** A pattern of one character from more than these is a catch-all. */
const MAX_LISTED_CHARACTERS = 64;

/** The numbers that the lexer returns and that are the code of no token. */
export function rawNumbers(pair: Pair): Mistake[] {
  const context = valueContextOf(pair);
  if (!context) return [];
  const { written, values, stores, rules } = context;
  const { text } = pair.lexer.file;
  const { grammar, lexer } = pair.tokens;
  const defined = new Set(Array.from(text.matchAll(DEFINES_NUMBER), (match) => match[1]));
  const isOwnToken = (name: string) => defined.has(name) && pair.tokens.ofCodeName(name) !== undefined;
  const candidates = rules.filter(
    (rule) =>
      RETURNS_NUMBER.test(textOf(text, written.actions[rule])) ||
      lexer.rules[rule].action?.tokenUses.some(({ name }) => isOwnToken(name)),
  );
  if (candidates.length === 0 || grammar.driver) return [];
  const given = grammar.symbols.flatMap(({ number }) => number ?? []);
  const lastCode =
    given.reduce((a, b) => Math.max(a, b), values.firstCode) +
    grammar.terminalCount +
    (values.firstCode > 1 ? SPARE_CODES : -2);
  const isCode = (code: number) =>
    given.includes(code) ||
    pair.tokens.ofReturned({ kind: 'character', code }) !== undefined ||
    (code >= values.firstCode && code <= lastCode);
  const giving = rules.filter((rule) => context.tokensOf(rule).length > 0);
  // Code between the two may translate the numbers, unless other rules show that tokens go straight through.
  const feedsParser = (rule: number) =>
    giving.length === 0
      ? values.entryPoint !== undefined || stores.isInCharge()
      : lexer.modes.some(
          (mode) => holdsRule(mode.rules, rule) && giving.some((other) => holdsRule(mode.rules, other)),
        );

  const found = new Map<number, Mistake>();
  for (const rule of candidates) {
    const { pattern } = lexer.rules[rule];
    const tokens = stores.tokensOf(rule);
    const isSingle =
      pattern.kind === 'chars' ||
      (pattern.kind === 'choice' && pattern.parts.every(({ kind }) => kind === 'chars'));
    const isCatchAll = isSingle && sizeOf(charsIn(pattern)) > MAX_LISTED_CHARACTERS;
    if (
      isCatchAll ||
      ADMITS_FAULT.test(stores.codeOf(rule)) ||
      tokens.some(({ kind, text }) => kind === 'name' && REPORTS.test(text) && !isOwnToken(text)) ||
      !feedsParser(rule)
    )
      continue;
    const bare = tokens.filter(({ text }) => text !== '(' && text !== ')');
    bare.forEach((token, at) => {
      if (bare[at - 1]?.text !== 'return' || bare[at + 1]?.text !== ';') return;
      const macros = isOwnToken(token.text) ? definitionsOf(pair.lexer).macros.get(token.text) : undefined;
      const literal = numberLiteral(
        macros?.length === 1 && macros[0].body.length === 1 ? macros[0].body[0].text : token.text,
      );
      if (literal.kind !== 'number' || literal.value === 0 || isCode(literal.value)) return;
      const subject = macros
        ? `This file defines ${token.text} as ${literal.value}, which`
        : String(literal.value);
      const message = `${subject} is the code of no token of ${basename(pair.grammar.file.path)}, so the parser reports a syntax error. Use the names in the generated header.`;
      found.set(
        token.start,
        withCures(diagnostic('unknown-token-code', token, message), !macros && { kind: 'name', rule }),
      );
    });
  }
  return [...found.values()];
}
