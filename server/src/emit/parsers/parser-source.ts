import type { ParseTable } from '../../grammar/run/parse-table';
import type { LexerTables } from '../lexers/tables';
import type { Tables } from './runtime/table-format';
import type { FieldNames } from './tables';

/** All that a parser is written from. */
export interface ParserSource {
  readonly table: ParseTable;
  readonly tables: Tables;
  readonly fields: FieldNames;
  /** Without one, the parser takes only the tokens of another lexer. */
  readonly lexer: LexerTables | undefined;
}

/** A language that parsers can be generated in. */
export interface ParserTarget {
  readonly lineComment: string;
  /** All of the file after its opening comment. */
  write(source: ParserSource): string;
}
