import { closureOf } from '../../../collections/closure';
import { remembered } from '../../../collections/memo';
import { movesVary } from '../../../emit/textmate/effects';
import { prefixesOf, shapeOf } from '../../../emit/textmate/rule-shape';
import { EMPTY_ACTION, type Outcome, type StatedCase } from '../../../lexer/action';
import type { TokenDfa } from '../../../lexer/dfa/dfa';
import type { Lexer } from '../../../lexer/lexer';
import { anyOf, literal, repeat, sequence } from '../../../lexer/pattern';
import type { Frame } from '../../../lexer/run/scanner';
import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';
import type { Behaviour, Behaviours } from './behaviours';
import { findLabel, type FoundLabel } from './labels';
import type { ModelBuilder } from './model-builder';
import { findNesting, type Nesting } from './nesting';
import { winnerOf } from './texts';
import { changesBetween, frameOf, type StackChange, type Step, type Trials } from './trials';

/** Only small modes are copied, such as those of comments and strings, and only so often. */
const MAX_COPIED_STATES = 200;
const MAX_COPIES = 48;
const STEPS_PER_CASE = 24;
const MAX_OPENERS = 4;
/** How far into a token an opener of a comment is looked for. */
const MAX_OPENER_OFFSET = 2;

/** A mode of the model: a written mode, with the variables as some matches leave them. */
interface Place {
  readonly mode: number;
  /** The written modes. */
  readonly top: Frame;
  readonly steps: readonly Step[];
  /** What tells it from other copies of its mode. */
  readonly signature: string;
  /** The copy for the inner levels of a counter, if this is that copy or lies inside it. */
  nested?: { readonly place: Place; readonly nesting: Nesting };
  /** The written mode that a label returns to. */
  readonly caller?: number;
}

/**
 * Walks through the modes that text can reach, and writes what each action does there as cases. A mode
 * whose exits depend on how it was entered gets a copy for each way, and a counter becomes a push and a pop.
 */
export class Places {
  private readonly lexer: Lexer;
  private readonly places = new Map<string, Place>();
  private readonly used = new Set<number>();
  private readonly cases = new Map<number, StatedCase[]>();
  private readonly readers = new Map<string, number>();
  private readonly overlaps = new Map<string, number>();
  private readonly choicesAhead = new Map<number, boolean>();
  private readonly winners = new Map<TokenDfa, number[]>();
  private readonly deciding = new Map<number, number[]>();

  constructor(
    private readonly budget: Budget,
    private readonly model: ModelBuilder,
    private readonly dfas: readonly TokenDfa[],
    private readonly trials: Trials,
    private readonly behaviours: Behaviours,
  ) {
    this.lexer = model.compiled.lexer;
  }

  *follow(): Task<void> {
    const { model, trials, cases } = this;
    const first = frameOf(model.startMode);
    this.placeAt(first, [], '');
    for (const place of this.places.values()) {
      const restore = trials.save();
      trials.replay(first, place.steps);
      yield* this.visit(place);
      restore();
    }
    for (const rule of cases.keys()) {
      if (this.budget.isDueAfter(STEPS_PER_CASE)) yield;
      const origin = model.ruleOrigins[rule];
      const { action = EMPTY_ACTION } = this.lexer.rules[origin];
      const own = [...(cases.get(rule) ?? []), ...(origin === rule ? [] : (cases.get(origin) ?? []))];
      const usual = own.find(({ text }) => text === undefined)?.outcome ?? action.outcomes[0];
      const others = action.stated ?? [
        { outcome: { ...action.outcomes[0], token: usual.token }, isCertain: action.isCertain },
      ];
      const stated = [...own, ...others];
      model.rules[rule] = {
        ...model.rules[rule],
        action: { ...action, outcomes: [usual, ...action.outcomes], stated },
      };
    }
  }

  private rulesOf(mode: number): number[] {
    const dfa = this.dfas[mode];
    return remembered(this.winners, dfa, () => [...new Set(dfa.winners)].filter((rule) => rule >= 0));
  }

  /** The rules that may do one thing or another to the mode. */
  private decidingRules(mode: number): number[] {
    const decides = (rule: number) =>
      this.behaviours.needsTrial(rule) && movesVary(this.lexer.rules[rule].action ?? EMPTY_ACTION);
    return remembered(this.deciding, mode, () => this.rulesOf(mode).filter(decides));
  }

