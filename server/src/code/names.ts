import type { Span } from '../text/span';
import { bareCode } from './bare-code';
import type { CodeLanguage } from './literals';
import { NAME, NUMBER } from './tokenizer';

export interface CodeName extends Span {
  /** The text is longer than its span where a macro pastes it together. */
  readonly text: string;
  /** The name before `::`. */
  readonly qualifier?: string;
  /** The name before `.` or `->`. Empty when that is an expression. */
  readonly owner?: string;
  /** The name follows `make_`, which is in neither its text nor its span. */
  readonly isMade?: boolean;
  /** A lexer plainly returns the name. */
  readonly isReturned?: boolean;
  /** The name is called, or the same piece of code declares it or uses it as a variable. */
  readonly isOwn?: boolean;
}

const VALUE_REFERENCE = /[$@](?:<[^>\n]{0,200}>)?(?:\[[\w.-]*\]|\w*)/;
/** A name, unless it is part of a number or of a reference to a value, such as `$<type>left`. */
const WORD = new RegExp(`${VALUE_REFERENCE.source}|${NUMBER.source}|(${NAME.source})`, 'g');
const DECLARED =
  /\b(?:int|char|short|long|unsigned|float|double|bool|auto|void|var|struct|union|goto|\w+_t)[ \t*&]+([A-Za-z_]\w*)\s*[=;,)[{]/g;
/** What no constant can be: assigned, indexed, asked for a member, or a key. A name in capitals is assigned in an enum. */
const VARIABLE =
  /(?<![\w.>$@])([a-z]\w*)(?=[ \t]*(?:\.[A-Za-z_]|->|\[|\+\+|[-+|]?=(?!=)|(?:,[ \t]*\w+[ \t]*){0,5}:=))|(?:^|[{,])[ \t]*([a-z]\w*):(?!:)/gm;
const ACCESS = /(\w*)\s*(::|->|(?<!\.)\.)\s*$/;

/** The identifiers in code of the C family. */
export function codeNamesIn(text: string, piece: Span, language?: CodeLanguage): CodeName[] {
  const code = bareCode(text, piece, language);
  const declared = new Set(Array.from(code.matchAll(DECLARED), (match) => match[1]));
  for (const match of code.matchAll(VARIABLE)) declared.add(match[1] ?? match[2]);
  const names: CodeName[] = [];
  for (const { 1: word, index } of code.matchAll(WORD)) {
    if (!word) continue;
    const before = code.slice(Math.max(0, index - 60), index);
    const access = /[:>.]$/.test(before.trimEnd()) ? ACCESS.exec(before) : null;
    const isCalled = /^[ \t]*\(/.test(code.slice(index + word.length, index + word.length + 8));
    const isMade = word.length > 'make_'.length && word.startsWith('make_');
    const name = isMade ? word.slice('make_'.length) : word;
    const end = piece.start + index + word.length;
    names.push({
      start: end - name.length,
      end,
      text: name,
      qualifier: access?.[2] === '::' && access[1] ? access[1] : undefined,
      owner: access && access[2] !== '::' ? access[1] : undefined,
      isMade,
      isOwn: isCalled || declared.has(word),
    });
  }
  return names;
}

/** A constant or macro of the whole file, rather than a member or a variable. */
export function isGlobal({ qualifier, owner, isMade, isOwn }: CodeName): boolean {
  return qualifier === undefined && owner === undefined && !isMade && !isOwn;
}
