import { mergeAdjacent } from '../../code/actions/definitions';
import { kindOfType } from '../../code/plain-types';
import { argumentsAt } from '../../code/token-ranges';
import { tokenize, type CToken } from '../../code/tokenizer';
import { once } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import { diagnostic } from '../../text/diagnostic';
import { insertion, lineBefore } from '../../text/edit';
import { spanFromTo, textOf } from '../../text/span';
import { scansMemory } from './lexer-code';
import { editCure, withCures, type Mistake } from './mistake';
import type { ValueContext } from './value-context';
import type { Read } from './value-reads';

const NAMES_TEXT = /yytext|YYText|get_text/;
const MAY_KEEP_TEXT = /(?:=|>\s*\(|make_\w+\s*\()\s*(?:\([^()]*\))?[\s&]*(?:yytext|YYText|\w+get_text)/;
/** A pointer into the scanner's buffer, without spaces. */
const TEXT_POINTER =
  /^(?:\((?:const)?char\*\))?(?:(?:yytext|YYText\(\)|\w+get_text\(\w+\))(?:\+\d+)?|&yytext\[\d+\])$/;
/** The start of a call that reads a text up to its NUL. */
const READS_TO_NUL =
  /\b(?:[a-z]*printf|f?puts|str(?:dup|len|cmp|casecmp|cpy|cat))\s*\((?:"(?:[^"*]|(?<!\.)\*)*"|[^"();])*$(?<=[(,]\s*)/;

/** The places that give the parser a pointer to the matched text, which it reads after the next match. */
export function uncopiedTexts(context: ValueContext): Mistake[] {
  const { pair, values, stores, written } = context;
  const { text } = pair.lexer.file;
  const { grammar } = pair.tokens;
  const isInMemory = once(() => scansMemory(pair.lexer, values.around));
  // A text in memory stays where it is and only loses its NUL, so a read that knows the length works.
  const suffers = ({ use, outlastsText }: Read) =>
    outlastsText &&
    (use.role !== 'read' ||
      !isInMemory() ||
      READS_TO_NUL.test(lineBefore(pair.grammar.file.text, use.span.start)));

  function check(
    content: readonly CToken[],
    member: string | undefined,
    tokens: readonly SymbolId[],
  ): Mistake[] {
    if (!TEXT_POINTER.test(content.map((token) => token.text).join(''))) return [];
    if (kindOfType(values.typeOf(member)) !== 'text') return [];
    for (const token of tokens) {
      const read = values.memberOf(token) === member && context.readsOf(token).find(suffers);
      if (!read) continue;
      const span = spanFromTo(content[0], content[content.length - 1]);
      const effect =
        read.use.role === 'read' ? 'and the next match changes it before' : 'which is no allocation, yet';
      const message = `The value of ${grammar.symbols[token].name} points into the scanner's buffer, ${effect} ${context.describe(read)} ${read.use.role === 'read' ? 'reads' : 'frees'} it.`;
      const cure = editCure(
        'Copy the text with strdup',
        insertion(span.start, 'strdup('),
        insertion(span.end, ')'),
      );
      return [withCures(diagnostic('uncopied-text', span, message), cure)];
    }
    return [];
  }

  /** `make_WORD(yytext)`, and `Parse(parser, WORD, yytext)` where the program drives the parser. */
  function inCalls(code: readonly CToken[]): Mistake[] {
    return code.flatMap(({ text: name }, at) => {
      const isMade = name.startsWith('make_');
      if ((!isMade && name !== values.entryPoint) || code[at + 1]?.text !== '(') return [];
      const items = argumentsAt(code, at + 1).map(({ from, to }) => code.slice(from, to));
      const named = pair.tokens.ofCodeName(
        isMade ? name.slice('make_'.length) : (items.at(1)?.at(-1)?.text ?? ''),
      );
      const content = items.at(isMade ? 0 : 2) ?? [];
      if (named !== undefined) return check(content, values.memberOf(named), [named]);
      return isMade || items[1]?.[0]?.kind !== 'name'
        ? []
        : check(content, undefined, [...pair.producers.keys()]);
    });
  }

  const inActions = context.rules.flatMap((rule) => {
    const code = stores.codeOf(rule);
    if (!NAMES_TEXT.test(code) || !(values.entryPoint || MAY_KEEP_TEXT.test(code))) return [];
    const own = stores.storesOf(rule);
    // A later statement may replace the pointer by a copy.
    const kept = own.flatMap(({ content, member }) => check(content, member?.text, context.tokensOf(rule)));
    return [
      ...(kept.length === own.length && kept.length > 0 && stores.isPlain(rule) ? kept : []),
      ...inCalls(stores.tokensOf(rule)),
    ];
  });
  const drivers = values.entryPoint
    ? mergeAdjacent(text, written.code).filter((span) => NAMES_TEXT.test(textOf(text, span)))
    : [];
  return [...inActions, ...drivers.flatMap((span) => inCalls(tokenize(text, span)))];
}
