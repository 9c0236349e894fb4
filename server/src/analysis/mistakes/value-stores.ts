import { scannerCalls } from '../../code/actions/scanner-calls';
import { bareCode } from '../../code/bare-code';
import { plainType } from '../../code/plain-types';
import { closerOf, findOutsideBrackets } from '../../code/token-ranges';
import { tokenize, type CToken } from '../../code/tokenizer';
import { once, remembered } from '../../collections/memo';
import type { SemanticValues } from '../../dialects/semantic-values';
import type { WrittenLexer } from '../../dialects/written-lexer';
import { spanFromTo, textOf, type Span } from '../../text/span';
import type { Pair } from '../pair/pair';
import { bodiesReached, definitionsOf, headersOf, isDefined, outerCodeOf } from './lexer-code';

/** A statement that gives the token's value, or one member of it, a new content. */
export interface Store {
  /** From the variable to the end of the content. */
  readonly span: Span;
  /** For a variant, the type. */
  readonly member?: Span & { readonly text: string };
  readonly content: readonly CToken[];
}

const VALUE_PARAMETER = /(?:STYPE|semantic_type|value_type)\s*(?:const\s*)?[*&]\s*(?:const\s+)?(\w+)/g;
/** The functions of C and of the scanner that know nothing of a token's value. */
const HARMLESS =
  /^(?:if|while|for|switch|return|sizeof|BEGIN|ECHO|EOF|NULL|INITIAL|YY_START|YY(?:Text|Leng)|yyget_(?:text|leng|lineno|extra)|strn?(?:dup|len|cpy|cat|cmp|casecmp)|strr?chr|(?:strto|sto|ato)u?(?:[ifd]|l[ld]?)|string|mem(?:cpy|cmp|set)|[a-z]{0,2}printf|f?put(?:s|c|char)|fflush|(?:m|c|re)alloc|free|is(?:alpha|alnum|x?digit|space|upper|lower)|to(?:low|upp)er|emplace|build|as)$/;
const SETS_UP_ACTIONS =
  /#[ \t]*define[ \t]+(?:(?:YY_USER_ACTION|YY_BREAK|yylex)\b|\w+[ \t(].*lval\s*(?:\.|->))/;
