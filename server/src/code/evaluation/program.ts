import { once, remembered } from '../../collections/memo';
import type { Lexer } from '../../lexer/lexer';
import type { CodeContext } from '../../lexer/program';
import type { LexerSource } from '../../lexer/source';
import { runToEnd, type Task } from '../../text/task';
import type { CToken } from '../tokenizer';
import { numberLiteral } from './expression-parser';
import { ERANGE } from './library';
import { conditionHolds } from './operators';
import { Parser } from './parser';
import { Preprocessor } from './preprocessor';
import { Relevance } from './relevance';
import {
  ANY,
  Definitions,
  GRAMMAR_VALUE,
  type Block,
  type Expression,
  type FunctionDefinition,
  type Type,
} from './syntax';

/** The label that `REJECT` jumps to. */
export const REJECT_LABEL = 'yy_reject';

/** What Flex's skeleton and the standard headers define. The other names of the scanner are in `scanner-functions.ts`. */
const MACROS = [
  'BEGIN YY_START =',
  'YYSTATE YY_START',
  'yy_start (1 + 2 * YY_START)',
  `REJECT goto ${REJECT_LABEL};`,
  'ECHO',
  'YY_BREAK break;',
  'FLEX_SCANNER',
  'yyterminate() return YY_NULL',
  'yyget_extra(scanner) yyextra',
  'yyset_extra(value, scanner) (yyextra = (value))',
  'yylex_init_extra(value, scanner) (yyextra = (value), yy_start_scanner())',
  'yyget_text(scanner) yytext',
  'yyget_leng(scanner) yyleng',
  'YYText() yytext',
  'YYLeng() yyleng',
  'assert(...)',
  'yylex_init(scanner) yy_start_scanner()',
  ...Object.entries({
    ...{ YY_NULL: 0, NULL: 0, nullptr: 0, false: 0, true: 1, EOF: -1, ERANGE, CHAR_BIT: 8 },
    ...{ CHAR_MAX: 127, UCHAR_MAX: 255, SHRT_MAX: 32767, USHRT_MAX: 65535, UINT_MAX: '0xffffffff' },
    ...{ INT_MAX: 2 ** 31 - 1, INT_MIN: -(2 ** 31), INT32_MAX: 2 ** 31 - 1, UINT32_MAX: '0xffffffff' },
  }).map(([name, value]) => `${name} (${value})`),
];
const PREFIXED =
  'text leng lex lval lloc lineno wrap restart get_extra set_extra lex_init lex_init_extra get_text get_leng _scan_string _scan_bytes _scan_buffer _switch_to_buffer push_buffer_state pop_buffer_state';
const SEMANTIC_VALUE =
  /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|[$@](?:<[^>\n]*>)?(?:\$|-?\w+|\[[^\]\n]*\])/g;

/** A lexer's code and that of its headers, parsed. It holds nothing that a scan changes. */
export class Program {
  readonly definitions = new Definitions();
  entry: Block = { kind: 'block', statements: [] };
  /** By rule, each after `YY_USER_ACTION`. */
  readonly actions: Block[] = [];
  /** The function that prepares the scanner. */
  setUp: FunctionDefinition | undefined;
  /** The types of variables that the scanner's caller owns: `yyextra`, `this`, and the parameters in `YY_DECL`. */
  readonly outerTypes = new Map<string, Type>();
  readonly givenValues = new Map<string, Expression>();
  readonly tokenNames: ReadonlySet<string>;
  readonly relevance = new Relevance(this.definitions, this.outerTypes);
  /** The string literals that may be words of a table, without their quotes. */
  readonly strings = new Set<string>();
  /** The variables and fields that some action assigns to. */
  readonly assignedNames = once(
    () => new Set(this.actions.flatMap((action) => [...this.relevance.writesOf(action)])),
  );
  private readonly preprocessor: Preprocessor;
  private readonly grammarActions = new Map<string, Block>();

  constructor(
    readonly lexer: Lexer,
    readonly codeContext: CodeContext | undefined,
  ) {
    const { definitions } = this;
    const returned = lexer.rules.flatMap(({ action }) => action?.tokenUses.map(({ name }) => name) ?? []);
    this.tokenNames = new Set([...(codeContext?.tokenNames ?? returned)]);
    this.preprocessor = new Preprocessor(
      codeContext?.findHeader,
      (tokens) => conditionHolds(this.expressionOf(tokens)),
      (name, { text }) => {
        const { constants } = definitions;
        // A macro that is defined again has no one value.
        if (constants.has(name)) return false;
        constants.set(name, { from: numberLiteral(text), offset: 0, siblings: [] });
        return true;
      },
    );
  }

