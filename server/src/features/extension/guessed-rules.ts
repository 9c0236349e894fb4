import { basename } from 'node:path';
import type { Pair } from '../../analysis/pair/pair';
import { textsWonBy } from '../../analysis/pair/rule-texts';
import { lexForParser } from '../../analysis/parse/lexer-tokens';
import type { ParseTable } from '../../grammar/run/parse-table';
import type { Task } from '../../text/task';
import { shortened } from '../../text/wording';
import { isGuess } from './evaluated-text';

const TEXTS_PER_RULE = 3;
/** The text that leads to a mode may run into the next, as a keyword does into a name. */
const GAPS = ['', ' ', '\n'];
const MAX_PATTERN_LENGTH = 60;

/**
 * A line for each rule whose action depends on code or values that are unknown. Only evaluating an action tells, so
 * each rule is tried in each mode that texts lead to.
 */
export function* findGuessedRules(pair: Pair, table: ParseTable): Task<string[]> {
  const { lexer } = pair.tokens;
  const [unknown, tried] = [new Set<number>(), new Set<number>()];
  const prefixes = new Map([[lexer.startMode, '']]);
  function* tryText(prefix: string, own: string): Task<void> {
    // The line end shows the mode that the rule leaves behind.
    const text = `${prefix}${own}\n`;
    for (const token of (yield* lexForParser(pair, text, table)).lexed ?? []) {
      tried.add(token.rule);
      if (!prefixes.has(token.frame.mode)) prefixes.set(token.frame.mode, text.slice(0, token.start));
      if (isGuess(pair, token) && token.rule !== lexer.defaultRule) unknown.add(token.rule);
      // What follows may be uncertain through no fault of its own.
      if (token.isUncertain && (unknown.has(token.rule) || token.end > prefix.length)) break;
    }
  }
  for (const [mode, prefix] of prefixes) {
    for (const rule of lexer.modes[mode].rules.filter((each) => pair.liveRules.has(each))) {
      const texts = textsWonBy(lexer, pair.lexer.dfas?.[mode], rule, TEXTS_PER_RULE);
      for (const gap of GAPS) {
        yield;
        for (const own of texts) yield* tryText(prefix + gap, own);
        if (tried.has(rule)) break;
      }
    }
  }
  for (const rule of pair.liveRules) {
    const { action } = lexer.rules[rule];
    const computes = !action?.stated && action?.outcomes.some(({ token }) => token.kind === 'unknown');
    if (computes && !tried.has(rule)) unknown.add(rule);
  }
  const { path, lines } = pair.lexer.file;
  return [...unknown]
    .sort((a, b) => a - b)
    .map((rule) => {
      const { name, span } = lexer.rules[rule];
      return `${basename(path)}:${lines.lineAt(span.start) + 1}: ${shortened(name, MAX_PATTERN_LENGTH)}`;
    });
}
