import { remembered } from '../../collections/memo';
import { runToEnd, type Task } from '../../text/task';
import { isLogging, WRITES_FIRST_ARGUMENT, writtenByReference } from './library';
import { foreignStatementRisk, SCANNER_NAMES } from './scanner-functions';
import {
  expressionsIn,
  GRAMMAR_VALUE,
  ownExpressions,
  statementsIn,
  type Block,
  type Definitions,
  type Expression,
  type FunctionDefinition,
  type Statement,
} from './syntax';

/** Stands for the scanner, and for whatever a pointer may point to. It is always relevant. */
export const ANYTHING = '*';
/** Stands for the variables of other files, which a function of another file may change. */
const FOREIGN = '<foreign>';
/** Code under more statements and calls than this is taken to have an effect. */
const MAX_DEPTH = 500;
const PARSER_VALUE = new RegExp(`^${GRAMMAR_VALUE}$|(?:lval|lloc)(?:_param)?$`);

/** The names of the variables, fields and functions in a statement's own expressions. */
interface Facts {
  readonly reads: Set<string>;
  readonly writes: Set<string>;
}

/**
 * Finds the statements that can bear on a token, its length or the start condition: a slice of the program, by
 * names. The evaluator passes over all others, so locations, logging and semantic values cost nothing.
 */
export class Relevance {
  readonly kept = new Set<Statement>();
  private readonly names = new Set([ANYTHING]);
  /** The names that the lexer's own actions rest on. */
  private lexerNames: ReadonlySet<string> = new Set();
  private readonly bodies = new Set<Block>();
  private readonly writes = new Map<Statement, ReadonlySet<string>>();
  private readonly facts = new Map<Statement, Facts>();
  /** The undeclared variables that the code assigns to. */
  readonly foreignVariables = new Set<string>();
  /** Those of them that it only borrows: it saves the value, and puts it back. */
  readonly restored = new Set<string>();
  /** By local variable: the variable that it starts as a copy of. */
  private readonly originals = new Map<string, string>();
  private readonly locals = new Set<string>();
  private readonly localArrays = new Set<string>();
  private effects = new Map<FunctionDefinition, boolean>();

  constructor(
    private readonly definitions: Definitions,
    private readonly outerVariables: ReadonlyMap<string, unknown>,
  ) {}

  /** Takes the lexer's own code, before any other. */
  *addActions(actions: readonly Block[]): Task<void> {
    for (const action of actions) this.bodies.add(action);
    yield* this.settle();
    this.lexerNames = new Set(
      [...this.names].filter((name) => name !== ANYTHING && name !== FOREIGN && !PARSER_VALUE.test(name)),
    );
  }

  add(body: Block): void {
    if (this.bodies.has(body)) return;
    this.bodies.add(body);
    runToEnd(this.settle());
  }

  isAssigned(name: string): boolean {
    return this.foreignVariables.has(name);
  }

  /** Whether running the code can change something relevant. */
  hasEffect(statement: Statement, depth = 0): boolean {
    const isEndless =
      statement.kind === 'loop' &&
      (statement.test?.kind === 'number' ? statement.test.value !== 0 : !statement.test);
    if (isEndless || statement.kind === 'throw' || depth > MAX_DEPTH) return true;
    return (
      (statement.kind === 'declaration'
        ? this.callsWithEffect(statement, depth)
        : this.hasOwnEffect(statement, depth)) ||
      statementsIn(statement).some((inner) => this.hasEffect(inner, depth + 1))
    );
  }

  /** Whether a grammar's code names the scanner or the lexer's state. Its other calls and pointers build its tree. */
  reachesLexer(code: Statement): boolean {
    const { variables } = this.definitions;
    const isState = (name: string) =>
      this.lexerNames.has(name) && (variables.has(name) || !this.locals.has(name));
    const isShared = (name: string) => variables.has(name) && this.lexerNames.has(name);
    for (const statement of this.reachedFrom(code)) {
      const { reads, writes } = this.factsOf(statement);
      const reaches =
        (statement.kind !== 'declaration' && [...writes].some(isState)) ||
        [...reads].some((name) => SCANNER_NAMES.has(name)) ||
        ([...reads].some(isShared) &&
          this.calledBy(statement).some((body) => this.writesOf(body).has(ANYTHING)));
      if (reaches) return true;
    }
    return false;
  }