/** A pointer or a reference to the value, through which any assignment may set it. */
const ALIAS = /(?:=\s*&|&\s*\w+\s*=)[\s(]*\w*lval\b/;

/** What a lexer's code does to the values of its tokens. */
export class ValueStores {
  /** The scanner is given the value's variable, or the code that drives the parser passes `yylval` on. */
  private readonly isPassed: boolean;
  private readonly sureNames: ReadonlySet<string>;
  /** The variables that may hold the value. */
  private readonly names: RegExp;
  private readonly text: string;
  private readonly code: string;
  private readonly tokens = new Map<number, CToken[]>();
  private readonly stores = new Map<number, Store[]>();
  private readonly calls = scannerCalls(false);
  private readonly headers = once(() => headersOf(this.pair.lexer));

  constructor(
    private readonly pair: Pair,
    private readonly written: WrittenLexer,
    private readonly values: SemanticValues,
  ) {
    this.text = pair.lexer.file.text;
    this.code = outerCodeOf(pair.lexer);
    const { entryPoint } = values;
    const handed =
      entryPoint &&
      new RegExp(
        `\\b${entryPoint.replace(/\W/g, '')}\\s*\\([^,;]*,[^,;]*,\\s*&?(?!yytext|yyleng|yylineno|NULL|nullptr)([A-Za-z_]\\w*)\\s*[,)]`,
        'g',
      );
    const passed = handed ? [this.code, ...values.around].flatMap((code) => [...code.matchAll(handed)]) : [];
    const others = [...this.code.matchAll(VALUE_PARAMETER), ...passed];
    this.isPassed =
      written.isBridged || others.length > passed.length || passed.some((match) => match[1].endsWith('lval'));
    this.sureNames = new Set(['yylval', 'lval', 'lvalp', ...others.map((match) => match[1])]);
    this.names = new RegExp(`\\b(?:\\w{0,40}lval(?:_param)?|${[...this.sureNames].join('|')})\\b`);
  }

  tokensOf(rule: number): CToken[] {
    return remembered(this.tokens, rule, () => tokenize(this.text, this.written.actions[rule]));
  }

  /** The action's own text names the value. */
  namesValue(rule: number): boolean {
    const code = this.codeOf(rule);
    // Only a comment or a literal can hold the name without meaning it.
    return this.names.test(code) && (!/["/]/.test(code) || this.mentionsIn(this.tokensOf(rule)).length > 0);
  }

  codeOf(rule: number): string {
    return textOf(this.text, this.written.actions[rule]);
  }

  storesOf(rule: number): Store[] {
    return remembered(this.stores, rule, () => this.findStores(rule));
  }

  private findStores(rule: number): Store[] {
    const tokens = this.namesValue(rule) ? this.tokensOf(rule) : [];
    return this.mentionsIn(tokens).flatMap((at) => {
      const store = isMember(tokens, at) ? undefined : storeAt(this.text, tokens, at);
      // Only a member tells a prefixed `calclval` from a variable such as `realval`.
      return store && (store.member || this.sureNames.has(tokens[at].text)) ? store : [];
    });
  }

  /** The action does nothing to the value but its `storesOf`, as far as its code and the code around it show. */
  isPlain(rule: number): boolean {
    const tokens = this.tokensOf(rule);
    if (this.mentionsIn(tokens).length > this.storesOf(rule).length || this.isSetElsewhere()) return false;
    const bodies = bodiesReached(this.pair.lexer, ['YY_BREAK', ...tokens.map(({ text }) => text)]);
    return (
      bodies.every((body) => this.mentionsIn(body).length === 0) &&
      [tokens, ...bodies].every((body) => this.isKnown(body))
    );
  }

  /** The parser gets its tokens straight from this lexer, or the lexer is plainly meant to set their values. */
  readonly isInCharge = once((): boolean => {
    return (
      this.isPassed ||
      !this.mayBeWrapped() ||
      this.written.actions.some((_, rule) => this.storesOf(rule).length > 0)
    );
  });

  /** Other code may stand between the lexer and the parser. */
  private mayBeWrapped(): boolean {
    const { written, values, code } = this;
    if (values.entryPoint !== undefined || written.isRenamed || /\bYY_DECL\b|define\s+yylex\b/.test(code))
      return true;
    if (this.headers().some((header) => /define\s+YY_DECL\b/.test(header))) return true;
    return values.around.some((piece) => /define\s+yylex\b|\byylex\s*\([^;{]*\{/.test(piece));
  }

  /** How code would name the value of a member, or of the whole. Nothing where that is in doubt. */
  spell(member: string | undefined): string | undefined {
    const stores = this.written.actions.flatMap((_, rule) => this.storesOf(rule));
    const model = stores.find((store) => !store.member === !member);
    const start = model && this.text.slice(model.span.start, model.member?.start ?? model.content[0].start);
    if (start) return member ? start + member : start.replace(/\s*=\s*$/, '');
    if (this.written.isBridged) return member ? `yylval->${member}` : '*yylval';
    return this.mayBeWrapped() ? undefined : member ? `yylval.${member}` : 'yylval';
  }

  /** Code that runs for every token, or around the scanner, may set the value. */
  private readonly isSetElsewhere = once((): boolean => {
    const { pair, written, values, text } = this;
    const { lexer } = pair;
    const sets = (body: readonly CToken[]) =>
      this.mentionsIn(body).some(
        (at) => body[at - 1]?.text === '&' || /^(?:[=.({]|->)$/.test(body[at + 1]?.text),
      );
    // In C++, the scanner often keeps its parameter in a member first.
    const entry = written.entry
      .map((span) => bareCode(text, span))
      .join('\n')
      .replace(/\byylval\s*=\s*\w*lval\w*\s*;/, '');
    const everyTime = bodiesReached(lexer, ['YY_USER_ACTION', ...(entry.match(/\w+/g) ?? [])]);
    // Methods that do not get the text are let pass, since nearly every scanner in C++ calls one of its location.
    const isCall = (body: readonly CToken[], at: number) =>
      body[at + 1]?.text === '('
        ? !isMember(body, at) || body.slice(at, closerOf(body, at + 1)).some(({ text }) => text === 'yytext')
        : /^[;{}]$/.test(body[at - 1]?.text ?? ';') && /^[;}]$/.test(body[at + 1]?.text ?? ';');
    const callsUnknown = (body: readonly CToken[]) =>
      body.some(
        ({ kind, text }, at) =>
          kind === 'name' &&
          isCall(body, at) &&
          !/^(?:break|continue)$/.test(text) &&
          !HARMLESS.test(text) &&
          !isDefined(lexer, text),
      );
    const wrappers = [...definitionsOf(lexer).functions.values()]
      .flat()
      .filter(({ body }) => body.some(({ text }) => /(?:lex|parse)$/.test(text)));
    return (
      this.names.test(entry) ||
      everyTime.some((body) => this.mentionsIn(body).length > 0 || callsUnknown(body)) ||
      wrappers.some(({ body }) => sets(body)) ||
      values.around.some((piece) => this.names.test(piece) && sets(tokenize(piece))) ||
      ALIAS.test(this.code) ||
      this.headers().some((header) => SETS_UP_ACTIONS.test(header))
    );
  });

  private mentionsIn(tokens: readonly CToken[]): number[] {
    const isValue = (at: number) => tokens[at]?.kind === 'name' && this.names.test(tokens[at].text);
    // The member in `yylval.boolval` only looks like one.
    return [...tokens.keys()].filter((at) => isValue(at) && !(isMember(tokens, at) && isValue(at - 2)));
  }

  /** No call, macro or pointer leads to code or memory that the file does not show. */
  private isKnown(tokens: readonly CToken[]): boolean {
    const { lexer, tokens: map } = this.pair;
    return tokens.every(({ kind, text }, at) => {
      const [before, after] = [tokens[at - 1]?.text ?? ';', tokens[at + 1]?.text ?? ';'];
      if (kind === 'directive') return false;
      // In `driver.value.number = 1`, the value may go by another name.
      const isOtherName =
        after === '=' && isMember(tokens, at) && !this.names.test(tokens[at - 2]?.text ?? '');
      if (isOtherName && this.values.storage === 'union' && this.values.typeOf(text)) return false;
      if (kind !== 'name' || HARMLESS.test(text) || this.calls.has(text) || isDefined(lexer, text))
        return true;
      if (this.names.test(text) || map.ofCodeName(text) !== undefined || map.lexer.modesByName?.has(text))
        return true;
      const startsStatement = /^(?:[;{})]|else)$/.test(before);
      const isMacro = startsStatement && (after === ';' || !/[a-z]/.test(text));
      const isPointer = after === '=' && before === '*' && /^[;{})]$/.test(tokens[at - 2]?.text ?? ';');
      return (
        after !== '(' && !isMacro && !isPointer && !(startsStatement && after === '->' && text !== 'yyextra')
      );
    });
  }
}

function isMember(tokens: readonly CToken[], at: number): boolean {
  return /^(?:\.|->)$/.test(tokens[at - 1]?.text);
}

/** `yylval = …`, `*yylval = …`, `yylval.member = …`, `yylval->emplace<Type>(…)` or `yylval->as<Type>() = …`. */
function storeAt(text: string, tokens: readonly CToken[], at: number): Store | undefined {
  const first = tokens[tokens[at - 1]?.text === '*' ? at - 1 : at];
  let member: Store['member'];
  let next = at + 1;
  if (/^(?:\.|->)$/.test(tokens[next]?.text) && tokens[next + 1]?.kind === 'name') {
    member = tokens[next + 1];
    next += 2;
  }
  if (member && /^(?:emplace|build|as)$/.test(member.text) && tokens[next]?.text === '<') {
    const open = findOutsideBrackets(tokens, { from: next, to: tokens.length }, '(');
    const close = closerOf(tokens, open);
    if (close >= tokens.length || tokens[open - 1].text !== '>') return undefined;
    const type = spanFromTo(tokens[next + 1], tokens[open - 2]);
    member = { ...type, text: plainType(textOf(text, type)) };
    if (close > open + 1)
      return { span: spanFromTo(first, tokens[close]), member, content: tokens.slice(open + 1, close) };
    next = close + 1;
  }
  if (tokens[next]?.text !== '=') return undefined;
  const end = findOutsideBrackets(tokens, { from: next, to: tokens.length }, ';');
  if (end === tokens.length || end === next + 1) return undefined;
  return { span: spanFromTo(first, tokens[end - 1]), member, content: tokens.slice(next + 1, end) };
}
