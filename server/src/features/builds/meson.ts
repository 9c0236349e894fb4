import { dirname } from 'node:path';
import type { SourceFile } from '../../text/source-file';
import { MAX_VALUE_LENGTH, TextAllowance, UNKNOWN, unsetValue, type Recipe } from './recipe';

const TOKEN = /#.*|'''[^]*?'''|'(?:\\.|[^'\\\n])*'|\w+|[+=!<>]=|\S|\n/g;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const MAX_DEPTH = 50;
const MAX_WORDS = 2000;

/** A string, a program, a list or a call's arguments, flattened. A dictionary has only `named`. */
export interface MesonValue {
  readonly words: readonly string[];
  readonly named?: ReadonlyMap<string, MesonValue>;
}

/** `variables` are shared by all files of a project. Conditions are not followed: each branch counts. */
export function mesonRecipes(file: SourceFile, variables: Map<string, MesonValue>): Recipe[] {
  return new MesonReader(file, variables).read();
}

class MesonReader {
  private readonly recipes: Recipe[] = [];
  private readonly tokens: RegExpExecArray[];
  private readonly allowance = new TextAllowance();
  private at = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly variables: Map<string, MesonValue>,
  ) {
    this.tokens = [...file.text.matchAll(TOKEN)].filter(([text]) => !text.startsWith('#'));
  }

  read(): Recipe[] {
    while (this.at < this.tokens.length) {
      const [name, sign] = [this.peek(), this.peek(1)];
      if (sign !== '=' && sign !== '+=') this.expression(0);
      else {
        this.at += 2;
        const value = this.expression(0);
        this.variables.set(name, sign === '=' ? value : joined([this.variables.get(name), value]));
      }
    }
    return this.recipes;
  }

  private peek(ahead = 0): string {
    return this.tokens.at(this.at + ahead)?.[0] ?? '';
  }

  private accept(text: string): boolean {
    return this.peek() === text && ++this.at > 0;
  }

  /** Takes at least one token. */
  private expression(depth: number): MesonValue {
    const isText = this.peek().startsWith("'");
    let value = this.operand(depth);
    for (let sign; (sign = this.peek()) === '+' || sign === '/';) {
      this.at++;
      while (this.accept('\n'));
      const next = this.operand(depth);
      value = joined([value, next]);
      if (sign === '/' || isText)
        value = { words: [value.words.join(sign === '/' ? '/' : '').slice(0, MAX_VALUE_LENGTH)] };
    }
    return value;
  }

  private operand(depth: number): MesonValue {
    const [token, offset] = [this.peek(), this.tokens.at(this.at++)?.index ?? 0];
    let value: MesonValue = this.variables.get(token) ?? { words: [unsetValue(token)] };
    if (!this.allowance.allows(value.words.reduce((sum, word) => sum + word.length + 1, 0)))
      value = { words: [UNKNOWN] };
    if (depth > MAX_DEPTH) return value;
    if (token.startsWith("'")) value = { words: [token.replace(/^'+|'+$/g, '').replace(/@\w+@/g, UNKNOWN)] };
    else if (CLOSERS.has(token)) value = this.items(token, depth);
    else if (/^\w/.test(token) && this.accept('(')) value = this.call(token, this.items('(', depth), offset);
    while (this.accept('.')) {
      const method = this.peek();
      this.at++;
      const given = this.accept('(') ? this.items('(', depth) : { words: [] };
      if (method === 'process') this.add(value.words, given.words, offset);
      if (!/^(?:full_)?path$/.test(method)) value = { words: [UNKNOWN] };
    }
    return value;
  }

  private items(opener: string, depth: number): MesonValue {
    const values: MesonValue[] = [];
    const named = new Map<string, MesonValue>();
    while (this.peek() && !this.accept(CLOSERS.get(opener) ?? '')) {
      if (this.accept(',') || this.accept('\n')) continue;
      const key = this.peek(1) === ':' ? this.peek().replaceAll("'", '') : undefined;
      if (key === undefined) values.push(this.expression(depth + 1));
      else {
        this.at += 2;
        while (this.accept('\n'));
        named.set(key, this.expression(depth + 1));
      }
    }
    return { ...joined(values), named: new Map([...(named.get('kwargs')?.named ?? []), ...named]) };
  }

  private call(name: string, { words, named }: MesonValue, offset: number): MesonValue {
    const given = (key: string) => named?.get(key)?.words ?? [];
    if (name === 'custom_target') this.add(given('command'), given('input'), offset);
    if (name === 'find_program' || name === 'executable') return { words: words.slice(0, 1) };
    if (name === 'generator') return { words: [...words, ...given('arguments')] };
    if (name === 'join_paths') return { words: [words.join('/').slice(0, MAX_VALUE_LENGTH)] };
    return { words: name === 'files' ? words : [UNKNOWN] };
  }

  private add(words: readonly string[], inputs: readonly string[], offset: number): void {
    this.recipes.push({ words, inputs, folder: dirname(this.file.path), file: this.file, offset });
  }
}

function joined(values: readonly (MesonValue | undefined)[]): MesonValue {
  let words: readonly string[] = [];
  for (const value of values)
    if (value && words.length < MAX_WORDS) words = words.length > 0 ? words.concat(value.words) : value.words;
  return { words };
}