  private *visit(place: Place): Task<void> {
    const { top, nested, caller } = place;
    const { guessed, labels } = this.model;
    const closer = labels.get(place.mode)?.closer;
    const byRule = new Map<number, Behaviour[]>();
    for (const rule of this.rulesOf(top.mode)) byRule.set(rule, yield* this.behaviours.of(top, rule));
    const isInner = nested?.place === place;
    const leaves = (each: Behaviour) => changesBetween(top, each.top).length > 0;
    // Leaving too early miscolours a few tokens, and never leaving all the rest.
    if (
      place.steps.length > 0 &&
      !isInner &&
      caller === undefined &&
      ![...byRule.values()].flat().some(leaves)
    )
      for (const rule of byRule.keys()) {
        // A closer may also fail on its trial, because nothing stands between it and the opener.
        const read = this.behaviours.read(top, rule);
        if (read.some(leaves) || this.decidingRules(top.mode).includes(rule)) byRule.set(rule, read);
      }

    const all = [...byRule.values()].flat();
    const counting: Behaviour[] = [];
    for (const each of all) {
      if (!leaves(each) && this.changesVariables(top, each)) counting.push(each);
      if (this.budget.isDueAfter(4)) yield;
    }
    const deciding = new Set(this.decidingRules(top.mode));
    const exits = all.filter((each) => leaves(each) && deciding.has(each.rule));
    const nesting = isInner
      ? nested.nesting
      : yield* findNesting(this.budget, this.trials, top, counting, exits);
    const inner = isInner ? place : nesting && this.nestedPlace(place, nesting);
    const isSettled = place.signature !== '' && (counting.length === 0 || inner || caller !== undefined);
    const among = (some: readonly Behaviour[] = [], { rule, text }: Behaviour) =>
      some.some((each) => each.rule === rule && each.text === text);

    const byOpener: Behaviour[] = [];
    for (const each of all) byOpener.push(...(yield* this.byOpener(place, each)));
    for (const each of byOpener) {
      const { rule, isGuess } = each;
      const isCloser = rule === closer;
      if (inner && among(nesting?.openers, each))
        this.note(place, each, [{ kind: 'push', mode: inner.mode }]);
      else if (isInner && among(nesting?.closers, each)) this.note(place, each, [{ kind: 'pop' }]);
      else if (yield* this.passesOn(top, each))
        this.note(place, { ...each, outcome: { ...each.outcome, keep: 0 } }, [{ kind: 'pop' }]);
      else this.note(place, each, isCloser ? [] : yield* this.changesOf(place, each));
      if (isGuess && !isCloser) guessed.add(rule);
      if (each.readsOn) this.model.readingOn.add(rule);
      if (each.text === undefined && each.readsText) yield* this.noteOverlaps(place, each, all);
      if (this.budget.isDueAfter(STEPS_PER_CASE)) yield;
    }
    const unsure = byOpener.filter(
      ({ rule, isEvaluated }) => isEvaluated && !isSettled && rule !== closer && !guessed.has(rule),
    );
    for (const rule of yield* this.trials.findStateful(top, unsure)) guessed.add(rule);
  }

  /** TextMate pops one mode at a time. A closer of two can leave its text to the outer one, if it closes that too. */
  private *passesOn(top: Frame, { rule, outcome, top: after, reading }: Behaviour): Task<boolean> {
    const { below } = top;
    const pops = (from: Frame, to: Frame, count: number) =>
      changesBetween(from, to)
        .map(({ kind }) => kind)
        .join('') === 'pop'.repeat(count);
    if (!below || reading || outcome.keep !== undefined || !pops(top, after, 2)) return false;
    return (
      this.rulesOf(below.mode).includes(rule) &&
      (yield* this.behaviours.of(below, rule)).every((each) => pops(below, each.top, 1))
    );
  }

  /** Tells apart the few texts of an opener that lead to different copies of a mode, such as two quotes. */
  private *byOpener(place: Place, usual: Behaviour): Task<Behaviour[]> {
    const { rule, text, top, reading } = usual;
    const entersChoice = top.mode !== place.top.mode && this.decidingRules(top.mode).length > 0;
    if (text !== undefined || reading || !entersChoice || !this.trials.isNeeded(rule)) return [usual];
    const { texts, areAll } = this.behaviours.texts.of(this.dfas[place.top.mode], rule);
    if (!areAll || texts.length > MAX_OPENERS) return [usual];
    const usualPlace = yield* this.placeAfter(place, usual, top);
    const others: Behaviour[] = [];
    for (const each of texts.map((sample) => ({ ...usual, text: sample, sample })))
      if ((yield* this.placeAfter(place, each, top)) !== usualPlace) others.push(each);
    return [...others, usual];
  }

