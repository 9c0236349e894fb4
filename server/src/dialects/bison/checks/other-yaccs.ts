import type { Report } from '../../../text/diagnostic';
import { textOf, type Span } from '../../../text/span';
import { flagsNamed, type Build } from '../../build';
import { hasDirective } from '../directives';
import type { BisonModel } from '../model';
import { referencesIn } from '../references';
import { related } from '../symbol-table';
import {
  isLongString,
  settingsOf,
  type Alternative,
  type BisonFile,
  type Setting,
  type Statement,
  type SymbolDeclaration,
  type Token,
} from '../syntax';

const BYACC_QUALIFIERS = ['requires', 'provides', 'top', 'imports'];
const BYACC_RESERVED = /^(?:\.|\$accept|\$end|\$\$\d+)$/;
/** A parameter's name follows a blank or a star. */
const BYACC_PARAMETER = /^[^"'%]*[^\s"'%][^"'%]*[\s*]\w*\s*(?:\[[^]*\]\s*)?$/;
const BYACC_BAD_ESCAPE = /^\\(?:[4-7]..|x|x0*[^0].{2,})$/;
const GO_ESCAPE = /^\\(?:[abfnrtv\\]|[0-3][0-7]{2}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})$/;

/** The parser reads what any Yacc does. This reports the parts that the file's byacc or goyacc does not. */
export function checkOtherYacc(model: BisonModel, report: Report): void {
  const { file, rewrittenType } = model;
  if (rewrittenType) {
    const message = `<${rewrittenType.text}> is no field of the %union, so a script must rewrite the types before goyacc runs. Legwork does not compare them.`;
    report('not-portable', rewrittenType, message);
  }
  if (file.isStrict) new StrictChecker(file, model.options.build, report).checkAll();
}

class StrictChecker {
  private readonly isByacc: boolean;
  /** The first mention of each name in `%type` or `%start`, which goyacc takes for a nonterminal. */
  private readonly nonterminals = new Map<string, Token>();
  private readonly tokens = new Set(['error']);
  private readonly reported = new Set<string>();
  private readonly hasLocations: boolean;
  private hasRule = false;

  constructor(
    private readonly file: BisonFile,
    private readonly build: Build | undefined,
    private readonly report: Report,
  ) {
    this.isByacc = file.flavor === 'byacc';
    this.hasLocations = settingsOf(file, '%locations').length + flagsNamed(build, 'L').length > 0;
  }

  checkAll(): void {
    for (const statement of this.file.statements) this.checkStatement(statement);
    if (!this.isByacc) return;
    this.checkTrialActions();
    const [first, ...later] = settingsOf(this.file, '%union');
    for (const { directive } of later)
      this.report(
        'duplicate-definition',
        directive,
        'byacc allows only one %union.',
        related(first.directive),
      );
  }

  /** Nobody writes a trial action by chance, so only a known build can lack the flag. */
  private checkTrialActions(): void {
    const { file, build } = this;
    if (!build || build.program === 'btyacc' || flagsNamed(build, 'B').length > 0) return;
    const actions = file.statements
      .flatMap((statement) => (statement.kind === 'rule' ? statement.alternatives : []))
      .flatMap(({ parts }) => parts.map(({ token }) => token));
    // The scanner lists a trial action that stands beside a plain one among the comments.
    const trial = [...actions, ...file.comments].find(({ start }) => file.text[start] === '[');
    if (trial) this.fail(opener(trial, 1), 'reads a trial action only with the flag -B');
  }

  /** Says each thing once, since a file for another generator has it on every line. */
  private fail(span: Span, predicate: string): void {
    if (!this.reported.has(predicate)) this.report('syntax-error', span, `${this.file.flavor} ${predicate}.`);
    this.reported.add(predicate);
  }

  private checkStatement(statement: Statement): void {
    if (statement.kind === 'rule') {
      this.hasRule = true;
      this.checkSymbol(statement.name);
      this.checkLabel(statement.label);
      return statement.alternatives.forEach((alternative) => this.checkAlternative(alternative));
    }
    const { directive } = statement;
    const isPrologue = directive.kind === 'prologue';
    if (!isPrologue && !hasDirective(this.file.flavor, directive.text))
      return this.fail(directive, `has no ${directive.text}`);
    const mayOpenRules = this.isByacc && (isPrologue || ['%code', '%start'].includes(directive.text));
    if (directive.start > this.file.separators[0].start && (this.hasRule || !mayOpenRules))
      this.fail(isPrologue ? opener(directive, 2) : directive, 'allows this only before the first %%');
    if (statement.kind === 'symbols') this.checkDeclaration(statement);
    else this.checkSetting(statement);
  }

