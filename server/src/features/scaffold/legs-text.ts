import type { Kind, KindPlan } from '../../analysis/parse/plan-kinds';
import { CLASS_PATTERNS, escaped } from '../../dialects/legs-spelling';
import { ERROR_KINDS } from '../../lexer/lexer';

const BLANKS = [' ', '\t', '\r', '\n'];

/** A kind needs a name even where the grammar has only a literal. */
const MARK_NAMES = new Map(
  (
    '! bang," quote,# hash,$ dollar,% percent,& amp,\' apostrophe,( lparen,) rparen,* star,+ plus,- minus,. dot,' +
    '/ slash,: colon,; semicolon,< less,= equals,> greater,? question,@ at,[ lbracket,\\ backslash,] rbracket,' +
    '^ caret,` backtick,{ lbrace,| pipe,} rbrace,~ tilde,\n newline,\t tab'
  )
    .split(',')
    .map((entry): [string, string] => [entry[0], entry.slice(2)])
    .concat([[',', 'comma']]),
);

/** `grammarPath` leads from the lexer's folder to the grammar. */
export function legsText({ kinds, takenNames }: KindPlan, grammarPath: string | undefined): string {
  const names = new Set([...takenNames, ...ERROR_KINDS.keys()]);
  const freshName = (wanted: string) => {
    let name = wanted;
    for (let count = 2; names.has(name.toLowerCase()); count++) name = `${wanted}_${count}`;
    names.add(name.toLowerCase());
    return name;
  };
  const keyword = freshName('keyword');
  const definition = ({ name, classes, texts, word }: Kind) => {
    const isName = /^[A-Za-z_]\w*$/.test(name);
    const choices = [
      ...classes.map((each) => CLASS_PATTERNS[each]),
      ...texts.map(escaped),
      ...(word ? [`$${keyword}(${word})`] : []),
    ];
    // Any other name leaves only a literal to pair the kind by.
    if (choices.length === 0 || (!isName && (word || classes.length > 0)))
      return `// No pattern was guessed for ${escaped(name).replaceAll('@', '\\u{40}')}.`;
    const own = !isName ? freshName(nameOfText(texts[0])) : ERROR_KINDS.has(name) ? name.toUpperCase() : name;
    // With a mark beside it, a word is no longer narrower than an identifier.
    return `${own}${word && choices.length > 1 ? ' $priority(1)' : ''}: ${choices.join(' | ')}`;
  };
  const section = (heading: readonly string[], belongs: (kind: Kind) => boolean) => {
    const lines = kinds.filter(belongs).map(definition);
    return lines.length > 0 ? ['', ...heading, ...lines] : [];
  };
  const isKeyword = ({ classes, texts, word }: Kind) =>
    classes.length + texts.length === 0 || word !== undefined;
  const blanks = BLANKS.filter((blank) => !kinds.some(({ texts }) => texts.includes(blank)));
  return [
    '// A starting point: each pattern is a guess from the name or the literal of a token.',
    ...pairingComment(grammarPath),
    '',
    '# Patterns',
    '',
    '// The parser does not get white space, nor a kind with "comment" in its name.',
    ...(blanks.length > 0 ? [`${freshName('spaces')}: [${blanks.map(escaped).join(' ')}]+`] : []),
    `// ${freshName('comment')}: \\# [$Any - \\n]*`,
    ...section(['// Names, numbers and strings'], ({ classes }) => classes.length > 0),
    ...section(['// Fixed texts'], (kind) => kind.classes.length === 0 && !isKeyword(kind)),
    ...section(
      [
        '// Every other token is taken for a keyword. Without $nocase, only lower case would match.',
        `$${keyword}($word): $nocase($word)`,
      ],
      (kind) => kind.classes.length === 0 && isKeyword(kind),
    ),
    '',
  ].join('\n');
}

function pairingComment(path: string | undefined): string[] {
  if (path === undefined || /["\p{C}\p{Zl}\p{Zp}]/u.test(path)) return [];
  return [`// @legwork.grammar ${/^[\w./-]+$/.test(path) && path !== 'none' ? path : `"${path}"`}`];
}

function nameOfText(text: string): string {
  if (/^[A-Za-z]\w*$/.test(text)) return `${text}_word`;
  const parts = text.match(/\w+|[^]/gu) ?? [];
  const name = parts.map((part) => MARK_NAMES.get(part) ?? (/\w/.test(part) ? part : 'mark')).join('_');
  return /^[A-Za-z]/.test(name) ? name : `text_${name}`;
}
