import type { Caption } from '../../emit/graph/graph';
import type { Scene } from '../../emit/graph/scene';
import type { Range } from '../../text/line-index';

/** The kinds of picture. A grammar has the first two, and a lexer all but `automaton`. */
export type View = 'railroad' | 'automaton' | 'token' | 'mode' | 'modes';

/** What a picture shows. It holds names where it can, so that it outlasts an edit. */
export interface Subject {
  readonly view: View;
  /** A rule, token or mode. Without it: every rule, or the start mode. */
  readonly name?: string;
  /** Which of the lexer's rules with that name, from 0. Without it: all that have or return the name. */
  readonly nth?: number;
  /** The generator's numbers of the LR states in the middle. Without them: as much as fits, from the start. */
  readonly states?: readonly number[];
  /** Each entry adds some more neighbours of that state. */
  readonly expanded?: readonly number[];
  /** The names before and after `name` in the version last drawn, which find it after a rename. Empty at either end. */
  readonly between?: readonly [string, string];
  /** What the LR states' numbers stood for in the version last drawn. */
  readonly anchors?: readonly StateAnchor[];
}

export interface StateAnchor {
  readonly state: number;
  /** The kernel. */
  readonly items: readonly string[];
  /** The symbols of a shortest way there. */
  readonly stack: string;
  /** The count of states and the kernel's item numbers, which a rename leaves alone. */
  readonly numbers: string;
}

/** What a click on a part of a picture does. */
export interface Link {
  readonly range?: Range;
  readonly opens?: Subject;
  /** The state to add to `Subject.expanded`. */
  readonly expands?: number;
  /** The LR state that it belongs to. */
  readonly state?: number;
}

export interface DrawnPicture extends Caption {
  readonly scene: Scene;
  /** CSS for the scene's classes. The page sets its colours, as `--picture-text` and so on. */
  readonly style: string;
  readonly links: readonly Link[];
}

export interface Listing {
  readonly text: string;
  /** By state number: the line of its heading. */
  readonly stateLines: readonly number[];
  /** By rule number: its place in the grammar. */
  readonly ruleRanges: readonly Range[];
}

export const VIEWS = {
  grammar: ['railroad', 'automaton'],
  lexer: ['token', 'mode', 'modes', 'railroad'],
  unknown: [],
} as const satisfies Record<string, readonly View[]>;

/** How many states a picture starts with, unless it is told otherwise. */
export const DEFAULT_MAX_STATES = 50;
