import type { Changes } from '../../../server/src/protocol/changes';
import type { Place, PreviewQueries, RuleRef, SampleEdit } from '../../../server/src/protocol/preview';
import type { Handlers } from '../panel-messages';

export interface Sample {
  /** Tells it from the other samples of any grammar. */
  readonly id: string;
  readonly source: 'typed' | 'example' | 'file';
  readonly label: string;
  readonly text: string;
  readonly ignoresLexer: boolean;
  /** The rule that it is parsed as, instead of the start symbol. */
  readonly start?: string;
  /** The user's own text, while a generated one stands in its place. */
  readonly replaced?: string;
  /** Why there is no text. */
  readonly problem?: string;
}

/** `mark` leaves the editors as they are, `show` brings the rule into view, and `open` moves the focus there. */
export type Emphasis = 'mark' | 'show' | 'open';

const PAGE_QUERIES = [
  'summary',
  'paint',
  'tokenRows',
  'treeRows',
  'fold',
  'select',
  'step',
  'parses',
  'highlighting',
] as const;

type PageQuery = (typeof PAGE_QUERIES)[number];

/** The handlers of the calls that go to the server as they are. */
export function passedOn(
  ask: (query: PageQuery, argument: never) => unknown,
): Pick<Handlers<PageCalls>, PageQuery> {
  const handlers = PAGE_QUERIES.map((query) => [query, (argument: never) => ask(query, argument)]);
  return Object.fromEntries(handlers);
}

export interface PageCalls extends Pick<PreviewQueries, PageQuery> {
  /** The page has loaded. A `sample` event follows. */
  start(none: null): { readonly uri: string };
  type(edits: readonly SampleEdit[]): null;
  chooseSample(none: null): void;
  changes(none: null): Changes;
  /** Makes the text the example, which leaves the user's own sample as it is. */
  showText(text: string): void;
  restoreSample(none: null): void;
  openSample(none: null): void;
  useStartSymbol(none: null): void;
  ignoreLexer(ignores: boolean): void;
  reviewCommand(none: null): void;
  showRule(wanted: { readonly rule?: RuleRef; readonly emphasis: Emphasis }): void;
  /** Writes the comment that states the guess at this rule of the lexer. */
  writeComment(rule: number): void;
  /** Asks for a scope for the token at this offset, and writes the comment that gives it. */
  changeScope(offset: number): void;
  /** Edits the file that is the sample, and leaves it unsaved. */
  repairFile(edits: readonly SampleEdit[]): void;
  openPlace(place: Place): void;
}

export interface PageEvents {
  sample: Sample;
  /** The file that is the sample was edited. */
  edits: readonly SampleEdit[];
  /** The grammar or its lexer was. */
  changed: null;
  cursor: RuleRef | null;
  /** A conflict's example was loaded. */
  example: null;
  /** The user asked what has changed, or for the change with this key. */
  changes: { readonly key?: string };
  /** A sample that the user asked for was generated. */
  generated: null;
}
