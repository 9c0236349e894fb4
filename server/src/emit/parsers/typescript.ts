import { typescript as typescriptLexer } from '../lexers/typescript';
import { tableLiteral, type Syntax } from './literals';
import type { ParserTarget } from './parser-source';
import { RUNTIMES } from './runtimes.generated';
import { nodeTypes } from './typescript-nodes';

const SYNTAX: Syntax = {
  indent: '    ',
  closingIndent: '  ',
  boolean: String,
  unpacked: (digits) => `unpack(\`${digits}\`)`,
};

const VALUES = 'parseTokens, expectedAfter, visit, stringify, TERMINALS, TOKEN_TEXTS';
const TYPES = `\
export type { ParseResult, ParseOptions, ParseError, Repair, TextEdit, Range, Place, InputToken };
export type { Tree, SyntaxNode, RuleNode, TokenNode, IncompleteNode, NodeJson, Visitor, Handler };`;

export const typescriptParser: ParserTarget = {
  lineComment: '//',
  write: ({ table, tables, fields, lexer }) => `\
${lexer ? typescriptLexer.write(lexer) : '/// <reference lib="es2015" />\n'}
export { ${lexer ? 'parse, expectedAt, ' : ''}${VALUES} };
${TYPES}

${nodeTypes(table, fields)}
const TABLES: Tables = {
${Object.entries(tables)
  .map(([name, datum]) => `  ${name}: ${tableLiteral(datum, SYNTAX)},\n`)
  .join('')}};

${RUNTIMES.typescript}${lexer ? `\n${RUNTIMES.typescriptForText}` : ''}`,
};
