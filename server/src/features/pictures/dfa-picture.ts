import type { LexerAnalysis } from '../../analysis/analysis';
import { remembered } from '../../collections/memo';
import { entryTo, marksIf, type GraphEdge, type GraphNode, type Label } from '../../emit/graph/graph';
import { setLabel } from '../../emit/graph/set-label';
import { unionOf } from '../../lexer/charset/charset';
import { compileRules, type CompiledLexer } from '../../lexer/compile';
import { DEAD, START, type TokenDfa } from '../../lexer/dfa/dfa';
import { NO_RULE } from '../../lexer/lexer';
import { failure, isFailure, type Failure } from '../../text/failure';
import type { Span } from '../../text/span';
import { runToEnd } from '../../text/task';
import { clipped } from '../../text/visible';
import { counted, withCommas } from '../../text/wording';
import { Excerpt, type Edge } from './excerpt';
import { returnedKinds, rulesOf } from './lexer-rules';
import { Links, noSuch, type Picture } from './picture';
import type { Subject } from './subject';

const MAX_SET_LENGTH = 32;
const MAX_NAME_LENGTH = 24;

interface Move extends Edge {
  readonly classes: number[];
}

interface Shown {
  readonly dfa: TokenDfa;
  readonly title: string;
  readonly span: Span;
  readonly rules: readonly number[];
}

/** The minimal DFA of a token's patterns alone, or of a mode. */
export function dfaPicture(analysis: LexerAnalysis, subject: Subject, maxStates: number): Picture | Failure {
  const shown = (subject.view === 'token' ? tokenDfa : modeDfa)(analysis.compiled, subject);
  if (isFailure(shown)) return shown;
  const { dfa, span, rules: ownRules } = shown;
  const { rules, readsBytes, defaultRule } = analysis.compiled.lexer;
  const starts = [...new Set([START, dfa.lineStart])];
  const excerpt = new Excerpt(
    { stateCount: dfa.stateCount, edgesFrom: (state) => movesFrom(dfa, state) },
    starts,
  );
  excerpt.fill(maxStates);
  excerpt.expand(subject.expanded ?? []);
  const { edges, notes } = excerpt.finish();
  const links = new Links(analysis.file);

  function nodeOf(state: number): GraphNode {
    const winner = dfa.winners[state];
    const rule = winner === NO_RULE ? undefined : rules[winner];
    const hiddenCount = excerpt.hiddenNeighbours(state).length;
    const lines: Label[] = [{ text: String(state) }];
    if (rule && ownRules.length > 1) {
      const kinds = returnedKinds(rule);
      lines[0] = { text: `${state}: ${clipped(kinds.length === 1 ? kinds[0] : rule.name, MAX_NAME_LENGTH)}` };
    }
    if (hiddenCount > 0) lines.push({ text: `+ ${hiddenCount}`, marks: ['partial'] });
    return {
      key: `s${state}`,
      shape: 'round',
      lines,
      marks: marksIf({
        accepting: rule !== undefined,
        partial: hiddenCount > 0,
        faint: winner === defaultRule,
      }),
      tooltip: rule && `Accepts ${rule.name}`,
      link: links.add(rule?.span ?? (subject.view === 'token' ? span : undefined), {
        expands: hiddenCount > 0 ? state : undefined,
      }),
    };
  }

  function edgeOf({ from, to, classes }: Move): GraphEdge {
    const label = setLabel(unionOf(classes.map((charClass) => dfa.classes.charsOf(charClass))), readsBytes);
    // A lone mark is easy to miss, and `.` would read as any character.
    const text = /^[!-/:-@[-`{-~]$/.test(label) ? `'${label}'` : clipped(label, MAX_SET_LENGTH);
    return {
      from: `s${from}`,
      to: `s${to}`,
      lines: [{ text }],
      tooltip: label.length > MAX_SET_LENGTH ? label : undefined,
    };
  }

  const entries = starts.map((state) => entryTo(`s${state}`, state === START ? undefined : 'line start'));
  return {
    title: `${shown.title}: ${counted(dfa.stateCount, 'state')}`,
    notes: [...notes, ...doubts(analysis, ownRules)],
    content: {
      direction: 'right',
      nodes: [...entries.flatMap(({ nodes }) => nodes), ...[...excerpt.states].map(nodeOf)],
      edges: [...entries.flatMap((entry) => entry.edges), ...edges.map(edgeOf)],
    },
    links: links.all,
  };
}

function tokenDfa({ lexer, limits }: CompiledLexer, subject: Subject): Shown | Failure {
  const rules = rulesOf(lexer, subject);
  if (isFailure(rules)) return rules;
  if (rules.every((rule) => lexer.rules[rule].broken))
    return failure(`The pattern of ${subject.name} has an error.`);
  const dfa = runToEnd(compileRules(lexer, rules, limits))?.dfa;
  if (!dfa) return tooLarge(`Token ${subject.name}`, limits.lexerStates);
  const { span } = lexer.rules[rules[0]];
  return { dfa, rules, span, title: `The DFA of ${clipped(subject.name ?? '', 60)}` };
}

function modeDfa({ lexer, automata, limits }: CompiledLexer, subject: Subject): Shown | Failure {
  const names = lexer.modes.map(({ name }) => name);
  const mode = subject.name === undefined ? lexer.startMode : names.indexOf(subject.name);
  if (mode < 0) return noSuch('mode', subject.name ?? '', names);
  const { name, span, rules } = lexer.modes[mode];
  const dfa = automata[mode]?.dfa;
  return dfa
    ? { dfa, rules, span, title: `The DFA of mode ${name}` }
    : tooLarge(`Mode ${name}`, limits.lexerStates);
}

function tooLarge(what: string, limit: number): Failure {
  return failure(`${what} needs more than ${withCommas(limit)} states, so its DFA was not built.`);
}

function doubts({ compiled: { lexer } }: LexerAnalysis, shown: readonly number[]): string[] {
  const rules = shown.map((rule) => lexer.rules[rule]);
  const broken = rules.filter((rule) => rule.broken).length;
  const rough = rules.find((rule) => rule.approximation)?.approximation;
  return [
    ...(broken > 0 ? [`Leaves out ${counted(broken, 'pattern')} with an error.`] : []),
    ...(rough ? [`It is only roughly right for ${rough}.`] : []),
    ...(rules.length === 1 && rules[0].trailingContext ? ['It reads the trailing context too.'] : []),
  ];
}

/** A state's moves, one for each target. */
function movesFrom({ classes, transitions }: TokenDfa, from: number): Move[] {
  const moves = new Map<number, Move>();
  for (let charClass = 0; charClass < classes.count; charClass++) {
    const to = transitions[from * classes.count + charClass];
    if (to !== DEAD) remembered(moves, to, () => ({ from, to, classes: [] })).classes.push(charClass);
  }
  return [...moves.values()];
}
