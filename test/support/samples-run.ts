import assert from 'node:assert/strict';
import { pairUp } from '../../server/src/analysis/pair/pair';
import { parseSample } from '../../server/src/analysis/parse/parse-sample';
import { postorder } from '../../server/src/grammar/run/tree';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from './analyze';

/** `lexer` is `[path, text]`. */
export function languageOf(text, { path = 'g.y', lexer = undefined, dialect = undefined } = {}) {
  const grammar = analyzeText(path, text, { dialect });
  return { grammar, pair: lexer && runToEnd(pairUp(grammar, analyzeText(...lexer))) };
}

export function parsed(language, text, options = {}) {
  const parse = runToEnd(parseSample(language, text, options));
  assert.equal(parse.message, undefined);
  return parse;
}

/** The text after the repairs of the errors. */
export function applied(text, ...errors) {
  const edits = errors.flatMap(({ repair }) => repair.edits);
  return edits.reduceRight(
    (result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end),
    text,
  );
}

/** `[1 + [2 * 3]]`: leaves by their text, and brackets around a node with several children. */
export function bracketed(tree, text) {
  const stack = [];
  for (const node of postorder(tree)) {
    const count = tree.parent.filter((parent) => parent === node).length;
    const parts = stack.splice(stack.length - count).filter(Boolean);
    if (tree.production[node] < 0) stack.push(text.slice(tree.start[node], tree.end[node]));
    else stack.push(parts.length > 1 ? `[${parts.join(' ')}]` : (parts[0] ?? ''));
  }
  return stack.join(' ');
}

/** Token lists for a grammar: random derivations, cut off when long, and half of them with a slip or two. */
export function randomSentences({ grammar, shape }, count, seed, longest = 14) {
  let state = (seed % 0x7ffffffe) + 1;
  const random = (below) => ((state = (state * 48271) % 0x7fffffff) >> 4) % below;
  const pick = (list) => list[random(list.length)];
  const tokens = [...grammar.symbols.keys()].filter(
    (id) => id < grammar.terminalCount && !grammar.symbols[id].role && !grammar.symbols[id].members,
  );
  return Array.from({ length: count }, () => {
    const sentence = [];
    const pending = [grammar.productions[0].rhs[0]];
    for (let steps = 0; pending.length > 0 && sentence.length < longest && steps < 80; steps++) {
      const symbol = pending.pop();
      const { role, members } = grammar.symbols[symbol];
      const own = grammar.productions.filter(({ lhs }, id) => lhs === symbol && shape.useful[id]);
      if (symbol >= grammar.terminalCount) pending.push(...(pick(own)?.rhs.toReversed() ?? []));
      else sentence.push(role ? pick(tokens) : pick(members ?? [symbol]));
    }
    for (let slips = random(2) * (1 + random(3)); slips > 0; slips--)
      sentence.splice(random(sentence.length + 1), random(2), ...(random(3) ? [pick(tokens)] : []));
    return sentence.map((token) => grammar.symbols[token].name);
  });
}
