import { checkCount, type Limits } from '../../text/limits';
import { visitEach, type Task } from '../../text/task';
import type { BisonFile, Token } from './syntax';

/** Throws `LimitExceeded` before a model is built that would have too many productions or symbols. */
export function* checkSize({ statements }: BisonFile, wordCount: number, limits: Limits): Task<void> {
  checkCount('fileWords', wordCount, limits);
  if (wordCount <= Math.min(limits.rules, limits.grammarSymbols)) return;
  // Leaving out literals and built-in symbols keeps each count below the final one.
  const names = new Set<string>();
  let productions = 0;
  let midrules = 0;
  const count = ({ kind, text }: Token) => {
    if (kind === 'name' || kind === 'rule-name') names.add(text);
    checkCount('grammarSymbols', names.size + midrules, limits);
  };
  yield* visitEach(statements, (statement) => {
    if (statement.kind === 'symbols') for (const { symbol } of statement.symbols) count(symbol);
    if (statement.kind !== 'rule') return;
    checkCount('rules', (productions += statement.alternatives.length) + midrules, limits);
    count(statement.name);
    for (const { parts } of statement.alternatives) {
      let followsAction = false;
      for (const { kind, token } of parts) {
        if (kind === 'modifier') continue;
        if (followsAction) midrules++;
        followsAction = kind === 'action';
        count(token);
      }
    }
  });
}
