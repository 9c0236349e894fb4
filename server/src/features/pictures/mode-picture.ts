import type { LexerAnalysis } from '../../analysis/analysis';
import { append } from '../../collections/append';
import { groupBy } from '../../collections/groups';
import { entryTo, marksIf, type GraphEdge, type GraphNode, type Label } from '../../emit/graph/graph';
import type { ModeChange } from '../../lexer/action';
import { enterableModes } from '../../lexer/action-reachability';
import type { CompiledLexer } from '../../lexer/compile';
import { kindName, NO_RULE } from '../../lexer/lexer';
import { canYield, reachableModes } from '../../lexer/reachability';
import { clipped } from '../../text/visible';
import { counted } from '../../text/wording';
import { Excerpt, type Edge } from './excerpt';
import { Links, type Picture } from './picture';
import type { Subject } from './subject';

const MAX_LINES = 3;
const MAX_NAME_LENGTH = 28;

/** Targets that are no mode. */
const POPPED = -1;
const COMPUTED = -2;

interface Change extends Edge {
  readonly kind: ModeChange['kind'];
  readonly rule: number;
  readonly popOn?: number;
}

interface Move extends Edge {
  readonly changes: readonly Change[];
}

/** The modes, and the tokens that lead from one to another. */
export function modePicture(analysis: LexerAnalysis, subject: Subject, maxModes: number): Picture {
  const { compiled } = analysis;
  const { lexer, automata } = compiled;
  const { modes, startMode } = lexer;
  const moves = modes.map((_, from) =>
    Array.from(
      groupBy(changesFrom(compiled, from), ({ kind, to }) => `${kind} ${to}`).values(),
      (changes): Move => ({ from, to: changes[0].to, changes }),
    ),
  );
  const excerpt = new Excerpt(
    { stateCount: modes.length, edgesFrom: (mode) => moves[mode].filter(({ to }) => to >= 0) },
    modes.length <= maxModes ? [startMode, ...modes.keys()] : [startMode],
  );
  excerpt.fill(maxModes);
  excerpt.expand(subject.expanded ?? []);
  const { edges, notes } = excerpt.finish('mode');
  const exits = [...excerpt.states].flatMap((mode) => moves[mode].filter(({ to }) => to < 0));
  const entered = lexer.otherCode ? enterableModes(compiled) : reachableModes(compiled);
  const links = new Links(analysis.file);

  function nodeOf(mode: number): GraphNode {
    const { name, span, rules } = modes[mode];
    const states = automata[mode]?.dfa.stateCount;
    const ruleCount = rules.filter((rule) => rule !== lexer.defaultRule).length;
    const size = `${counted(ruleCount, 'rule')}, ${states === undefined ? 'too many states' : counted(states, 'state')}`;
    const isPartial = excerpt.hiddenNeighbours(mode).length > 0;
    return {
      key: keyOf(mode),
      shape: 'box',
      lines: [{ text: name }, { text: entered.has(mode) ? size : 'never entered', marks: ['faint'] }],
      marks: marksIf({ focus: name === subject.name, faint: !entered.has(mode), partial: isPartial }),
      link: links.add(span, isPartial ? { expands: mode } : { opens: { view: 'mode', name } }),
    };
  }

  function edgeOf({ from, to, changes }: Move): GraphEdge {
    const nameOf = (rule: number) => clipped(kindName(lexer, rule), MAX_NAME_LENGTH);
    const all = changes.map(({ kind, rule, popOn = NO_RULE }) => ({
      text: `${kind === 'push' ? 'push on ' : ''}${nameOf(rule)}${popOn === NO_RULE ? '' : `, pop on ${nameOf(popOn)}`}`,
      link: links.add(lexer.rules[rule]?.span),
    }));
    const isCut = all.length > MAX_LINES;
    const rest: Label = { text: `and ${all.length - MAX_LINES + 1} more`, marks: ['faint'] };
    return {
      from: keyOf(from),
      to: keyOf(to),
      lines: isCut ? [...all.slice(0, MAX_LINES - 1), rest] : all,
      marks: marksIf({ dashed: to < 0 }),
      tooltip: isCut ? all.map(({ text }) => text).join('\n') : undefined,
    };
  }

  const ends = [...new Set(exits.map(({ to }) => to))].map((to): GraphNode => {
    const text = to === POPPED ? 'pop' : 'computed by code';
    return { key: keyOf(to), shape: 'round', lines: [{ text }], marks: ['faint'] };
  });
  const entry = entryTo(keyOf(startMode));
  if (lexer.otherCode?.modeChanges.length)
    notes.push('Code outside the actions changes modes too. That has an edge only where an action calls it.');
  return {
    title: `The graph of modes: ${counted(modes.length, 'mode')}`,
    notes,
    content: {
      direction: 'down',
      nodes: [...entry.nodes, ...[...excerpt.states].map(nodeOf), ...ends],
      edges: [...entry.edges, ...[...edges, ...exits].map(edgeOf)],
    },
    links: links.all,
  };
}

function keyOf(mode: number): string {
  return mode >= 0 ? `m${mode}` : mode === POPPED ? 'popped' : 'computed';
}

function changesFrom(compiled: CompiledLexer, from: number): Change[] {
  const { modes, rules } = compiled.lexer;
  const { operations, endRule } = modes[from];
  const changes: Change[] = [];
  for (const [rule, operation] of operations) {
    const to = operation.kind === 'pop' ? POPPED : operation.mode;
    const popOn = operation.kind === 'push' ? operation.popOn : undefined;
    if (canYield(compiled, from, rule)) changes.push({ from, to, rule, kind: operation.kind, popOn });
  }
  const running = modes[from].rules.filter((rule) => canYield(compiled, from, rule));
  for (const rule of endRule === undefined ? running : [...running, endRule]) {
    const own = new Map<string, Change>();
    for (const change of rules[rule].action?.outcomes.flatMap(({ modeChanges }) => modeChanges) ?? []) {
      const to = targetOf(change);
      own.set(`${change.kind} ${to}`, { from, to, rule, kind: change.kind });
    }
    append(changes, own.values());
  }
  return changes;

  function targetOf(change: ModeChange): number {
    if (change.kind === 'pop') return POPPED;
    const { target } = change;
    if (target.kind === 'current') return from;
    const mode = target.kind === 'name' ? modes.findIndex(({ name }) => name === target.name) : -1;
    return mode < 0 ? COMPUTED : mode;
  }
}
