/**
 * Canonical LR(1) as the textbooks give it, slow and plain. Returns each state as its kernel, written like
 * "3.1 4.2" (production and dot), with the actions of each token.
 */
export function textbookLr1(grammar, isUseful) {
  const productions = grammar.productions
    .map((each, id) => ({ ...each, id }))
    .filter(({ id }) => isUseful[id]);
  const first = grammar.symbols.map((_, symbol) => new Set(symbol < grammar.terminalCount ? [symbol] : []));
  const firstOf = (symbols, after) => {
    if (symbols.length === 0) return [after];
    const own = [...first[symbols[0]]];
    return own.includes('empty')
      ? [...own.filter((each) => each !== 'empty'), ...firstOf(symbols.slice(1), after)]
      : own;
  };
  for (let round = 0; round <= productions.length; round++) {
    for (const { lhs, rhs } of productions) for (const token of firstOf(rhs, 'empty')) first[lhs].add(token);
  }

  const parse = (item) => item.split(/[. ]/).map(Number);
  const states = new Map();
  const kernels = new Set(['0.0 -1']);
  for (const kernel of kernels) {
    const items = new Set(kernel.split(','));
    const successors = new Map();
    const actions = new Map();
    const addTo = (map, key, value) => map.set(key, (map.get(key) ?? new Set()).add(value));
    for (const item of items) {
      const [id, dot, lookahead] = parse(item);
      const [next, ...rest] = grammar.productions[id].rhs.slice(dot);
      if (next === undefined) addTo(actions, lookahead, `reduce ${id}`);
      else addTo(successors, next, `${id}.${dot + 1} ${lookahead}`);
      if (next < grammar.terminalCount) addTo(actions, next, 'shift');
      for (const predicted of productions.filter(({ lhs }) => lhs === next)) {
        for (const token of firstOf(rest, lookahead)) items.add(`${predicted.id}.0 ${token}`);
      }
    }
    for (const successor of successors.values()) kernels.add([...successor].sort().join());
    const core = [...new Set(kernel.split(',').map((item) => item.split(' ')[0]))].sort().join(' ');
    states.set(kernel, { core, actions });
  }
  return [...states.values()];
}
