import { items, names } from '../lexers/listing';
import { python as pythonLexer } from '../lexers/python';
import { quoted, tableLiteral, type Syntax } from './literals';
import type { ParserTarget } from './parser-source';
import { RUNTIMES } from './runtimes.generated';

const INDENT = '    ';
const SYNTAX: Syntax = {
  indent: INDENT,
  closingIndent: '',
  boolean: (value) => (value ? 'True' : 'False'),
  unpacked: (digits) => `_unpack("""${digits}""")`,
};

const EXPORTS = [
  ...['parse_tokens', 'expected_after', 'visit', 'stringify', 'TERMINALS', 'TOKEN_TEXTS'],
  ...['ParseResult', 'ParseError', 'Repair', 'TextEdit', 'Place', 'Range', 'Node', 'Symbol'],
];

/** A lexer's text starts with these. */
const WITHOUT_LEXER = `\
from __future__ import annotations

import re
from bisect import bisect_right
from itertools import accumulate
from typing import Dict, Iterable, Iterator, Literal, NamedTuple

__all__ = []
`;

/** For Python 3.8 and later. */
export const pythonParser: ParserTarget = {
  lineComment: '#',
  write: ({ tables, lexer }) => `\
${lexer ? pythonLexer.write(lexer) : WITHOUT_LEXER}

import json
from array import array
from functools import lru_cache
from typing import Any, Callable, List, Mapping, Sequence, TypeVar, cast

__all__ += [${names([...(lexer ? ['parse', 'expected_at'] : []), ...EXPORTS], INDENT)}]

Symbol = Literal[${items(tables.symbols.map(quoted), INDENT)}]


def _unpack(in_base_36: str) -> list[int]:
    return [int(digits, 36) for digits in in_base_36.split()]


# The grammar as plain data. Symbols are known by their index, and terminals come first.
${Object.entries(tables)
  .map(([name, datum]) => `${constantName(name)}: ${typeOf(name, datum)} = ${tableLiteral(datum, SYNTAX)}\n`)
  .join('')}
${RUNTIMES.python}${lexer ? `\n\n${RUNTIMES.pythonForText}` : ''}`,
};

function constantName(camelCase: string): string {
  return `_${camelCase.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

function typeOf(name: string, datum: unknown): string {
  if (!Array.isArray(datum))
    return typeof datum === 'string' ? 'str' : typeof datum === 'number' ? 'int' : 'bool';
  if (name === 'symbols') return 'list[Symbol]';
  return typeof datum[0] === 'number' ? 'list[int]' : 'list[Any]';
}
