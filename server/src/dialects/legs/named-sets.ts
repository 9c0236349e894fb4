import { once } from '../../collections/memo';
import { difference, intersection, unionOf, type CharSet } from '../../lexer/charset/charset';
import { unicodeNames, unicodeSet } from '../../lexer/charset/unicode';

export const SURROGATES: CharSet = [0xd800, 0xe000];
export const ANY_CHAR: CharSet = [0, 0x110000];
const ASCII: CharSet = [0, 0x80];

/** General categories as `key=name`. A star marks those that have ASCII members. */
const CATEGORIES = `
  L=Letter* LC=Cased_Letter* Lu=Uppercase_Letter* Ll=Lowercase_Letter* Lt=Titlecase_Letter
  Lm=Modifier_Letter Lo=Other_Letter M=Mark Mn=Nonspacing_Mark Mc=Spacing_Mark Me=Enclosing_Mark
  N=Number* Nd=Decimal_Number* Nl=Letter_Number No=Other_Number P=Punctuation* Pc=Connector_Punctuation*
  Pd=Dash_Punctuation* Ps=Open_Punctuation* Pe=Close_Punctuation* Pi=Initial_Punctuation
  Pf=Final_Punctuation Po=Other_Punctuation* S=Symbol* Sm=Math_Symbol* Sc=Currency_Symbol*
  Sk=Modifier_Symbol* So=Other_Symbol Z=Separator* Zs=Space_Separator* Zl=Line_Separator
  Zp=Paragraph_Separator C=Other* Cc=Control* Cf=Format Cs=Surrogate Co=Private_Use Cn=Unassigned
  CE=Other_Encodable*`;

/** Names that Legs gives fixed ranges. Its planes leave out stretches that Unicode had not yet used. */
const FIXED_SETS: Readonly<Record<string, CharSet>> = {
  'Ascii A': ASCII,
  'Control_0 C0': [0, 0x20],
  'Control_1 C1': [0x80, 0xa0],
  'Binary Bin': [0x30, 0x32],
  'Quaternary Quat': [0x30, 0x34],
  'Octal Oct': [0x30, 0x38],
  'Decimal Dec': [0x30, 0x3a],
  'Hexadecimal Hex': [0x30, 0x3a, 0x41, 0x47, 0x61, 0x67],
  BMP: [0, 0xd800, 0xe000, 0x10000],
  SMP: [0x10000, 0x15000, 0x16000, 0x19000, 0x1b000, 0x1c000, 0x1d000, 0x20000],
  SIP: [0x20000, 0x2d000, 0x2f000, 0x30000],
  SSP: [0xe0000, 0xe1000],
  SPUA_A: [0xf0000, 0x100000],
  SPUA_B: [0x100000, 0x110000],
};

/** The set that `$name` stands for. */
export function namedSet(name: string): CharSet | undefined {
  return (legsSets().get(name) ?? addedSets().get(name))?.();
}

export function isAddedSet(name: string): boolean {
  return addedSets().has(name);
}

export function setNames(): Iterable<string> {
  return [...legsSets().keys(), ...addedSets().keys()];
}

/** The sets that Legs lacks. A script needs its prefix, since many blocks have a script's name. */
const addedSets = once(() => {
  const additions = new Map([['Any', () => ANY_CHAR]]);
  for (const name of unicodeNames('binary')) additions.set(name, () => unicodeSet('binary', name));
  for (const name of unicodeNames('script'))
    additions.set(`Script_${name}`, () => unicodeSet('script', name));
  return additions;
});

const legsSets = once(() => {
  const sets = new Map<string, () => CharSet>();
  function define(names: readonly string[], compute: () => CharSet): void {
    const set = once(compute);
    for (const name of names) sets.set(name, set);
  }
  function defineAsciiPart(key: string, name: string, compute: () => CharSet): void {
    define([`Ascii_${name}`, `A${key}`], () => intersection(compute(), ASCII));
  }

  for (const entry of CATEGORIES.trim().split(/\s+/)) {
    const [key, name] = entry.split(/[=*]/);
    const firstWord = name.split('_')[0];
    // A first word is a name too, unless several categories share it.
    const aliases = ['Letter', 'Other', 'Modifier'].includes(firstWord) ? [] : [firstWord];
    define([name, key, ...aliases], () => category(name));
    if (entry.endsWith('*')) defineAsciiPart(key, name, () => category(name));
  }
  const visible = ['Letter', 'Mark', 'Number', 'Punctuation', 'Symbol'];
  for (const [name, parts] of Object.entries({ Visible: visible, Readable: [...visible, 'Separator'] })) {
    const compute = () => unionOf(parts.map(category));
    define([name, name[0]], compute);
    defineAsciiPart(name[0], name, compute);
  }
  for (const block of unicodeNames('block')) {
    // Legs keeps the letter case of Unicode's own list, where these words are not capitalized.
    const name = block.replace(/_(And|For|Pa)(?=_|$)/g, (word) => word.toLowerCase());
    define([name], () => unicodeSet('block', block));
  }
  for (const [names, set] of Object.entries(FIXED_SETS)) define(names.split(' '), () => set);
  return sets;
});

function category(name: string): CharSet {
  return name === 'Other_Encodable'
    ? difference(category('Other'), SURROGATES)
    : unicodeSet('category', name);
}
