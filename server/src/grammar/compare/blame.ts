import { group } from '../../collections/groups';
import type { Task } from '../../text/task';
import type { Precedence, ProductionId, SymbolId } from '../grammar';
import { resolveByPrecedence, type Decision } from '../lr/decision';
import { decisionAt } from '../lr/tables';
import { LrRun } from '../run/lr-run';
import type { ParseTable } from '../run/parse-table';
import { LEAF, type FlatTree } from '../run/tree';
import { both, NEW, OLD, type Both } from './alphabet';
import { UNMATCHED, type RuleMatches } from './rule-matches';

/** An edit, by what it is in the version on `side`. */
export type Edit =
  /** Only that version has the `rule`. A `rule-precedence` or a `rule-order` is in both. */
  | {
      readonly kind: 'rule' | 'rule-precedence' | 'rule-order';
      readonly side: number;
      readonly production: ProductionId;
    }
  | { readonly kind: 'precedence'; readonly side: number; readonly token: SymbolId }
  | { readonly kind: 'start'; readonly side: number; readonly symbol: SymbolId }
  /** The lexers read the text as different tokens. */
  | { readonly kind: 'token'; readonly text: string; readonly terminals: Both<SymbolId> };

/** Finds the edit that best explains why two parsers disagree on an input. It is a guess among real edits. */
export class Blame {
  constructor(
    private readonly tables: Both<ParseTable>,
    private readonly matches: RuleMatches,
  ) {}

  /** One production was added, removed or changed, and all else stands as it did. */
  isOneEdit(): boolean {
    const { symbols, productions } = this.matches;
    const [old, next] = this.tables.map(({ tables }) => tables.precedence);
    const kept = productions[OLD].filter((twin) => twin !== UNMATCHED);
    return (
      productions.every((all) => all.length <= kept.length + 1) &&
      kept.every((twin, at) => at === 0 || twin > kept[at - 1]) &&
      symbols[OLD][this.tables[OLD].startSymbol] === this.tables[NEW].startSymbol &&
      productions[OLD].every(
        (twin, id) => twin === UNMATCHED || old.productionLevel[id] === next.productionLevel[twin],
      ) &&
      old.tokenLevel.every((level, token) => {
        const twin = symbols[OLD][token];
        return (
          twin === UNMATCHED ||
          (level === next.tokenLevel[twin] && old.tokenAssociativity[token] === next.tokenAssociativity[twin])
        );
      })
    );
  }

  isEdited(side: number, production: ProductionId): boolean {
    const { grammar } = this.tables[side];
    return (
      this.matches.productions[side][production] === UNMATCHED &&
      !grammar.symbols[grammar.productions[production].lhs].role
    );
  }

  /** `suspect` is the production at which the parsers parted, and `position` a token at which the trees do. */
  *editBehind(
    inputs: Both<readonly SymbolId[]>,
    trees: Both<FlatTree | undefined>,
    suspect: { readonly side: number; readonly production: ProductionId },
    position?: number,
  ): Task<Edit | undefined> {
    const runs: LrRun[] = [];
    for (const side of [OLD, NEW])
      runs.push(yield* LrRun.parse(this.tables[side], Int32Array.from(inputs[side]), { logsSteps: true }));
    const parted = position ?? Math.min(...runs.map(({ failures }) => failures.at(0)?.position ?? Infinity));
    const decisions = both((side) => decisionsOf(runs[side]));
    const [old, next] = this.tables.map(({ startSymbol }) => startSymbol);
    const rules = [
      ...this.ruleEdits(
        suspect.side,
        trees[suspect.side]?.production.includes(suspect.production) ? [suspect.production] : [],
      ),
      ...[NEW, OLD].flatMap((side) => this.ruleEdits(side, productionsAround(trees[side], parted))),
    ];
    return (
      firstOf((side) => decisions[side].flatMap((decision) => this.precedenceEdits(side, decision))) ??
      rules.find(({ side, production }) => !this.matches.lookalikes[side].has(production)) ??
      rules.at(0) ??
      firstOf((side) => this.ruleEdits(side, decisions[side].flatMap(reductionsOf))) ??
      firstOf((side) => decisions[side].flatMap((decision) => this.orderEdits(side, decision))) ??
      (this.matches.symbols[OLD][old] === next ? undefined : { kind: 'start', side: NEW, symbol: next }) ??
      firstOf((side) => this.ruleEdits(side, productionsBegun(runs[side])))
    );
  }

  private ruleEdits(side: number, productions: readonly ProductionId[]) {
    return productions.flatMap((production) =>
      this.isEdited(side, production) ? { kind: 'rule' as const, side, production } : [],
    );
  }

