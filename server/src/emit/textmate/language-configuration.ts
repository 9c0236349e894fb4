import { hasChar, sizeOf } from '../../lexer/charset/charset';
import { DEAD, START } from '../../lexer/dfa/dfa';
import { byteStep } from './char-runs';
import { effectOf } from './effects';
import { indentationRules, wordPattern } from './editing-patterns';
import type { Emitted } from './generate';

type Pair = readonly [open: string, close: string];

const QUOTES = ['"', "'", '`'];
const BRACKETS: readonly Pair[] = [
  ['{', '}'],
  ['[', ']'],
  ['(', ')'],
];

/** The comments, brackets, quotes, words and blocks of the lexer's first mode, as VS Code's language configuration. */
export function languageConfiguration({ contexts: { lexer, dfas }, scopes }: Emitted): object {
  const mode = lexer.startMode;
  const comments: { lineComment?: string; blockComment?: Pair } = {};
  const quotes = new Set<string>();
  const openers = lexer.modes[mode].rules.map((rule) => ({
    rule,
    opener: scopes.clues[rule].prefixes.find((text) => text.trim() !== '')?.trim() ?? '',
  }));
  // The shortest opener is the general one, and others start special comments.
  for (const { rule, opener } of openers.sort((a, b) => a.opener.length - b.opener.length)) {
    const { name } = scopes.of(mode, rule);
    const { shape } = scopes.clues[rule];
    if (name.startsWith('string')) {
      for (const quote of QUOTES) if (hasChar(shape.firstChars, quote.charCodeAt(0))) quotes.add(quote);
    } else if (opener === '') continue;
    else if (name.startsWith('comment.line')) comments.lineComment ??= opener;
    else if (name.startsWith('comment')) {
      const closer = closerOf(rule) ?? (shape.isFixed ? '' : shape.suffix);
      if (closer.trim() !== '') comments.blockComment ??= [opener, closer];
      else comments.lineComment ??= opener;
    }
  }

  /** The text that leaves the mode which a rule enters. */
  function closerOf(rule: number): string | undefined {
    const { operation } = effectOf(lexer, mode, { rule });
    if (!operation || operation.kind === 'pop') return undefined;
    const closer = lexer.modes[operation.mode].rules.find((inner) => {
      const leaves = effectOf(lexer, operation.mode, { rule: inner }).operation;
      return (operation.kind === 'push' && inner === operation.popOn) || (leaves && leaves.kind !== 'push');
    });
    return closer === undefined ? '' : scopes.clues[closer].shape.example;
  }

  function isToken(char: string): boolean {
    return dfas.some((dfa) => {
      const state = byteStep(dfa, START, char.charCodeAt(0));
      const rule = state === DEAD ? -1 : dfa.winners[state];
      if (rule < 0 || rule === lexer.defaultRule) return false;
      return scopes.groupsOf(rule) !== undefined || sizeOf(scopes.clues[rule].shape.chars) < 32;
    });
  }

  const quoting = QUOTES.filter((quote) => quotes.has(quote));
  const brackets = BRACKETS.filter((pair) => pair.every(isToken));
  const own = lexer.modes[mode].rules.filter((rule) => !scopes.clues[rule].isSkipped);
  const words = own.filter((rule) => {
    const { isFixed, chars } = scopes.clues[rule].shape;
    return (
      !isFixed &&
      !hasChar(chars, 0x20) &&
      /^(?:variable|entity|constant\.numeric)/.test(scopes.of(mode, rule).name)
    );
  });
  const keywords = [
    ...own.flatMap((rule) => {
      const { isFixed, example, chars } = scopes.clues[rule].shape;
      return isFixed ? { word: example, isAnyCase: hasChar(chars, example.charCodeAt(0) ^ 0x20) } : [];
    }),
    ...scopes.keywords.values(),
  ];
  return {
    comments,
    brackets,
    autoClosingPairs: [
      ...brackets.map(([open, close]) => ({ open, close })),
      ...quoting.map((quote) => ({ open: quote, close: quote, notIn: ['string', 'comment'] })),
    ],
    surroundingPairs: [...brackets, ...quoting.map((quote) => [quote, quote])],
    wordPattern: wordPattern(lexer, words),
    indentationRules: indentationRules(
      brackets,
      keywords,
      comments.lineComment,
      lexer.indentation !== undefined,
    ),
  };
}