  /** The names that the code assigns to, also in the functions that it calls. */
  writesOf(code: Statement): ReadonlySet<string> {
    return remembered(
      this.writes,
      code,
      () => new Set([...this.reachedFrom(code)].flatMap((statement) => [...this.factsOf(statement).writes])),
    );
  }

  /** The code's statements and those of the functions that it calls, in the order of a run. */
  private *reachedFrom(code: Statement): Iterable<Statement> {
    const seen = new Set<Statement>();
    const pending = [code];
    for (let statement; (statement = pending.pop());) {
      if (seen.has(statement)) continue;
      seen.add(statement);
      yield statement;
      for (const inner of [...statementsIn(statement), ...this.calledBy(statement)].reverse())
        pending.push(inner);
    }
  }

  private calledBy(statement: Statement): Block[] {
    return [...this.factsOf(statement).reads]
      .flatMap((name) => this.definitions.functions.get(name) ?? [])
      .map(({ body }) => body());
  }

  /** The kept statements that are no blocks. */
  keptIn(statement: Statement): Statement[] {
    if (!this.kept.has(statement)) return [];
    return statement.kind === 'block'
      ? statement.statements.flatMap((inner) => this.keptIn(inner))
      : [statement];
  }

  private *settle(): Task<void> {
    for (let size = -1; size < (size = this.kept.size + this.names.size + this.foreignVariables.size);) {
      this.effects = new Map();
      for (const body of this.bodies) {
        this.keep(body, true, true);
        yield;
      }
      for (const name of this.foreignVariables) if (this.names.has(name)) this.names.add(FOREIGN);
    }
  }

  /** A `break` or `continue` matters only if the statement that it leaves does. */
  private keep(statement: Statement, breakMatters: boolean, continueMatters: boolean): boolean {
    const { kind } = statement;
    const wasKept = this.kept.has(statement);
    const isLoop = kind === 'loop' || kind === 'each';
    const isOnce = kind === 'loop' && statement.test?.kind === 'number' && statement.test.value === 0;
    let matters = wasKept || this.hasOwnEffect(statement) || (kind === 'loop' && !isOnce);
    matters ||= kind === 'break' || kind === 'case' ? breakMatters : kind === 'continue' && continueMatters;
    matters ||= kind === 'return' || kind === 'goto' || kind === 'throw';
    for (const inner of statementsIn(statement))
      if (
        this.keep(
          inner,
          isLoop || kind === 'switch' ? wasKept : breakMatters,
          isLoop ? wasKept : continueMatters,
        )
      )
        matters = true;
    if (!matters || wasKept) return matters;
    this.kept.add(statement);
    for (const name of this.factsOf(statement).reads) {
      this.names.add(name);
      for (const { body, parameters } of this.definitions.functions.get(name) ?? []) {
        this.bodies.add(body());
        for (const parameter of parameters) this.locals.add(parameter.name);
      }
    }
    return true;
  }

  private hasOwnEffect(statement: Statement, depth = 0): boolean {
    for (const name of this.factsOf(statement).writes) if (this.names.has(name)) return true;
    return this.callsWithEffect(statement, depth);
  }

  private callsWithEffect(statement: Statement, depth: number): boolean {
    const { reads, writes } = this.factsOf(statement);
    if (
      statement.kind === 'declaration' &&
      (writes.has(ANYTHING) || writes.size > statement.variables.length)
    )
      for (const name of writes)
        if (this.names.has(name) && !statement.variables.some((each) => each.name === name)) return true;
    for (const name of reads) {
      for (const definition of this.definitions.functions.get(name) ?? []) {
        if (!this.effects.has(definition)) {
          this.effects.set(definition, false);
          const sharesVariable = definition.parameters.some(
            ({ type }) => type.isReference && !this.definitions.structs.has(type.base),
          );
          this.effects.set(definition, sharesVariable || this.hasEffect(definition.body(), depth + 1));
        }
        if (this.effects.get(definition)) return true;
      }
    }
    return false;
  }