  private precedenceEdits(side: number, { token, shifts, reductions }: Decision): Edit[] {
    const { symbols, productions } = this.matches;
    const outcome = (at: number, production: ProductionId, lookahead: SymbolId) => {
      const { precedence } = this.tables[at].tables;
      const resolution = resolveByPrecedence(
        shifts[0],
        { kind: 'reduce', production },
        lookahead,
        precedence,
      );
      return resolution ? resolution.winner?.kind : 'shift';
    };
    return reductions.flatMap(({ production }): Edit | Edit[] => {
      const [twin, twinToken] = [productions[side][production], symbols[side][token]];
      if (shifts.length === 0 || twin === UNMATCHED || twinToken === UNMATCHED) return [];
      if (outcome(side, production, token) === outcome(1 - side, twin, twinToken)) return [];
      const own = this.tables[side].grammar.productions[production].precedenceSymbol;
      const twins = this.tables[1 - side].grammar.productions[twin].precedenceSymbol;
      if (own === undefined || symbols[side][own] !== twins)
        return { kind: 'rule-precedence', side: NEW, production: side === NEW ? production : twin };
      const moved = this.mostMoved(
        [own, token].map((symbol) => (side === NEW ? symbol : symbols[OLD][symbol])),
      );
      return this.precedenceOf(NEW, moved)
        ? { kind: 'precedence', side: NEW, token: moved }
        : { kind: 'precedence', side: OLD, token: symbols[NEW][moved] };
    });
  }

  /** Of some tokens of the new version, the one whose order to the most others has changed. */
  private mostMoved(tokens: readonly SymbolId[]): SymbolId {
    const twinOf = this.matches.symbols[NEW];
    const levels = (token: SymbolId) => [
      this.precedenceOf(OLD, twinOf[token])?.level ?? NaN,
      this.precedenceOf(NEW, token)?.level ?? NaN,
    ];
    const others = this.tables[NEW].inputTokens.map(levels);
    const distance = (token: SymbolId) => {
      const [old, next] = levels(token);
      if (Number.isNaN(old) !== Number.isNaN(next)) return others.length;
      const passed = others.filter(([a, b]) => a + b > 0 && Math.sign(a - old) !== Math.sign(b - next));
      return new Set(passed.map(([level]) => level)).size;
    };
    return tokens.toSorted((a, b) => distance(b) - distance(a) || levels(b)[NEW] - levels(a)[NEW])[0];
  }

  private precedenceOf(side: number, token: SymbolId): Precedence | undefined {
    return token === UNMATCHED ? undefined : this.tables[side].grammar.symbols[token].precedence;
  }

  private orderEdits(side: number, decision: Decision): Edit[] {
    const [first, ...rest] = reductionsOf(decision);
    const twinOf = this.matches.productions[side];
    const passed = rest.find((other) => twinOf[other] !== UNMATCHED && twinOf[other] < twinOf[first]);
    if (passed === undefined) return [];
    return [{ kind: 'rule-order', side: NEW, production: side === NEW ? first : twinOf[passed] }];
  }
}

function firstOf(edits: (side: number) => Edit[]): Edit | undefined {
  return edits(NEW).at(0) ?? edits(OLD).at(0);
}

function reductionsOf({ reductions }: Decision): ProductionId[] {
  return reductions.map(({ production }) => production);
}

/** The states and lookaheads of a run, up to its first error. */
function stepsOf({ log, cells, tokens, failures }: LrRun): { state: number; token: SymbolId }[] {
  const last = failures.at(0)?.position ?? Infinity;
  return [...(log?.positions.view() ?? [])].flatMap((position, step) =>
    position > last
      ? []
      : { state: cells.state(log?.stacks.values[step] ?? 0), token: tokens[position] ?? 0 },
  );
}

function decisionsOf(run: LrRun): Decision[] {
  return stepsOf(run).flatMap(({ state, token }) => decisionAt(run.table.tables, state, token) ?? []);
}

/** The productions of a tree, from those nearest to the token, and of these the smallest. */
function productionsAround(tree: FlatTree | undefined, position: number): ProductionId[] {
  if (!tree) return [];
  const { production, from, to } = tree;
  const distance = (node: number) => Math.max(0, from[node] - position, position - to[node]);
  return [...production.keys()]
    .filter((node) => production[node] !== LEAF)
    .sort((a, b) => distance(a) - distance(b) || to[a] - from[a] - (to[b] - from[b]) || b - a)
    .map((node) => production[node]);
}

/** The productions that a run was inside of, the latest first. */
function productionsBegun(run: LrRun): ProductionId[] {
  const { shape, tables } = run.table;
  return stepsOf(run)
    .reverse()
    .flatMap(({ state }) =>
      Array.from(group(tables.automaton.kernels, state), (item) => shape.itemProduction[item]),
    );
}
