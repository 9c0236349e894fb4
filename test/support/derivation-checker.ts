import assert from 'node:assert/strict';

/**
 * Checks the JSON of explained conflicts from first principles. It uses the grammar's rules and nothing of
 * the automata or the search.
 */
export function derivationChecker(grammar) {
  const name = (symbol) => grammar.symbols[symbol].name;
  const spellings = (symbol) => [symbol, ...(grammar.symbols[symbol].members ?? [])].map(name);
  const withoutDot = (nodes) => nodes.filter(({ symbol }) => symbol !== '•');
  const leaves = (node) => (node.children ? node.children.flatMap(leaves) : [node.symbol]);
  const bare = ({ symbol, production, children }) => ({
    symbol,
    production,
    children: children && withoutDot(children).map(bare),
  });

  function checkProductions(node) {
    if (!node.children) return;
    const { lhs, rhs } = grammar.productions[node.production];
    const children = withoutDot(node.children);
    assert.equal(node.symbol, name(lhs));
    assert.equal(children.length, rhs.length);
    children.forEach((child, at) => assert.ok(spellings(rhs[at]).includes(child.symbol)));
    children.forEach(checkProductions);
  }

  /** What a bottom-up parser does right after the dot. Before it, everything must be on the stack. */
  function actionAtDot(tree) {
    const steps = (node) =>
      node.children
        ? [...node.children.flatMap(steps), `reduce ${node.production}`]
        : [node.symbol === '•' ? '•' : 'shift'];
    const all = steps(tree);
    assert.ok(all.slice(0, all.indexOf('•')).every((step) => step === 'shift'));
    return all[all.indexOf('•') + 1];
  }

  return ({ kind, token, verdict, derivations }, { tokenCanFollow = true } = {}) => {
    assert.equal(derivations.length, 2);
    derivations.forEach(checkProductions);
    const [first, second] = derivations.map(leaves);
    for (const words of [first, second]) {
      assert.equal(words.filter((word) => word === '•').length, 1);
      if (tokenCanFollow) assert.equal(words[words.indexOf('•') + 1], token);
    }
    const actions = derivations.map(actionAtDot);
    assert.equal(actions.map((action) => action.split(' ')[0]).join('-'), kind);
    if (kind === 'reduce-reduce') assert.notEqual(actions[0], actions[1]);
    const before = (words) => words.slice(0, words.indexOf('•'));
    if (verdict !== 'lalr-only') assert.deepEqual(before(first), before(second));
    if (verdict === 'ambiguous') {
      assert.equal(derivations[0].symbol, derivations[1].symbol);
      assert.deepEqual(first, second);
      assert.notDeepEqual(bare(derivations[0]), bare(derivations[1]));
    } else assert.ok(['lalr-only', 'undecided'].includes(verdict));
    return { actions, stack: before(first) };
  };
}