  private factsOf(statement: Statement): Facts {
    return remembered(this.facts, statement, () => {
      const facts: Facts = { reads: new Set(), writes: new Set() };
      if (statement.kind === 'unreadable') {
        for (const word of statement.words.filter((each) => /^\w+$/.test(each))) {
          facts.writes.add(word === 'return' || SCANNER_NAMES.has(word) ? ANYTHING : word);
          if (this.definitions.functions.has(word)) facts.reads.add(word);
        }
      }
      if (statement.kind === 'declaration') {
        for (const { name, type, initializer } of statement.variables) {
          if (initializer?.kind === 'name') this.originals.set(name, initializer.name);
          facts.writes.add(name);
          this.locals.add(name);
          if (type.lengths || type.pointers === 0) this.localArrays.add(name);
          if (type.isReference) this.names.add(name);
          for (const length of type.lengths ?? []) if (length) this.collect(length, facts);
        }
      }
      if (statement.kind === 'expression' && foreignStatementRisk(statement.value, this.definitions))
        facts.writes.add(ANYTHING);
      for (const expression of ownExpressions(statement)) this.collect(expression, facts);
      return facts;
    });
  }

  private collect(node: Expression, facts: Facts): void {
    if (node.kind === 'name' || node.kind === 'member') facts.reads.add(node.name);
    if (node.kind === 'assign') {
      const { left, right } = node;
      this.noteWrite(left, facts);
      if (left.kind === 'name' && right.kind === 'name' && this.originals.get(right.name) === left.name)
        this.restored.add(left.name);
    }
    if (node.kind === 'call') {
      const { callee, items } = node;
      const name = 'name' in callee ? callee.name : '';
      const isDefined = this.definitions.functions.has(name);
      // These throw, and so decide where the code goes on.
      if (/^sto(?:i|u?ll?|d)$/.test(name)) facts.writes.add(ANYTHING);
      // The arguments of a token's constructor are its value and its place.
      if (name.startsWith('make_') && !isDefined) return;
      if (SCANNER_NAMES.has(name) || (callee.kind === 'name' && this.definitions.variables.has(name)))
        facts.writes.add(ANYTHING);
      else if (!isDefined && !isLogging(name)) {
        if (callee.kind === 'member') this.noteWrite(callee.object, facts);
        facts.writes.add(FOREIGN);
        const [first] = items;
        if (items.length > 0 && WRITES_FIRST_ARGUMENT.has(name)) facts.writes.add(this.targetOf(first));
        else if (first?.kind === 'name' && first.name !== 'yytext') facts.writes.add(first.name);
        for (const written of writtenByReference(node)) this.noteWrite(written, facts);
        for (const item of items)
          if (item.kind === 'unary' && item.operator === '&') this.noteWrite(item.operand, facts);
      }
    }
    for (const inner of expressionsIn(node)) this.collect(inner, facts);
  }

  private noteWrite(place: Expression, { writes }: Facts): void {
    if (place.kind === 'name' || place.kind === 'member')
      writes.add(place.name === 'YY_START' ? ANYTHING : place.name);
    else if (place.kind === 'index' || place.kind === 'unary')
      writes.add(this.targetOf(expressionsIn(place)[0]));
    let root = place;
    while (root.kind === 'member' || root.kind === 'index') root = root.object;
    if (root.kind !== 'name' || root.name === 'YY_START' || this.locals.has(root.name)) return;
    const { storage } = this.definitions.variables.get(root.name) ?? { storage: 'extern' };
    if (storage === 'extern' && !this.outerVariables.has(root.name) && !/^yy(?:text|leng)$/.test(root.name))
      this.foreignVariables.add(root.name);
  }

  /** The name under which a write through this pointer is seen. */
  private targetOf(pointer: Expression): string {
    if (pointer.kind === 'member') return pointer.name;
    if (pointer.kind === 'name') {
      const { name } = pointer;
      const type = this.definitions.variables.get(name)?.type;
      const isOwner = type ? type.lengths !== undefined || type.pointers === 0 : this.localArrays.has(name);
      return isOwner || PARSER_VALUE.test(name) ? name : ANYTHING;
    }
    const [inner] = pointer.kind === 'call' ? [] : expressionsIn(pointer);
    if (pointer.kind === 'unary' && pointer.operator === '&' && inner.kind === 'name') return inner.name;
    return inner ? this.targetOf(inner) : ANYTHING;
  }
}
