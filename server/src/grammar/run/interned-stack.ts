import { remembered } from '../../collections/memo';
import type { ProductionId } from '../grammar';
import type { StateId } from '../lr/automaton';
import { rhsLength } from '../shape';
import type { ParseTable } from './parse-table';

/** A stack of states that never changes. Equal stacks on one bottom are one object, so a search can merge them. */
export class InternedStack {
  private above: Map<StateId, InternedStack> | undefined;

  constructor(
    readonly state: StateId,
    private readonly below?: InternedStack,
  ) {}

  pushed(state: StateId): InternedStack {
    this.above ??= new Map();
    return remembered(this.above, state, () => new InternedStack(state, this));
  }

  reduced(table: ParseTable, production: ProductionId): InternedStack {
    const base = InternedStack.popped(this, rhsLength(table.shape, production));
    return base.pushed(table.goto(base.state, table.shape.lhs[production]));
  }

  private static popped(stack: InternedStack, count: number): InternedStack {
    for (; count > 0; count--) stack = stack.below ?? stack;
    return stack;
  }
}
