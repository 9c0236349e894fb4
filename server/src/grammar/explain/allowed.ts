import type { SymbolId } from '../grammar';
import { successor, type StateId } from '../lr/automaton';
import type { Action } from '../lr/decision';
import { decisionAt, type Tables } from '../lr/tables';
import { rhsOf } from '../shape';
import { CHOICE, leavesOf, type Derivation } from './derivation';
import type { LeftCorners } from './left-corners';

/** Whether the parser can build the tree of a whole sentence without an action that precedence removed. */
export function isAllowedByPrecedence(tables: Tables, corners: LeftCorners, sentence: Derivation): boolean {
  const { shape, automaton } = tables;
  const leaves = leavesOf(sentence).filter((node) => node !== CHOICE);
  let read = 0;
  const permits = (state: StateId, token: SymbolId, isMeant: (action: Action) => boolean) =>
    decisionAt(tables, state, token)?.open.some(isMeant) ?? true;
  const permitsReducing = (state: StateId, production: number) => {
    const next = leaves.at(read)?.symbol;
    if (next === undefined || shape.nullable[next]) return true;
    const tokens = corners.all.members(next).filter((corner) => corner < shape.terminalCount);
    return tokens.some((token) =>
      permits(state, token, (action) => action.kind === 'reduce' && action.production === production),
    );
  };
  const canBuild = (node: Derivation, origin: StateId): boolean => {
    if (node.production === undefined || !node.children) {
      read++;
      return permits(origin, node.symbol, ({ kind }) => kind === 'shift');
    }
    const rhs = rhsOf(shape, node.production);
    let state = origin;
    for (const [position, child] of node.children.filter((each) => each !== CHOICE).entries()) {
      if (!canBuild(child, state)) return false;
      state = successor(automaton, state, rhs[position]);
    }
    return permitsReducing(state, node.production);
  };
  return canBuild(sentence, 0);
}