  private checkDeclaration({ directive, symbols }: SymbolDeclaration): void {
    const firstTag = symbols.at(0)?.tag;
    if (directive.text === '%type' && !firstTag && !this.isByacc && symbols.length > 0)
      this.fail(directive, 'needs a <type> after %type');
    if (firstTag && this.isByacc && !/^\s*[A-Za-z_$][\w.$]*\s*$/.test(firstTag.text))
      this.fail(firstTag, `needs the name of a %union member, not <${firstTag.text}>`);
    for (const { symbol, tag } of symbols) {
      if (tag && tag !== firstTag) this.fail(tag, `allows a <type> only right after ${directive.text}`);
      this.checkSymbol(symbol);
      if (directive.text === '%type') this.noteNonterminal(symbol);
      else this.noteToken(symbol);
    }
  }

  private noteNonterminal(name: Token): void {
    if (name.kind === 'name' && !this.tokens.has(name.text)) this.nonterminals.set(name.text, name);
  }

  private noteToken(name: Token): void {
    const earlier = this.nonterminals.get(name.text);
    this.tokens.add(name.text);
    if (!this.nonterminals.delete(name.text) || this.isByacc) return;
    const message = `goyacc has already taken ${name.text} for a nonterminal. Declare the token first.`;
    this.report('invalid-declaration', name, message, related(earlier));
  }

  private checkSetting({ directive, operands }: Setting): void {
    const [first, second] = [operands.at(0), operands.at(1)];
    switch (directive.text) {
      case '%start':
        if (second) this.fail(second, 'allows only one start symbol');
        if (first) this.noteNonterminal(first);
        return;
      case '%code':
        if (first?.kind === 'name' && !BYACC_QUALIFIERS.includes(first.text))
          this.fail(first, `has no %code ${first.text}`);
        return;
      case '%destructor':
        for (const target of operands.filter(({ value }) => value !== undefined))
          this.fail(target, 'allows no literal after %destructor');
        return;
      case '%lex-param':
      case '%parse-param':
        for (const code of operands) {
          const parameters = textOf(this.file.text, code).slice(1, -1).split(',');
          if (!parameters.every((each) => each.length > 200 || BYACC_PARAMETER.test(each.trim())))
            this.fail(code, 'needs a type and then a name for each parameter');
        }
    }
  }

  private checkAlternative({ parts }: Alternative): void {
    parts.forEach((part, index) => {
      const { token } = part;
      if (part.kind !== 'modifier') {
        this.checkLabel(part.label);
        if (part.kind === 'symbol') this.checkSymbol(token);
        else if (part.tag) this.fail(part.tag, 'allows no type before an action. Write $<type>$ in it');
        else if (token.kind === 'predicate') this.fail(opener(token, 2), 'has no predicates');
        else if (this.isByacc) this.checkByaccAction(token);
      } else if (token.text === '%empty' && this.isByacc) {
        const message = 'byacc takes %empty for the end of the rules, and reads none after it. Remove it.';
        this.report('not-portable', token, message, { severity: 'warning' });
      } else if (token.text !== '%prec') this.fail(token, `has no ${token.text} in a rule`);
      else {
        if (part.operand) this.checkSymbol(part.operand);
        const next = parts.at(index + 1);
        if (next && next.kind !== 'action' && !this.isByacc)
          this.fail(next.token, 'allows only an action after %prec and its token');
      }
    });
  }

  private checkByaccAction(code: Token): void {
    const { text } = this.file;
    for (const reference of referencesIn(text, code)) {
      if (reference.sigil === '@' && !this.hasLocations)
        this.fail(reference, 'allows @ in an action only with %locations or the flag -L');
      else if (reference.subject === undefined && text.startsWith('$<', reference.start))
        this.fail(reference, 'needs $ or a number after $<type>');
    }
  }

  private checkLabel(label: Token | undefined): void {
    if (label) this.fail(label, 'has no names in brackets');
  }

  private checkSymbol(symbol: Token): void {
    const { text, value } = symbol;
    if (value === undefined) {
      const stray = (this.isByacc ? /[^\w.$]/u : /-/).exec(text);
      if (stray) this.fail(symbol, `allows no "${stray[0]}" in a name`);
      else if (this.isByacc && BYACC_RESERVED.test(text)) this.fail(symbol, `reserves the name ${text}`);
    } else if (this.isByacc) {
      const escape = text
        .match(/\\(?:[0-7]{3}|x[\da-fA-F]*|[^])/g)
        ?.find((each) => BYACC_BAD_ESCAPE.test(each));
      if (escape) this.fail(symbol, `cannot read ${escape} as a byte`);
    } else if (!isGoCharacter(text)) {
      const isLong = isLongString(symbol) && !text.includes('\\');
      this.fail(
        symbol,
        isLong
          ? 'allows only one character in quotes, and has no aliases'
          : `cannot read ${text} as a Go character`,
      );
    }
  }
}

/** Not NUL, which is the end of input. */
function isGoCharacter(literal: string): boolean {
  const inner = literal.slice(1, -1);
  if (!inner.startsWith('\\')) return [...inner].length === 1;
  return inner === `\\${literal[0]}` || (GO_ESCAPE.test(inner) && !/^\\[xuU]?0+$/.test(inner));
}

function opener({ start }: Span, length: number): Span {
  return { start, end: start + length };
}
