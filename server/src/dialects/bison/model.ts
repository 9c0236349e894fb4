import type { Report } from '../../text/diagnostic';
import { Declarations, type StartSymbol } from './declarations';
import { Rules, type BisonProduction } from './rules';
import { SymbolTable, type BisonSymbol } from './symbol-table';
import { settingsOf, type BisonFile, type Token } from './syntax';

/** What a Bison file means: its symbols and productions, still with their actions and types. */
export interface BisonModel {
  readonly file: BisonFile;
  readonly table: SymbolTable;
  readonly productions: readonly BisonProduction[];
  /** Those of `%start`, or else the symbol of the first rule. */
  readonly starts: readonly StartSymbol[];
  readonly end: BisonSymbol;
  readonly codeOfType: Declarations['codeOfType'];
  readonly isGlr: boolean;
}

export function buildModel(file: BisonFile, report: Report): BisonModel {
  const isGlr = settingsOf(file, '%glr-parser').length > 0;
  const table = new SymbolTable(report);
  const declarations = new Declarations(table, report);
  const rules = new Rules(table, isGlr, report);
  for (const statement of file.statements) {
    if (statement.kind === 'rule') rules.add(statement);
    else declarations.add(statement);
  }
  const { productions } = rules;
  const { starts, codeOfType } = declarations;
  const firstRule = productions.find(({ parent }) => !parent)?.lhs;
  if (starts.length === 0 && firstRule) starts.push({ symbol: firstRule.symbol, span: firstRule.token });
  return { file, table, productions, starts, end: endToken(table), codeOfType, isGlr };
}

function endToken(table: SymbolTable): BisonSymbol {
  const named = table.find('YYEOF');
  const end = table.end ?? (named?.hasRules ? undefined : named) ?? table.create('$end', undefined);
  return Object.assign(end, { class: 'token' as const, role: 'end' as const });
}

/** The value of a `%define`, without quotes or braces. One that has none is the empty text. */
export function defineValue(file: BisonFile, value: Token | undefined): string {
  if (value?.kind === 'code') return file.text.slice(value.start + 1, value.end - 1);
  return value?.value ?? value?.text ?? '';
}

/** The value of a variable under any of its names, if the file defines it. */
export function definedAs(file: BisonFile, ...names: string[]): string | undefined {
  const setting = settingsOf(file, '%define').findLast(({ operands }) => names.includes(operands[0]?.text));
  return setting && defineValue(file, setting.operands[1]);
}
