import { isCompiled, type Analysis, type CompiledAnalysis } from '../../analysis/analysis';
import { group } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import { dotOf, type Item } from '../../grammar/shape';
import { DOT } from '../../grammar/spelling';
import { failure, type Failure } from '../../text/failure';
import { clipped } from '../../text/visible';
import { keptStates, type KeptStates } from './kept-states';
import { writtenRules } from './lexer-rules';
import type { StateAnchor, Subject } from './subject';

/** The subject as this version numbers and names it, with the anchors by which the next version finds it. */
export function followSubject(analysis: Analysis, subject: Subject): Subject | Failure {
  if (subject.view !== 'automaton') return followName(namesIn(analysis, subject), subject);
  return isCompiled(analysis) ? followStates(new StateFinder(analysis), subject) : subject;
}

/** In the order of the file. */
function namesIn(analysis: Analysis, { view }: Subject): string[] {
  if (analysis.kind === 'lexer') {
    const { lexer } = analysis.compiled;
    if (view === 'mode' || view === 'modes') return lexer.modes.map(({ name }) => name);
    return writtenRules(lexer).map((rule) => lexer.rules[rule].name);
  }
  if (analysis.kind !== 'grammar' || !analysis.grammar) return [];
  const { symbols, productions } = analysis.grammar;
  return [...new Set(productions.flatMap(({ lhs }) => (symbols[lhs].role ? [] : symbols[lhs].name)))];
}

/** A name that is gone was changed, if just one other now stands between its neighbours. */
function followName(names: readonly string[], subject: Subject): Subject {
  const { name, nth, between } = subject;
  const neighboursOf = (at: number) => [names[at - 1] ?? '', names[at + 1] ?? ''] as const;
  const placesOf = (wanted: string | undefined) => [...names.keys()].filter((at) => names[at] === wanted);
  const places = placesOf(name);
  const at =
    places[nth ?? 0] ??
    places[0] ??
    names.findIndex((_, place) => neighboursOf(place).every((other, side) => other === between?.[side]));
  if (at < 0) return subject;
  const renamed = { name: names[at], nth: nth === undefined ? nth : placesOf(names[at]).indexOf(at) };
  return { ...subject, ...renamed, between: neighboursOf(at) };
}

function followStates(finder: StateFinder, subject: Subject): Subject | Failure {
  const found = new Map(subject.anchors?.map((anchor) => [anchor.state, finder.find(anchor)]));
  const follow = (numbers?: readonly number[]) =>
    numbers?.flatMap((number) => (found.has(number) ? (found.get(number) ?? []) : number));
  const [states, expanded] = [follow(subject.states), follow(subject.expanded)];
  const lost = states?.length === 0 && subject.anchors?.find(({ state }) => state === subject.states?.[0]);
  if (lost)
    return failure(`No state has the item ${clipped(lost.items[0], 80)} any more.`, { kind: 'bad-request' });
  const anchors = [...new Set([...(states ?? []), ...(expanded ?? [])])].flatMap(
    (number) => finder.anchorOf(number) ?? [],
  );
  return { ...subject, states: states && [...new Set(states)], expanded, anchors };
}

/** Works in the generator's numbers. */
class StateFinder {
  private readonly kept: KeptStates;
  private readonly texts = new Map<Item, string>();

  constructor(private readonly analysis: CompiledAnalysis) {
    this.kept = keptStates(analysis.tables);
  }

  anchorOf(state: number): StateAnchor | undefined {
    const id: number | undefined = this.kept.ids[state];
    if (id === undefined) return undefined;
    const kernel = this.kernelOf(state);
    return {
      state,
      items: kernel.map((item) => this.textOf(item)),
      stack: this.namesOf(this.kept.stackAt(id)).join(' '),
      numbers: [this.kept.ids.length, ...kernel].join(),
    };
  }

  /** The state with the same items, or the same one under other names, or else the one that is most alike. */
  find(anchor: StateAnchor): number | undefined {
    const here = this.anchorOf(anchor.state);
    if (here?.stack === anchor.stack && here.items.join() === anchor.items.join()) return anchor.state;
    const alike = this.mostAlike(anchor, (text) => text);
    if (alike?.likeness !== 1 && here?.numbers === anchor.numbers) return anchor.state;
    // An edit after the dot changes an item's text, but not how the parser gets there.
    return (alike ?? this.mostAlike(anchor, (text) => text.slice(0, text.indexOf(` ${DOT}`))))?.state;
  }

  private mostAlike({ items, stack }: StateAnchor, keyOf: (text: string) => string) {
    const wanted = new Set(items.map(keyOf));
    const likenesses = this.kept.ids.map((_, state) => {
      const own = new Set(this.kernelOf(state).map((item) => keyOf(this.textOf(item))));
      const shared = [...own].filter((key) => wanted.has(key)).length;
      return shared / (own.size + wanted.size - shared);
    });
    const likeness = likenesses.reduce((a, b) => Math.max(a, b));
    if (likeness === 0) return undefined;
    // IELR and canonical LR have several states with the same items.
    const best = [...likenesses.keys()].filter((state) => likenesses[state] === likeness);
    return { likeness, state: best.find((state) => this.anchorOf(state)?.stack === stack) ?? best[0] };
  }

  private kernelOf(state: number): Item[] {
    return [...group(this.analysis.tables.automaton.kernels, this.kept.ids[state])];
  }

  private textOf(item: Item): string {
    return remembered(this.texts, item, () => {
      const { shape } = this.analysis.tables;
      const { lhs, rhs } = this.analysis.grammar.productions[shape.itemProduction[item]];
      const [name, ...parts] = this.namesOf([lhs, ...rhs]);
      return [`${name}:`, ...parts.toSpliced(dotOf(shape, item), 0, DOT)].join(' ');
    });
  }

  /** An edit renumbers the symbols of mid-rule actions. */
  private namesOf(ids: readonly SymbolId[]): string[] {
    const { symbols } = this.analysis.grammar;
    return ids.map((id) => (symbols[id].role === 'midrule' ? '{…}' : symbols[id].name));
  }
}