  /** Reads the code into a new program. */
  *parse(source: LexerSource): Task<Program> {
    const { lexer, codeContext, definitions, preprocessor } = this;
    const read = (pieces: readonly string[]) => {
      const tokens = preprocessor.run(pieces.join('\n'));
      for (const { kind, text } of tokens)
        if (kind === 'string' && /^"[^\s\\]+"$/.test(text)) this.strings.add(text.slice(1, -1));
      return tokens;
    };
    const define = (pieces: readonly string[]) => new Parser(read(pieces), definitions).file();
    const { prefix = 'yy', extraType, className } = source;
    const aliases = prefix === 'yy' ? [] : PREFIXED.split(' ').map((name) => `${prefix}${name} yy${name}`);
    const isCpp = source.definitions.some((code) => /\b(?:std::|namespace\b)/.test(code));
    read(
      [...MACROS, ...aliases, ...(isCpp ? ['__cplusplus (201703)'] : [])].map((macro) => `#define ${macro}`),
    );
    define(source.definitions);
    yield;
    this.entry = this.blockOf(read(source.entry));

    const userAction = preprocessor.defines('YY_USER_ACTION') ? read(['YY_USER_ACTION']) : [];
    const before = this.blockOf(userAction).statements;
    const endRules = new Set(lexer.modes.map(({ endRule }) => endRule));
    for (const [rule, code] of [...source.actions, ''].entries()) {
      const { statements } = this.blockOf(read([code]));
      this.actions.push({
        kind: 'block',
        statements: [...(endRules.has(rule) ? [] : before), ...statements],
      });
      yield;
    }
    define([`${extraType ?? 'YY_EXTRA_TYPE'} yyextra;`]);
    this.outerTypes.set('yyextra', definitions.variables.get('yyextra')?.type ?? ANY);
    definitions.variables.delete('yyextra');
    const declared = new Definitions();
    for (const [name, type] of definitions.types) declared.types.set(name, type);
    if (preprocessor.defines('YY_DECL')) new Parser(read(['YY_DECL {}']), declared).file();
    const scanner = [...declared.functions.values()].flat().at(0);
    for (const { name, type } of scanner?.parameters ?? []) this.outerTypes.set(name, type);
    const owner = className ?? scanner?.owner;
    if (owner) this.outerTypes.set('this', { base: owner, pointers: 1 });

    if (preprocessor.defines('YY_USER_INIT')) define(['void yy_user_init() { YY_USER_INIT; }']);
    define(source.epilogue);
    yield;
    const starters = source.epilogue.concat(source.definitions).some((code) => code.includes('lex_init'))
      ? [...definitions.functions.values()].flat().filter(({ words }) => words().has('yy_start_scanner'))
      : [];
    for (const code of codeContext?.grammarCode ?? []) define([code]);
    this.setUp = definitions.functions.get('main')?.[0] ?? (starters.length === 1 ? starters[0] : undefined);
    for (const [name, value] of source.givenValues)
      this.givenValues.set(name, this.expressionOf(read([value])));
    yield* this.relevance.addActions([this.entry, ...this.actions]);
    for (const starter of [this.setUp, definitions.functions.get('yy_user_init')?.[0]])
      if (starter) this.relevance.add(starter.body());
    return this;
  }

  grammarAction(code: string): Block {
    return remembered(this.grammarActions, code, () => {
      const plain = code.replace(SEMANTIC_VALUE, (_, literal?: string) => literal ?? GRAMMAR_VALUE);
      return this.blockOf(this.preprocessor.run(plain));
    });
  }

  private blockOf(tokens: CToken[]): Block {
    return new Parser(tokens, this.definitions).body();
  }

  private expressionOf(tokens: CToken[]): Expression {
    const [statement] = this.blockOf([
      { kind: 'name', text: 'return', start: 0, end: 0 },
      ...tokens,
    ]).statements;
    return (statement.kind === 'return' && statement.value) || { kind: 'unknown' };
  }
}

/** The program is kept for as long as the context is the same object. */
export function* parseProgram(
  lexer: Lexer,
  source: LexerSource,
  codeContext: CodeContext | undefined,
): Task<Program> {
  const kept = source.results.get(parseProgram);
  if (kept instanceof Program && kept.codeContext === codeContext) return kept;
  const program = yield* new Program(lexer, codeContext).parse(source);
  source.results.set(parseProgram, program);
  return program;
}

/** For code that cannot pause. It takes no time after `parseProgram`. */
export function programOf(lexer: Lexer, source: LexerSource, codeContext: CodeContext | undefined): Program {
  return runToEnd(parseProgram(lexer, source, codeContext));
}
