import { reportInto, type Diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import { visitInSlices, type Task } from '../../text/task';
import type { SyntaxOptions } from '../dialect';
import { Declarations, type StartSymbol } from './declarations';
import { definitionsUnder, type Definition } from './definitions';
import { Rules, type BisonProduction } from './rules';
import { SymbolTable, type BisonSymbol, type CodeProperty } from './symbol-table';
import { settingsOf, type BisonFile, type Token } from './syntax';

/** What a Bison file means: its symbols and productions, still with their actions and types. */
export interface BisonModel {
  readonly file: BisonFile;
  readonly options: SyntaxOptions;
  readonly table: SymbolTable;
  readonly productions: readonly BisonProduction[];
  /** Those of `%start`, or else the symbol of the first rule. */
  readonly starts: readonly StartSymbol[];
  readonly end: BisonSymbol;
  readonly codeOfType: Declarations['codeOfType'];
  readonly definitions: readonly Definition[];
  readonly isGlr: boolean;
  /** A type which shows that a script rewrites the types before goyacc sees them. */
  readonly rewrittenType: Token | undefined;
  /** The declarations and rules that clash. */
  readonly diagnostics: readonly Diagnostic[];
}

const STATEMENTS_PER_SLICE = 100;

export function* buildModel(file: BisonFile, options: SyntaxOptions): Task<BisonModel> {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const isGlr = settingsOf(file, '%glr-parser').length > 0;
  const table = new SymbolTable(file, report);
  const rewrittenType = findRewrittenType(file);
  const declarations = new Declarations(table, rewrittenType !== undefined, report);
  const rules = new Rules(table, isGlr, report);
  yield* visitInSlices(file.statements.length, STATEMENTS_PER_SLICE, (from, to) => {
    for (const statement of file.statements.slice(from, to)) {
      if (statement.kind === 'rule') rules.add(statement);
      else declarations.add(statement);
    }
  });
  table.reportSharedNumbers();
  const { productions } = rules;
  // byacc's %prec may name a nonterminal, even before its rule.
  for (const { precedenceSymbol } of productions) if (precedenceSymbol) precedenceSymbol.class ??= 'token';
  const { codeOfType } = declarations;
  const starts = [...declarations.starts.values()];
  const firstRule = productions.find(({ parent }) => !parent)?.lhs;
  if (starts.length === 0 && firstRule) starts.push({ symbol: firstRule.symbol, span: firstRule.token });
  const end = endToken(table);
  const definitions = definitionsUnder(file, options);
  return {
    file,
    options,
    table,
    productions,
    starts,
    end,
    codeOfType,
    definitions,
    isGlr,
    rewrittenType,
    diagnostics,
  };
}

/** goyacc writes a type after a dot, as a field of the union. A Go type such as `[]ast.Expr` cannot stand there. */
function findRewrittenType(file: BisonFile): Token | undefined {
  const union = settingsOf(file, '%union').at(0);
  if (file.flavor !== 'goyacc' || file.isStrict || !union) return undefined;
  const fields = new Set(file.text.slice(union.start, union.end).match(/(?<=[{;,\n]\s{0,40})\w+(?![\w.])/g));
  const isGoType = ({ text }: Token) => /[*.[]/.test(text) && !fields.has(text.split(/\W/, 1)[0]);
  return file.statements
    .flatMap((statement) => (statement.kind === 'symbols' ? (statement.symbols.at(0)?.tag ?? []) : []))
    .find(isGoType);
}

function endToken(table: SymbolTable): BisonSymbol {
  const named = table.reading.isStrict ? undefined : table.find('YYEOF');
  const end = table.end ?? (named?.hasRules ? undefined : named) ?? table.create('$end', undefined);
  return Object.assign(end, { class: 'token' as const, role: 'end' as const });
}

export function definitionOf({ definitions }: BisonModel, name: string): Definition | undefined {
  return definitions.findLast((definition) => definition.name === name);
}

/** A variable's value, without the blanks that its braces may hold. */
export function definedValue(model: BisonModel, name: string): string | undefined {
  return definitionOf(model, name)?.value.trim();
}

export function isSwitchedOn(model: BisonModel, name: string): boolean {
  return (definedValue(model, name) ?? 'false') !== 'false';
}

/** Where a symbol gets its `%destructor` or `%printer`: by its name, else by its type, else by `<*>` or `<>`. */
export function codeFor(
  model: BisonModel,
  { code, type, role }: BisonSymbol,
  property: CodeProperty,
): Span | undefined {
  const byType = model.codeOfType[property];
  return (
    code[property] ?? (type && byType.get(type.text)) ?? (role ? undefined : byType.get(type ? '*' : ''))
  );
}
