import { basename } from 'node:path';
import { lexerTables } from '../emit/lexers/tables';
import { openingComment } from '../emit/lexers/write-lexer';
import type { ParserTarget } from '../emit/parsers/parser-source';
import { pythonParser } from '../emit/parsers/python';
import { BY_TEXT, SKIP } from '../emit/parsers/runtime/kind-marks';
import { UNKNOWN } from '../emit/parsers/runtime/table-format';
import { fieldNamesOf, grammarTables, type LanguageTables } from '../emit/parsers/tables';
import { typescriptParser } from '../emit/parsers/typescript';
import type { SymbolId } from '../grammar/grammar';
import type { ParseTable } from '../grammar/run/parse-table';
import { indentationRules } from '../lexer/lexer';
import { failure, type Failure } from '../text/failure';
import type { Task } from '../text/task';
import { counted } from '../text/wording';
import { obstacleOf, obstructed } from './obstacle';
import type { Pair } from './pair/pair';
import { literalsOf } from './pair/rule-texts';
import { insertableOf } from './parse/repair-rules';
import { spoken, tryExamples } from './parse/sample-errors';
import { parseTableOf, type Language } from './parse/sample-reader';
import { languageSpelling } from './parse/token-spellings';

export const PARSER_TARGETS = {
  typescript: typescriptParser,
  python: pythonParser,
} as const satisfies Record<string, ParserTarget>;

export type ParserTargetName = keyof typeof PARSER_TARGETS;

export function isParserTarget(name: string): name is ParserTargetName {
  return Object.hasOwn(PARSER_TARGETS, name);
}

export interface GeneratedParser {
  readonly text: string;
  /** Sentences on what the parser lacks. */
  readonly remarks: readonly string[];
}

/** They fail the grammar's own generator, but this parser has no actions, and uses labels without any. */
const FAULTS_OF_ACTIONS = ['invalid-reference', 'untyped-value', 'unset-value', 'unused-value', 'type-clash'];

/** One file that parses as `parseSample` does. It holds the pair's lexer, unless that has actions. */
export function* generateParser(
  language: Language,
  target: ParserTargetName,
): Task<GeneratedParser | Failure> {
  const { grammar: analysis, pair: anyPair } = language;
  const { lowered } = analysis;
  const table = parseTableOf(analysis);
  const name = basename(analysis.file.path);
  const pair = anyPair?.lexer.dialect.hasActions ? undefined : anyPair;
  const diagnostics = analysis.diagnostics.filter(({ code }) => !FAULTS_OF_ACTIONS.includes(code));
  if (!table || obstacleOf({ ...analysis, diagnostics }))
    return obstructed(
      { ...analysis, diagnostics },
      `No parser was generated: ${name} has errors or passes a limit.`,
    );
  const lexerName = anyPair ? basename(anyPair.lexer.file.path) : '';
  if (pair && !pair.lexer.dfas)
    return obstructed(pair.lexer, `No parser was generated: ${lexerName} has errors or passes a limit.`);
  const { grammar } = table;
  if (grammar.policy.generalized && analysis.causes.length > 0) {
    return failure(
      `No parser was generated: ${name} needs a GLR parser, which follows every action of its conflicts. ` +
        'A generated parser takes only one. Resolve the conflicts, or remove %glr-parser to take their defaults.',
    );
  }

  const written = lowered.writtenRules?.().productions;
  const fields = fieldNamesOf(grammar, (production) => written?.get(production)?.labels);
  const tables = {
    ...(yield* grammarTables(table, fields)),
    ...(yield* languageTables(language, table, pair)),
  };
  const lexer = pair?.lexer.dfas && lexerTables(pair.lexer.compiled.lexer, pair.lexer.dfas);
  const { lineComment, write } = PARSER_TARGETS[target];
  const origin = {
    fileName: pair ? `${name} and ${lexerName}` : name,
    licence: pair?.lexer.lowered.licence?.() ?? '',
  };

  const remarks: string[] = [];
  const actions = [...(written?.values() ?? [])].filter(({ action }) => action).length;
  if (actions > 0)
    remarks.push(
      `The parser builds a tree, and leaves out the ${actions === 1 ? 'action' : counted(actions, 'action')} of ${name}.`,
    );
  if (!pair) {
    const reason = anyPair ? `the tokens of ${lexerName} depend on its code` : `${name} has no .legs lexer`;
    remarks.push(`The parser takes its tokens from your own lexer, since ${reason}.`);
  }
  if (!tables.repairs)
    remarks.push(
      `The parser offers no repairs, since the costs of ${name} are more than a price for each token.`,
    );
  return {
    text: openingComment('parser', lineComment, origin) + write({ table, tables, fields, lexer }),
    remarks,
  };
}