  private changesVariables(top: Frame, { rule, sample }: Behaviour): boolean {
    if (!this.trials.isNeeded(rule) || this.decidingRules(top.mode).length === 0) return false;
    return this.trials.try(top, rule, sample)?.changesVariables === true;
  }

  private note(place: Place, each: Behaviour, changes: readonly StackChange[], rule = each.rule): void {
    const { model, lexer } = this;
    const { text, isGuess, isEvaluated } = each;
    const modeChanges = changes.map((change) => model.changeOf(change));
    const isPlain =
      !isEvaluated && text === undefined && !lexer.rules[each.rule].action?.stated && rule === each.rule;
    const written = changesBetween(place.top, each.top);
    if (isPlain && JSON.stringify(changes) === JSON.stringify(written)) return;
    // A pop that was read stays one, also where the trial's stack has nothing below.
    const keepsOwn = !isEvaluated && changes.length + written.length === 0;
    const outcome: Outcome = keepsOwn ? each.outcome : { ...each.outcome, modeChanges };
    const mode = model.modes[place.mode].name;
    remembered(this.cases, rule, () => []).push({ text, mode, outcome, isCertain: !isGuess });
  }

  /** What a behaviour does to the model's stack. */
  private *changesOf(place: Place, each: Behaviour): Task<StackChange[]> {
    const written = changesBetween(place.top, each.top);
    const last = written.at(-1);
    const isJump = written.length === 1 && last?.kind === 'jump';
    if (isJump && last.mode === place.caller) return [{ kind: 'pop' }];
    const labelled = written.length === 1 && last?.kind !== 'pop' && this.labelledPlace(place, each);
    if (labelled) return [{ kind: 'push', mode: labelled.mode }];
    const changes = [...written];
    for (const [at, { kind }] of written.entries()) {
      if (kind === 'pop') continue;
      let top = each.top;
      for (let above = written.length - 1; above > at; above--) top = top.below ?? top;
      changes[at] = { kind, mode: (yield* this.placeAfter(place, each, top)).mode };
    }
    const { reading, rule, sample: text } = each;
    if (!reading) return changes;
    const leave: StackChange = isJump ? changes[0] : { kind: 'pop' };
    const mode = remembered(this.readers, JSON.stringify([rule, text, leave]), () =>
      this.model.addReader({ mode: place.top.mode, rule, text }, reading, leave),
    );
    return isJump ? [{ kind: 'jump', mode }] : [...changes, { kind: 'push', mode }];
  }

  private *placeAfter(from: Place, { rule, sample: text, reading }: Behaviour, top: Frame): Task<Place> {
    const { trials, model } = this;
    const { mode } = top;
    if (from.nested?.place.top.mode === mode) return from.nested.place;
    const steps = [...from.steps, { rule, text, top }];
    const hasRoom = model.modes.length < this.lexer.modes.length + MAX_COPIES;
    if (!this.isCopiable(mode) || reading) return this.placeAt(top, steps, '');
    if (!hasRoom) return this.placeAt(top, steps, undefined);
    const restore = trials.save();
    const deciding = this.decidingRules(mode);
    if (deciding.length > 0) trials.replay(from.top, steps.slice(-1));
    const exits: unknown[] = [];
    for (const decider of deciding)
      for (const each of yield* this.behaviours.of(top, decider))
        exits.push([each.rule, each.text, each.outcome.keep, changesBetween(top, each.top)]);
    restore();
    // A mode on the way to a choice, as that of an escape is, must remember as much as the one before it.
    const inherited = exits.length === 0 && this.leadsToChoice(mode) ? from.signature : '';
    const signature = exits.length > 0 ? JSON.stringify(exits) : inherited;
    return this.placeAt(top, steps, signature, signature === '' ? undefined : from.nested);
  }

  /** Whether code decides on a mode before the lexer is back in its first one, or in another large one. */
  private leadsToChoice(first: number): boolean {
    const { rules, modesByName } = this.lexer;
    const next = (mode: number) =>
      this.rulesOf(mode)
        .flatMap((rule) => rules[rule].action?.modeUses ?? [])
        .flatMap(({ name }) => modesByName?.get(name) ?? [])
        .filter((target) => this.isCopiable(target));
    return remembered(this.choicesAhead, first, () =>
      [...closureOf([first], next)].some((mode) => this.decidingRules(mode).length > 0),
    );
  }

  private isCopiable(mode: number): boolean {
    return mode !== this.model.startMode && this.dfas[mode].stateCount <= MAX_COPIED_STATES;
  }

