import type { RunnableLexer } from '../../analysis/analysis';
import { textsWonBy } from '../../analysis/pair/rule-texts';
import { lexedTokens } from '../../analysis/tokens';

const MAX_WORDS = 40;
const WORDS_ON_A_LINE = 10;
const EVERYDAY_TEXTS = ['name', '42', '3.14', '"text"'];

/** For a lexer without a grammar: a text for each rule of its first mode that stays in that mode. */
export function lexerSample(analysis: RunnableLexer): string {
  const { lexer } = analysis.compiled;
  const { modes, startMode, defaultRule } = lexer;
  const dfa = analysis.dfas[startMode];
  const tokensOf = (text: string) =>
    [...(lexedTokens(analysis, text) ?? [])].filter(({ start, end }) => start < end);
  const isKnown = (text: string) => tokensOf(text).every(({ rule }) => rule >= 0 && rule !== defaultRule);
  const space = [' ', '\n', ''].find(isKnown) ?? '';
  const words: string[] = [];
  for (const rule of modes[startMode].rules) {
    if (rule === defaultRule || words.length === MAX_WORDS) break;
    const word = [...EVERYDAY_TEXTS, ...textsWonBy(lexer, dfa, rule, 3)].find((text) => {
      const tokens = tokensOf(text + space + text);
      return (
        text.trim() &&
        tokens[0].rule === rule &&
        tokens[0].end === text.length &&
        tokens.every(({ frame }) => frame.mode === startMode)
      );
    });
    if (word) words.push(word);
  }
  const lineEnd = isKnown('\n') ? '\n' : space;
  return words
    .map((word, at) => (at === 0 ? '' : at % WORDS_ON_A_LINE === 0 ? lineEnd : space) + word)
    .join('');
}
