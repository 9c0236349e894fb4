import { once } from '../../collections/memo';
import { difference, hasChar, singleChar, union, unionOf, type CharSet } from '../../lexer/charset/charset';
import { unicodeNames, unicodeSet } from '../../lexer/charset/unicode';
import { POSIX_CLASSES, withBothCases } from '../flex/byte-classes';

export const ALL_CHARACTERS: CharSet = [0, 0xd800, 0xe000, 0x110000];
export const ALL_BYTES: CharSet = [0, 0x100];

const LETTERS: Readonly<Record<string, string>> = {
  d: 'Digit',
  h: 'Blank',
  l: 'Lower',
  s: 'Space',
  u: 'Upper',
  w: 'Word',
  x: 'XDigit',
};

/** `short=long`, and then RE/flex's own name where that differs. */
const CATEGORIES = `L=Letter L&=Cased_Letter Lu=Uppercase_Letter=Upper Ll=Lowercase_Letter=Lower Lt=Titlecase_Letter
  Lm=Modifier_Letter Lo=Other_Letter M=Mark Mn=Nonspacing_Mark=Non_Spacing_Mark Me=Enclosing_Mark
  Mc=Spacing_Mark=Spacing_Combining_Mark N=Number Nd=Decimal_Number=Decimal_Digit_Number=Digit Nl=Letter_Number
  No=Other_Number P=Punctuation=Punct Pc=Connector_Punctuation Pd=Dash_Punctuation Ps=Open_Punctuation
  Pe=Close_Punctuation Pi=Initial_Punctuation Pf=Final_Punctuation Po=Other_Punctuation S=Symbol Sm=Math_Symbol
  Sc=Currency_Symbol Sk=Modifier_Symbol So=Other_Symbol Z=Separator Zs=Space_Separator Zl=Line_Separator
  Zp=Paragraph_Separator Cc=Control Cf=Format`;

/** Unions of other classes and of hexadecimal ranges. */
const COMPOSED = {
  C: 'Cc Cf',
  Other: 'C',
  Cntrl: 'C',
  Alpha: 'Ll Lu',
  Alnum: 'Ll Lu Nd',
  Space: 'Zs 9-D',
  Word: 'L Nd Pc',
  Graph: 'L M N P S',
  Print: 'Graph Z',
  Unicode: '0-D7FF E000-10FFFF',
  Non_ASCII_Unicode: '80-D7FF E000-10FFFF',
  IdentifierIgnorable: '0-8 E-1B 7F-9F',
  UnicodeIdentifierStart: 'L Nl',
  UnicodeIdentifierPart: 'CsIdentifierPart IdentifierIgnorable',
  JavaIdentifierStart: 'L Nl Sc Pc',
  JavaIdentifierPart: 'UnicodeIdentifierPart Sc',
  CsIdentifierStart: 'L Nl Pc 40-40',
  CsIdentifierPart: 'L Nl Pc Mn Mc Nd Cf',
  PythonIdentifierStart: 'L Nl 1885-1886 2118-2118 212E-212E 309B-309C',
  PythonIdentifierPart: 'L Nl Pc Mn Mc Nd B7-B7 387-387 1369-1371 19DA-19DA',
};

/** What `\p{name}` stands for. Outside Unicode mode there are only the ASCII classes. */
export function namedClass(name: string, isUnicode: boolean): CharSet | undefined {
  const full = name.length === 1 ? (LETTERS[name] ?? name) : name;
  return (isUnicode ? unicodeClass(full) : undefined) ?? asciiClass(full);
}

function asciiClass(name: string): CharSet | undefined {
  if (name === 'ASCII') return [0, 0x80];
  if (name === 'Word') return union(POSIX_CLASSES.get('alnum') ?? [], singleChar(0x5f));
  return /^(?:XDigit|[A-W][a-z]+)$/.test(name) ? POSIX_CLASSES.get(name.toLowerCase()) : undefined;
}

function unicodeClass(name: string): CharSet | undefined {
  return unicodeClasses().get(name.startsWith('Is') ? blockKey(name.slice(2)) : name)?.();
}

/** Each class is decoded on its first use. Of two with one name, the later counts. */
const unicodeClasses = once(() => {
  const classes = new Map<string, () => CharSet>();
  const define = (name: string, compute: () => CharSet) => classes.set(name, once(compute));
  for (const block of unicodeNames('block')) define(blockKey(block), () => unicodeSet('block', block));
  for (const script of unicodeNames('script')) define(script, () => unicodeSet('script', script));
  for (const names of CATEGORIES.split(/\s+/).map((entry) => entry.split('=')))
    for (const name of names) define(name, () => unicodeSet('category', names[1]));
  for (const [name, parts] of Object.entries(COMPOSED))
    define(name, () => unionOf(parts.split(' ').map(partOf)));
  return classes;
});

/** In a block's name, case, dashes and underscores do not count. */
function blockKey(block: string): string {
  return `Is${block.replace(/[-_]/g, '').toLowerCase()}`;
}

function partOf(part: string): CharSet {
  if (!part.includes('-')) return unicodeClass(part) ?? [];
  return part.split('-').map((bound, index) => parseInt(bound, 16) + index);
}

export function complement(set: CharSet, isUnicode: boolean): CharSet {
  return difference(isUnicode ? ALL_CHARACTERS : ALL_BYTES, set);
}

export function withOtherCase(set: CharSet, isUnicode: boolean): CharSet {
  if (!isUnicode || (set.at(-1) ?? 0) <= 0x80) return withBothCases(set);
  const added = casePairs().flatMap((pair) =>
    pair.some((char) => hasChar(set, char)) ? pair.map(singleChar) : [],
  );
  return union(set, unionOf(added));
}

const casePairs = once(() => {
  const pairs: (readonly [number, number])[] = [];
  const capitals = unicodeSet('category', 'Uppercase_Letter');
  for (let at = 0; at < capitals.length; at += 2) {
    for (let char = capitals[at]; char < capitals[at + 1]; char++) {
      const upper = String.fromCodePoint(char);
      const lower = upper.toLowerCase();
      if (lower !== upper && lower.toUpperCase() === upper) pairs.push([char, lower.codePointAt(0) ?? char]);
    }
  }
  return pairs;
});
