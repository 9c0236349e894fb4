import type { CToken } from '../tokenizer';
import { ANY, type Definitions, type Type } from './syntax';

/** Thrown where code does not parse. There is only one, since a stack trace would cost more than the parsing. */
export const UNREADABLE = new Error('unreadable code');

const QUALIFIER =
  /^(?:const|volatile|register|static|extern|inline|constexpr|mutable|typename|thread_local|_Thread_local|__thread|(?:__)?restrict|__inline(?:__)?|virtual|explicit|_Noreturn)$/;
const BUILT_IN = /^(?:void|char|short|int|long|signed|unsigned|float|double|bool|_Bool|auto)$/;
const NO_TYPE = /^(?:return|else|case|default|goto|new|delete|throw|sizeof|do|operator)$/;
const TAGS = new Set(['struct', 'class', 'union', 'enum']);
const SIZED = /^(u_?)?int(8|16|32|64)(?:_t)?$/;
const WIDTHS: Record<string, string> = { 8: 'char', 16: 'short', 32: 'int', 64: 'long' };
const LIBRARY_TYPES = new Map(
  Object.entries({
    ulong: 'size_t yy_size_t uintptr_t uintmax_t u_long',
    long: 'ssize_t ptrdiff_t intptr_t intmax_t off_t',
    uchar: 'u_char YY_CHAR',
    uint: 'u_int',
    string: 'string string_view',
    list: 'stack vector deque',
    map: 'map unordered_map set unordered_set',
  }).flatMap(([base, names]) => names.split(' ').map((name) => [name, base] as const)),
);
const MAX_NESTING = 150;
const MAX_TEMPLATE_TOKENS = 60;

/** A position in preprocessed code, and the types that may start there. */
export abstract class TypeParser {
  protected at = 0;
  private nesting = 0;

  constructor(
    protected readonly tokens: readonly CToken[],
    protected readonly definitions: Definitions,
  ) {}

  /** Reads what follows `struct`, `enum` or the like. */
  protected abstract taggedType(tag: string): Type;

  protected peek(ahead = 0): string {
    return this.tokens[this.at + ahead]?.text ?? '';
  }

  protected seesName(ahead = 0): boolean {
    return this.tokens[this.at + ahead]?.kind === 'name';
  }

  protected take(text: string): boolean {
    return this.peek() === text && ++this.at > 0;
  }

  protected expect(text: string): void {
    if (!this.take(text)) throw UNREADABLE;
  }

  protected name(): string {
    if (!this.seesName()) throw UNREADABLE;
    return this.tokens[this.at++].text;
  }

  protected nested<Result>(parse: () => Result): Result {
    if (this.nesting >= MAX_NESTING) throw UNREADABLE;
    this.nesting++;
    try {
      return parse();
    } finally {
      this.nesting--;
    }
  }

  /** Passes one token, or a bracket with all up to its partner. */
  protected skip(): void {
    let depth = 0;
    do {
      const text = this.tokens[this.at++]?.text;
      if (text === '(' || text === '[' || text === '{') depth++;
      else if (text === ')' || text === ']' || text === '}') depth--;
    } while (depth > 0 && this.at < this.tokens.length);
  }

  protected skipQualifiers(): void {
    for (;;) {
      if (QUALIFIER.test(this.peek())) this.at++;
      else if (this.take('__attribute__') || (this.peek() === '[' && this.peek(1) === '[')) this.skip();
      else return;
    }
  }

  /** Passes `<...>` if all in it could be types. */
  protected skipTemplateArguments(): boolean {
    if (this.peek() !== '<') return false;
    for (let ahead = 0, depth = 0; ahead < MAX_TEMPLATE_TOKENS; ahead++) {
      const text = this.peek(ahead);
      if (text === '<') depth++;
      else if (text === '>' || text === '>>') depth -= text.length;
      else if (!/^(?:\w+|::|[*&,])$/.test(text)) return false;
      if (depth <= 0) return depth === 0 && (this.at += ahead + 1) > 0;
    }
    return false;
  }

  protected knownType(name: string): Type | undefined {
    const sized = SIZED.exec(name);
    const base = sized ? (sized[1] ? 'u' : '') + WIDTHS[sized[2]] : LIBRARY_TYPES.get(name);
    const { types, structs } = this.definitions;
    return (
      types.get(name) ??
      (structs.has(name) ? { base: name, pointers: 0 } : base ? { base, pointers: 0 } : undefined)
    );
  }

  /** Whether a word that can only start a type is next. */
  protected seesTypeWord(): boolean {
    const text = this.peek();
    return QUALIFIER.test(text) || BUILT_IN.test(text) || TAGS.has(text);
  }

  /** The type that declarators share. Any name is taken for one. */
  protected baseType(): Type | undefined {
    const words: string[] = [];
    for (this.skipQualifiers(); BUILT_IN.test(this.peek()); this.skipQualifiers()) words.push(this.name());
    if (words.length > 0) return { base: builtInBase(words), pointers: 0 };
    if (TAGS.has(this.peek())) return this.nested(() => this.taggedType(this.name()));
    this.take('::');
    if (!this.seesName() || NO_TYPE.test(this.peek())) return undefined;
    let name, open;
    do {
      name = this.name();
      open = this.at;
      this.skipTemplateArguments();
    } while (this.seesName(1) && this.take('::'));
    const type = this.knownType(name) ?? { base: name, pointers: 0 };
    const end = this.at;
    if (type.base !== 'list' || end === open) return type;
    this.at = open + 1;
    const element = this.withPointers(this.nested(() => this.baseType()) ?? ANY);
    this.at = end;
    return { ...type, element };
  }

  protected withPointers(type: Type): Type {
    for (;;) {
      this.skipQualifiers();
      if (this.take('*')) type = { base: type.base, pointers: type.pointers + 1 };
      else if (this.take('&') || this.take('&&')) type = { ...type, isReference: true };
      else return type;
    }
  }

  /** Reads a type and its closing bracket, if the bracket before them opens a cast. */
  protected castType(): Type | undefined {
    const start = this.at;
    const isSure = this.seesTypeWord();
    const base = this.baseType();
    const last = this.peek(-1);
    let type = base && this.withPointers(base);
    if (type && isSure && this.peek() === '[') {
      this.skip();
      type = { ...type, lengths: [undefined] };
    }
    if (type && this.take(')')) {
      const isBeforeOperand = (this.tokens[this.at]?.kind ?? 'punctuator') !== 'punctuator';
      const isNamed = /_t$|_type$/.test(last) && this.peek() === '(';
      const isKnown = !LIBRARY_TYPES.has(last) || last.includes('_') ? this.knownType(last) : undefined;
      if (isSure || type !== base || isBeforeOperand || isNamed || isKnown) return type;
    }
    this.at = start;
    return undefined;
  }

  protected seesDeclaration(): boolean {
    if (this.seesTypeWord()) return this.peek(1) !== '(';
    const start = this.at;
    const base = this.baseType();
    const type = base && this.withPointers(base);
    const isDeclaration = type !== undefined && this.seesName() && /^[=;,[({:]$/.test(this.peek(1));
    const isProduct = type !== base && /^[(,]$/.test(this.peek(1)) && this.peek(-1) !== '*';
    this.at = start;
    return isDeclaration && !isProduct;
  }
}

function builtInBase(words: readonly string[]): string {
  if (words.includes('float') || words.includes('double')) return 'float';
  if (words.includes('bool') || words.includes('_Bool')) return 'bool';
  const base = ['char', 'short', 'long', 'void', 'auto'].find((word) => words.includes(word)) ?? 'int';
  return words.includes('unsigned') ? `u${base}` : base;
}
