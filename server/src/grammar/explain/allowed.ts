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
  // A stack of its own, since a sentence can be deeper than the engine's.
  const open: { production: number; unread: Derivation[]; state: StateId }[] = [];
  for (let node: Derivation | undefined = sentence; ; node = open.at(-1)?.unread.pop()) {
    const top = open.at(-1);
    const state = top?.state ?? 0;
    if (node?.production !== undefined && node.children) {
      const unread = node.children.filter((child) => child !== CHOICE).reverse();
      open.push({ production: node.production, unread, state });
      continue;
    }
    if (node) {
      read++;
      if (!permits(state, node.symbol, ({ kind }) => kind === 'shift')) return false;
    } else if (top) {
      if (!permitsReducing(state, top.production)) return false;
      open.pop();
    }
    const parent = open.at(-1);
    if (!parent) return true;
    const rhs = rhsOf(shape, parent.production);
    parent.state = successor(automaton, parent.state, rhs[rhs.length - 1 - parent.unread.length]);
  }
}
