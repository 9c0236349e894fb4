import type { FindHeader } from '../../lexer/program';
import { tokenize, type CToken } from '../tokenizer';

interface Macro {
  readonly parameters?: readonly string[];
  /** The last parameter takes all further arguments. */
  readonly isVariadic?: boolean;
  readonly body: readonly CToken[];
}

/** A token that came out of macros, which may not expand it again. */
type Expanded = CToken & { readonly hidden?: readonly string[] };

const MAX_HEADERS = 300;
/** A header without a guard counts each time that it is included. */
const MAX_INCLUDED_CHARACTERS = 4_000_000;
const MAX_DEPTH = 40;
const MAX_EXPANDED_TOKENS = 2_000_000;

const EMPTY_MACRO = /define[ \t]+(\w+)[ \t]*$/gm;

const split = (text: string) => tokenize(text, undefined, { splitsDirectives: true });
const made = (kind: CToken['kind'], text: string): CToken => ({ kind, text, start: 0, end: 0 });

/** Expands macros, chooses between conditional lines and reads headers. A name that nothing defines is undefined. */
export class Preprocessor {
  private readonly macros = new Map<string, Macro>();
  private readonly keptNames = new Set<string>();
  private readonly readOnce = new Set<string>();
  private headersLeft = MAX_HEADERS;
  private charactersLeft = MAX_INCLUDED_CHARACTERS;
  private tokensLeft = MAX_EXPANDED_TOKENS;
  /** The open conditionals, which may span several pieces of a lexer's code. */
  private conditionals: ('taking' | 'waiting' | 'done')[] = [];

  /** `keepsName` is asked about each macro that is one number. Such a macro may name a token, so it can stay a name. */
  constructor(
    private readonly findHeader: FindHeader | undefined,
    private readonly holds: (condition: CToken[]) => boolean,
    private readonly keepsName: (name: string, value: CToken) => boolean,
  ) {}

  defines(name: string): boolean {
    return this.macros.has(name);
  }

  run(text: string, path?: string, depth = 0): CToken[] {
    const output: CToken[] = [];
    let waiting: CToken[] = [];
    const flush = () => {
      for (const token of this.expand(waiting)) output.push(token);
      waiting = [];
    };
    for (const token of tokenize(text)) {
      if (token.kind === 'directive') {
        flush();
        for (const included of this.obey(token.text, path, depth)) output.push(included);
      } else if (this.isTaking) waiting.push(token);
    }
    flush();
    return output;
  }

  private get isTaking(): boolean {
    return (this.conditionals.at(-1) ?? 'taking') === 'taking';
  }