function* languageTables(
  language: Language,
  table: ParseTable,
  pair: Pair | undefined,
): Task<LanguageTables> {
  const { grammar } = table;
  const examples = yield* tryExamples(language, false);
  const insertable = insertableOf(language.grammar, table);
  const { wordOf, gap } = languageSpelling(language, table);
  const words = new Array<string>(grammar.terminalCount).fill('');
  for (const { token } of insertable ?? []) {
    words[token] = wordOf(token) ?? '';
    yield;
  }
  return {
    repairs: insertable !== undefined,
    insertable: insertable?.map(({ token, cost }) => [token, cost] as const) ?? [],
    words,
    gap: gap(),
    spoken: grammar.symbols.slice(0, grammar.terminalCount).map((_, token) => spoken(grammar, token)),
    fixedTexts: table.inputTokens.flatMap((token) => {
      const text = fixedTextOf(language, table, token);
      return text ? [[token, text] as const] : [];
    }),
    messages: examples.flatMap(({ failure: at, message }) =>
      at ? [[at.state, at.token, message] as const] : [],
    ),
    ...(pair ? kindTables(pair) : { terminalsOfKinds: [], literals: [] }),
  };
}

/** What `lexSample` makes of each kind of token. */
function kindTables({ tokens }: Pair): Pick<LanguageTables, 'terminalsOfKinds' | 'literals'> {
  const literals = new Map<string, SymbolId>();
  const ofRules = tokens.lexer.rules.map(({ pattern }, rule) => {
    if (tokens.isLayout(rule)) return SKIP;
    // Indentation also makes tokens without text.
    const texts = [
      ...(literalsOf(pattern) ?? ['']),
      ...(indentationRules(tokens.lexer).includes(rule) ? [''] : []),
    ];
    const terminals = texts.map((text) => tokens.ofMatch(rule, text) ?? UNKNOWN);
    if (new Set(terminals).size <= 1) return terminals[0] ?? UNKNOWN;
    texts.forEach((text, at) => terminals[at] !== UNKNOWN && literals.set(text, terminals[at]));
    return BY_TEXT;
  });
  return { terminalsOfKinds: [UNKNOWN, UNKNOWN, ...ofRules], literals: [...literals] };
}

/** The one text that the lexer's patterns give a token, or else the grammar's literal, unless that only describes it. */
function fixedTextOf({ pair }: Language, { grammar }: ParseTable, token: SymbolId): string | undefined {
  const { literal, name, role } = grammar.symbols[token];
  if (role) return undefined;
  if (name.startsWith("'")) return literal;
  const rules = pair?.producers.get(token)?.map((rule) => pair.tokens.lexer.rules[rule]) ?? [];
  if (rules.length === 0) return literal && !/\s/.test(literal) ? literal : undefined;
  const texts = rules.flatMap(({ pattern }) => literalsOf(pattern) ?? []);
  if (literal !== undefined && texts.includes(literal)) return literal;
  return new Set(texts.map((text) => text.toLowerCase())).size === 1 ? texts.at(-1) : undefined;
}
