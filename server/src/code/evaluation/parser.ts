import { once, remembered } from '../../collections/memo';
import { ExpressionParser } from './expression-parser';
import { ANY, type Block, type Expression, type Statement, type Type, type Variable } from './syntax';
import { UNREADABLE } from './type-parser';

const block = (...statements: Statement[]): Block => ({ kind: 'block', statements });

/** Parses declarations and statements. What it cannot read it passes over, up to the end of the statement. */
export class Parser extends ExpressionParser {
  /** Adds what a file defines to the definitions. */
  file(): void {
    while (this.at < this.tokens.length) {
      if (
        this.take('namespace') ||
        (this.peek() === 'extern' && this.peek(1) === '"C"' && this.peek(2) === '{')
      ) {
        while (!/^[{;]?$/.test(this.peek())) this.at++;
        this.at++;
      } else if (!this.take('}'))
        for (const variable of this.tolerantly(
          () => this.declaration(true),
          () => [],
        )) {
          const earlier = this.definitions.variables.get(variable.name);
          if (!earlier || (variable.storage !== 'extern' && !earlier.initializer))
            this.definitions.variables.set(variable.name, variable);
        }
    }
  }

  /** All the tokens, as statements. */
  body(): Block {
    const statements: Statement[] = [];
    while (this.at < this.tokens.length) statements.push(this.statement());
    return { kind: 'block', statements };
  }

  private tolerantly<Result>(parse: () => Result, instead: (words: string[]) => Result): Result {
    const start = this.at;
    try {
      return this.nested(parse);
    } catch (error) {
      if (error !== UNREADABLE) throw error;
      this.at = start;
      do this.skip();
      while (!/^[;}]$/.test(this.peek(-1)) && !/^}?$/.test(this.peek()));
      return instead(this.tokens.slice(start, this.at).map(({ text }) => text));
    }
  }

  protected taggedType(tag: string): Type {
    if (tag === 'enum' && !this.take('class')) this.take('struct');
    this.skipQualifiers();
    let name = this.seesName() ? this.name() : `${tag} ${this.definitions.structs.size}`;
    while (this.take('::')) name = this.name();
    this.take('final');
    if (this.peek() === ':') while (!/^[{;]?$/.test(this.peek())) this.at++;
    const type = { base: tag === 'enum' ? 'int' : name, pointers: 0 };
    if (!this.take('{')) return type;
    if (tag === 'enum') {
      this.definitions.types.set(name, type);
      this.enumerators(name);
      return type;
    }
    const fields: Variable[] = [];
    this.definitions.structs.set(name, fields);
    if (tag === 'union') this.definitions.opaqueStructs.add(name);
    while (this.at < this.tokens.length && !this.take('}')) {
      if (this.seesConstructor(name)) this.definitions.opaqueStructs.add(name);
      if (this.peek(1) === ':' && /^(?:public|private|protected)$/.test(this.peek())) this.at += 2;
      else
        fields.push(
          ...this.tolerantly(
            () => this.declaration(true, name),
            () => [],
          ),
        );
    }
    return type;
  }

  private seesConstructor(owner: string): boolean {
    const ahead = Number(/^(?:explicit|constexpr|inline)$/.test(this.peek()));
    return this.peek(ahead) === owner && this.peek(ahead + 1) === '(';
  }

  private enumerators(owner: string): void {
    const siblings: string[] = [];
    for (let from, offset = 0; !this.take('}'); offset++) {
      const name = this.name();
      if (this.take('=')) [from, offset] = [this.assignment(), 0];
      siblings.push(name);
      const constant = { from, offset, siblings };
      this.definitions.constants.set(name, constant).set(`${owner}::${name}`, constant);
      this.take(',');
    }
  }

  /** `isOuter` says that functions may be declared here, so that brackets after a name hold parameters. */
  private declaration(isOuter: boolean, owner?: string): Variable[] {
    if (this.take(';')) return [];
    const isTypedef = this.take('typedef');
    const isAlias = this.peek(2) === '=' && this.take('using');
    const alias = isAlias ? this.tokens[(this.at += 2) - 2].text : undefined;
    if (/^(?:using|template|friend)$/.test(this.peek())) throw UNREADABLE;
    const words = [this.peek(), this.peek(1)];
    const storage = (['static', 'extern'] as const).find((word) => words.includes(word));
    const base = this.baseType();
    if (!base) throw UNREADABLE;
    if (alias) this.definitions.types.set(alias, this.withPointers(base));
    const variables: Variable[] = [];
    while (!this.take(';')) {
      const { name, type, scope = owner } = this.declarator(base);
      if (!name) throw UNREADABLE;
      const isFunction =
        this.peek() === '(' && (isOuter || storage === 'extern') && !/^["'{\d]/.test(this.peek(1));
      if (isFunction && this.functionAfterName(name, type, scope)) break;
      const bits = this.take(':') ? this.binary(1) : undefined;
      let initializer = this.take('=') || this.peek() === '{' ? this.assignment() : undefined;
      if (this.peek() === '(') initializer = this.list('(', ')');
      if (isTypedef) this.definitions.types.set(name, type);
      else if (!isFunction)
        variables.push({ name, type: bits ? { ...type, bits } : type, initializer, storage });
      if (this.peek() !== ';') this.expect(',');
    }
    return variables;
  }

  private declarator(base: Type): { name: string; type: Type; scope?: string } {
    let type = this.withPointers(base);
    const isPointerToFunction = this.peek() === '(' && this.peek(1) === '*';
    if (isPointerToFunction) [this.at, type] = [this.at + 2, ANY];
    // A macro that no header defines, such as an attribute, may stand before the name.
    while (
      this.seesName() &&
      this.seesName(1) &&
      this.peek(1) !== '__attribute__' &&
      !/^[A-Z_]+$/.test(this.peek(1))
    )
      this.at++;
    let [name, scope]: [string, string?] = [this.seesName() ? this.name() : ''];
    while (this.take('::')) [scope, name] = [name, this.name()];
    const lengths: (Expression | undefined)[] = [];
    while (this.take('[')) {
      lengths.push(this.peek() === ']' ? undefined : this.expression());
      this.expect(']');
    }
    if (isPointerToFunction && this.take(')')) this.skip();
    this.skipQualifiers();
    if (lengths.length > 0) type = { ...type, lengths: [...lengths, ...(type.lengths ?? [])] };
    return { name, type, scope };
  }

  /** Returns whether the function has a body. */
  private functionAfterName(name: string, result: Type, owner: string | undefined): boolean {
    const open = this.at;
    this.skip();
    while (this.seesName() || this.peek() === '(') this.skip();
    if (this.peek() !== '{') return false;
    const start = this.at;
    this.at = open;
    const parameters = this.parameters();
    this.at = start;
    this.skip();
    const { at: end, tokens, definitions } = this;
    const body = once(() => new Parser(tokens.slice(start + 1, end - 1), definitions).body());
    const words = () => new Set(tokens.slice(start, end).map(({ text }) => text));
    remembered(definitions.functions, name, () => []).push({ name, owner, result, parameters, body, words });
    return true;
  }

  private parameters(): Variable[] {
    const parameters: Variable[] = [];
    for (this.expect('('); this.at < this.tokens.length && !this.take(')'); this.take(',')) {
      const base = this.baseType();
      const { name, type } = this.declarator(base ?? ANY);
      const initializer = this.take('=') ? this.assignment() : undefined;
      const decayed = type.lengths ? { base: type.base, pointers: type.pointers + 1 } : type;
      if (base && (base.base !== 'void' || type.pointers > 0))
        parameters.push({ name, type: decayed, initializer });
      while (!/^[,)]?$/.test(this.peek())) this.skip();
    }
    return parameters;
  }

  private statement(): Statement {
    return this.tolerantly(
      () => this.readableStatement(),
      (words) => ({ kind: 'unreadable', words }),
    );
  }

  /** A label is a statement of its own, so where one statement is due, it brings the next along. */
  private substatement(): Statement {
    const first = this.statement();
    return first.kind === 'label' || first.kind === 'case'
      ? block(
          first,
          this.nested(() => this.substatement()),
        )
      : first;
  }

  private readableStatement(): Statement {
    const word = this.peek();
    this.at++;
    switch (word) {
      case ';':
        return block();
      case '{': {
        const statements: Statement[] = [];
        while (this.at < this.tokens.length && !this.take('}')) statements.push(this.statement());
        return { kind: 'block', statements };
      }
      case 'if':
        return this.withCondition((test) => {
          const body = this.substatement();
          return { kind: 'if', test, body, otherwise: this.take('else') ? this.substatement() : undefined };
        });
      case 'while':
        return this.withCondition((test) => ({ kind: 'loop', test, body: this.substatement() }));
      case 'switch':
        return this.withCondition((test) => {
          const body = this.substatement();
          return { kind: 'switch', test, body: body.kind === 'block' ? body : block(body) };
        });
      case 'do': {
        const body = this.substatement();
        this.expect('while');
        return this.ended(this.withCondition((test) => ({ kind: 'loop', test, body, testsLast: true })));
      }
      case 'for':
        return this.forLoop();
      case 'case':
      case 'default': {
        const value = word === 'case' ? this.assignment() : undefined;
        const last = this.take('...') ? this.assignment() : undefined;
        this.expect(':');
        return { kind: 'case', value, last };
      }
      case 'break':
      case 'continue':
        return this.ended({ kind: word });
      case 'goto':
        return this.ended({ kind: word, name: this.name() });
      case 'return':
        return this.ended({ kind: word, value: this.peek() === ';' ? undefined : this.expression() });
      case 'throw':
        while (!/^[;}]?$/.test(this.peek())) this.skip();
        return this.ended({ kind: word });
      case 'try': {
        const body = this.statement();
        const handlers: Statement[] = [];
        while (this.take('catch')) {
          this.skip();
          handlers.push(this.statement());
        }
        return { kind: word, body, handlers };
      }
    }
    if (this.seesName(-1) && this.take(':')) return { kind: 'label', name: word };
    this.at--;
    if (word === 'typedef' || this.seesDeclaration())
      return { kind: 'declaration', variables: this.declaration(false) };
    return this.ended({ kind: 'expression', value: this.expression() });
  }

  private ended(statement: Statement): Statement {
    if (!/^}?$/.test(this.peek())) this.expect(';');
    return statement;
  }

  /** A variable that the condition declares is declared before the statement, and assigned in the test. */
  private withCondition(rest: (test: Expression) => Statement): Statement {
    this.expect('(');
    const before: Statement[] = [];
    let test = this.condition(before);
    if (this.take(';')) {
      before.push({ kind: 'expression', value: test });
      test = this.condition(before);
    }
    this.expect(')');
    return before.length > 0 ? block(...before, rest(test)) : rest(test);
  }

  private condition(before: Statement[]): Expression {
    const start = this.at;
    if (this.seesDeclaration()) {
      const { name, type } = this.declarator(this.baseType() ?? ANY);
      if (this.take('=')) {
        before.push({ kind: 'declaration', variables: [{ name, type: { ...type, isReference: false } }] });
        return { kind: 'assign', operator: '', left: { kind: 'name', name }, right: this.expression() };
      }
    }
    this.at = start;
    return this.expression();
  }

  private forLoop(): Statement {
    this.expect('(');
    const start = this.at;
    if (this.seesDeclaration()) {
      const variable = this.declarator(this.baseType() ?? ANY);
      if (this.take(':')) {
        const value = this.expression();
        this.expect(')');
        return { kind: 'each', variable, value, body: this.substatement() };
      }
    }
    this.at = start;
    const first = this.readableStatement();
    const test = this.peek() === ';' ? undefined : this.expression();
    this.expect(';');
    const step = this.peek() === ')' ? undefined : this.expression();
    this.expect(')');
    return block(first, { kind: 'loop', test, step, body: this.substatement() });
  }
}