  private obey(line: string, path: string | undefined, depth: number): CToken[] {
    const [, { text: verb } = made('name', ''), ...rest] = split(line);
    const { conditionals } = this;
    const last = conditionals.length - 1;
    const choose = () => (this.test(verb, rest) ? 'taking' : 'waiting');
    if (verb.startsWith('if')) conditionals.push(this.isTaking ? choose() : 'done');
    else if (verb.startsWith('el') && last >= 0)
      conditionals[last] = conditionals[last] === 'waiting' ? choose() : 'done';
    else if (verb === 'endif') conditionals.pop();
    else if (!this.isTaking || rest.length === 0) return [];
    else if (verb === 'define') this.define(rest);
    else if (verb === 'undef') this.macros.delete(rest[0].text);
    else if (verb === 'pragma' && rest[0].text === 'once' && path) this.readOnce.add(path);
    else if (verb === 'include') return this.include(/["<]([^">]+)/.exec(line)?.[1], path, depth);
    return [];
  }

  private include(name: string | undefined, from: string | undefined, depth: number): CToken[] {
    const header = name && depth < MAX_DEPTH && this.headersLeft > 0 && this.findHeader?.(name, from);
    if (!header || this.readOnce.has(header.path) || header.text.length > this.charactersLeft) return [];
    const guard = /^[ \t]*#[ \t]*(\w+)[ \t]*(\w*)/m.exec(header.text);
    const isGuard = ([, name]: RegExpExecArray) => name === guard?.[2];
    if (guard?.[1] === 'ifndef' && [...header.text.matchAll(EMPTY_MACRO)].some(isGuard))
      this.readOnce.add(header.path);
    this.headersLeft--;
    this.charactersLeft -= header.text.length;
    const outer = this.conditionals;
    this.conditionals = [];
    const tokens = this.run(header.text, header.path, depth + 1);
    this.conditionals = outer;
    return tokens;
  }

  private test(verb: string, tokens: CToken[]): boolean {
    if (verb === 'else') return true;
    if (verb.endsWith('def')) return this.macros.has(tokens[0]?.text) !== verb.endsWith('ndef');
    const condition: CToken[] = [];
    for (let at = 0; at < tokens.length; at++) {
      if (tokens[at].text !== 'defined') condition.push(tokens[at]);
      else {
        const hasBrackets = tokens[at + 1]?.text === '(';
        condition.push(made('number', this.macros.has(tokens[at + (hasBrackets ? 2 : 1)]?.text) ? '1' : '0'));
        at += hasBrackets ? 3 : 1;
      }
    }
    return this.holds(this.expand(condition, 0, true));
  }

  private define([name, ...rest]: CToken[]): void {
    // Functions after the rules often spell out Flex's own macros, such as `yyextra`, by its private fields.
    if (/^yy(?:extra|leng|text|lval|lloc)$/.test(name.text) && rest.some(({ text }) => text === 'yyguts_t'))
      return;
    this.keptNames.delete(name.text);
    if (rest[0]?.text !== '(' || rest[0].start !== name.end) {
      this.macros.set(name.text, { body: rest });
      if (rest.length === 1 && rest[0].kind === 'number' && this.keepsName(name.text, rest[0]))
        this.keptNames.add(name.text);
      return;
    }
    const close = rest.findIndex(({ text }) => text === ')');
    const parameters = rest.slice(1, close).flatMap(({ kind, text }) => (kind === 'name' ? text : []));
    const isVariadic = rest[close - 1]?.text === '...';
    if (isVariadic && rest[close - 2].kind !== 'name') parameters.push('__VA_ARGS__');
    this.macros.set(name.text, { parameters, isVariadic, body: rest.slice(close + 1) });
  }

  private expand(tokens: readonly Expanded[], depth = 0, expandsAll = false): Expanded[] {
    const output: Expanded[] = [];
    const stack = tokens.toReversed();
    for (let token; (token = stack.pop());) {
      const { kind, text } = token;
      const isKept = kind !== 'name' || (!expandsAll && this.keptNames.has(text));
      const macro = isKept || token.hidden?.includes(text) ? undefined : this.macros.get(text);
      const isCalled = macro && (!macro.parameters || stack.at(-1)?.text === '(');
      if (!isCalled || this.tokensLeft < 0 || depth > MAX_DEPTH) {
        output.push(token);
        continue;
      }
      const hidden = [...(token.hidden ?? []), text];
      const body = this.substitute(macro, macro.parameters ? takeArguments(stack, macro) : [], depth, hidden);
      this.tokensLeft -= body.length + hidden.length;
      for (let at = body.length - 1; at >= 0; at--) stack.push(body[at]);
    }
    return output;
  }

  private substitute(
    { parameters = [], body }: Macro,
    values: Expanded[][],
    depth: number,
    hidden: string[],
  ) {
    const output: Expanded[] = [];
    const valueAt = (at: number) => {
      const index = parameters.indexOf(body[at]?.text);
      return index < 0 ? undefined : (values[index] ?? []);
    };
    let wasEmpty = false;
    for (let at = 0; at < body.length && output.length <= this.tokensLeft; at++) {
      if (body[at].text === '##') continue;
      const isPasted = body[at - 1]?.text === '##';
      const quoted = body[at].text === '#' && valueAt(at + 1);
      let piece: Expanded[] | undefined = quoted ? [made('string', stringified(quoted))] : valueAt(at);
      if (quoted) at++;
      else if (piece && !isPasted && body[at + 1]?.text !== '##') piece = this.expand(piece, depth + 1);
      piece ??= [body[at]];
      const left: Expanded | undefined = isPasted && !wasEmpty ? output.pop() : undefined;
      if (left?.text === ',') piece = piece.length > 0 ? [left, ...piece] : [];
      else if (left) piece = [...split(left.text + (piece[0]?.text ?? '')), ...piece.slice(1)];
      // Pasting and quoting can double a token's length with each macro.
      if (quoted || left) this.tokensLeft -= piece[0]?.text.length ?? 0;
      wasEmpty = piece.length === 0;
      for (const token of piece) {
        const all = token.hidden ? [...new Set([...token.hidden, ...hidden])] : hidden;
        output.push(token.kind === 'name' ? { ...token, hidden: all } : token);
      }
    }
    return output;
  }
}

/** What `#` makes of an argument. One space stands for any gap between its tokens. */
function stringified(tokens: readonly CToken[]): string {
  const spaced = tokens.map(({ text, start }, at) =>
    at > 0 && start > tokens[at - 1].end ? ` ${text}` : text,
  );
  return JSON.stringify(spaced.join(''));
}

/** Takes a call's brackets off a stack of the tokens to come. */
function takeArguments(stack: Expanded[], { parameters = [], isVariadic }: Macro): Expanded[][] {
  const values: Expanded[][] = [[]];
  stack.pop();
  for (let depth = 0, token; (token = stack.pop());) {
    if (token.text === ')' && depth-- === 0) break;
    if (token.text === '(') depth++;
    if (token.text === ',' && depth === 0 && !(isVariadic && values.length === parameters.length))
      values.push([]);
    else values[values.length - 1].push(token);
  }
  return values;
}