  /** Without a signature, any copy will do. */
  private placeAt(top: Frame, steps: Step[], signature?: string, nested?: Place['nested']): Place {
    const key = `${top.mode} ${nested?.place.mode} ${signature ?? ''}`;
    const any = signature === undefined && [...this.places.values()].find(({ mode }) => mode === top.mode);
    return (
      any ||
      remembered(this.places, key, () => ({
        mode: this.modeFor(top.mode),
        top,
        steps,
        signature: signature ?? '',
        nested,
      }))
    );
  }

  /** The first place of a mode has its number. */
  private modeFor(written: number): number {
    if (this.used.has(written)) return this.model.copyMode(written);
    this.used.add(written);
    return written;
  }

  private nestedPlace({ top, steps }: Place, nesting: Nesting): Place {
    const [{ rule, sample: text }] = nesting.openers;
    const signature = `nested ${nesting.closers.map((each) => [each.rule, each.text]).join()}`;
    const place = this.placeAt(top, [...steps, { rule, text, top }], signature);
    place.nested ??= { place, nesting };
    return place;
  }

  /** The place for a mode that ends at the label of this token, if it goes nowhere but back. */
  private labelledPlace(from: Place, { rule, top, reading }: Behaviour): Place | undefined {
    const { lexer, dfas, trials } = this;
    const caller = from.top.mode;
    const candidate = (mode: number, each: number) => ({
      dfa: dfas[mode],
      rule: each,
      ...this.behaviours.texts.of(dfas[mode], each),
    });
    const opener = candidate(caller, rule);
    const { rules, modesByName } = lexer;
    const targets = this.rulesOf(top.mode).flatMap((each) => rules[each].action?.modeUses ?? []);
    const staysNear = targets.every(({ name }) => [caller, top.mode].includes(modesByName?.get(name) ?? -1));
    if (opener.areAll || reading || !staysNear) return undefined;
    let found: FoundLabel | undefined;
    for (const closer of this.decidingRules(top.mode)) {
      found ??= findLabel(opener, candidate(top.mode, closer), (opening, closing) =>
        trials.undone(() => {
          trials.run(from.top, rule, opening);
          const after = trials.run(top, closer, closing)?.top;
          return after !== undefined && changesBetween(from.top, after).length === 0;
        }),
      );
    }
    if (!found) return undefined;
    const { opening: text, ...label } = found;
    const signature = `label ${rule} ${caller}`;
    return remembered(this.places, signature, () => {
      const mode = this.modeFor(top.mode);
      this.model.labels.set(mode, label);
      return { mode, top, steps: [...from.steps, { rule, text, top }], signature, caller };
    });
  }

  /** A rule whose tokens can hold the opener of a comment often gives that back, as in `a+--b`. */
  private *noteOverlaps(place: Place, usual: Behaviour, all: readonly Behaviour[]): Task<void> {
    const { rule, sample } = usual;
    const { rules } = this.lexer;
    const dfa = this.dfas[place.top.mode];
    const { outcomes } = rules[rule].action ?? EMPTY_ACTION;
    if (rules[rule].trailingContext || outcomes.every(({ keep }) => keep === undefined)) return;
    const own = anyOf(shapeOf(rules[rule]).chars);
    for (const other of all.filter(({ outcome }) => outcome.token.kind === 'none')) {
      if (this.budget.isDueAfter(8)) yield;
      for (const opener of prefixesOf(rules[other.rule]).filter((text) => /^[^\w\s]{2}$/.test(text))) {
        for (let offset = 0; offset <= MAX_OPENER_OFFSET; offset++) {
          const text = sample[0].repeat(offset) + opener + sample[0];
          const trial = winnerOf(dfa, text) === rule ? this.trials.try(place.top, rule, text) : undefined;
          const opensIt = offset === 0 && trial?.end === Infinity && other.reading && other.sample === opener;
          const stopsAtIt = offset > 0 && trial?.end === offset && usual.outcome.keep === undefined;
          if (!opensIt && !stopsAtIt) continue;
          const variant = remembered(this.overlaps, `${rule} ${offset} ${opener}`, () => {
            const parts = [...Array.from({ length: offset }, () => own), literal(opener)];
            return this.model.addVariant(rule, { pattern: sequence([...parts, repeat(own, 0, Infinity)]) });
          });
          const like = opensIt ? other : usual;
          const outcome = { ...like.outcome, keep: opensIt ? opener.length : offset };
          const behaviour = { ...like, text: undefined, outcome };
          this.note(place, behaviour, yield* this.changesOf(place, like), variant);
        }
      }
    }
  }
}
