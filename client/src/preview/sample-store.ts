import type { Memento, Uri } from 'vscode';
import type { SampleEdit, SampleText } from '../../../server/src/protocol/preview';
import type { Sample } from './page-calls';

const VERSION = 1;
const MAX_RULES = 50;

/** What is remembered of one grammar's samples. Choosing one kind keeps the others. */
export interface StoredSamples {
  readonly chosen: 'typed' | 'example' | 'file';
  readonly typed?: string;
  readonly example?: string;
  /** A URI. */
  readonly file?: string;
  readonly ignoresLexer?: boolean;
  readonly exampleIgnoresLexer?: boolean;
  /** Set until the user edits a generated `typed`. A `draft` was made from a file that is still being written. */
  readonly generated?: 'draft' | 'final';
  /** The user's own `typed`, for as long as a generated one has its place. */
  readonly replaced?: Pick<StoredSamples, 'typed' | 'ignoresLexer'>;
}

/** The example if that is chosen, and otherwise the typed sample. */
export function typedSampleOf(stored: StoredSamples, id: string): Sample {
  const {
    chosen,
    typed = '',
    example = '',
    ignoresLexer = false,
    exampleIgnoresLexer = false,
    replaced,
  } = stored;
  return chosen === 'example'
    ? { id, source: chosen, label: 'Example', text: example, ignoresLexer: exampleIgnoresLexer }
    : { id, source: 'typed', label: 'Typed sample', text: typed, ignoresLexer, replaced: replaced?.typed };
}

/** A second generated sample does not push out the user's own text. */
export function withGenerated(
  stored: StoredSamples,
  { text, ignoresLexer }: SampleText,
  generated: 'draft' | 'final',
): StoredSamples {
  const own = stored.typed ? { typed: stored.typed, ignoresLexer: stored.ignoresLexer } : undefined;
  const replaced = stored.generated ? stored.replaced : own;
  return { ...stored, chosen: 'typed', typed: text, ignoresLexer, generated, replaced };
}

/** The change that shows an example, and keeps the user's own sample. */
export function showingExample({ text, ignoresLexer }: SampleText): Partial<StoredSamples> {
  return { chosen: 'example', example: text, exampleIgnoresLexer: ignoresLexer };
}

/** The change that chooses what reads the chosen sample. */
export function ignoringLexer({ chosen }: StoredSamples, ignoresLexer: boolean): Partial<StoredSamples> {
  return chosen === 'example' ? { exampleIgnoresLexer: ignoresLexer } : { ignoresLexer };
}

export function lacksSample({ chosen, typed }: StoredSamples): boolean {
  return chosen === 'typed' && typed === undefined;
}

export function withReplacedRestored(stored: StoredSamples): StoredSamples {
  const { replaced } = stored;
  if (!replaced) return stored;
  const { typed, ignoresLexer } = replaced;
  return { ...stored, typed, ignoresLexer, generated: undefined, replaced: undefined };
}

export function withEdits(stored: StoredSamples, edits: readonly SampleEdit[]): StoredSamples {
  const { chosen, replaced } = stored;
  if (chosen === 'file') return stored;
  let text = stored[chosen] ?? '';
  for (const edit of edits) text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
  if (chosen === 'example') return { ...stored, example: text };
  if (text === replaced?.typed) return withReplacedRestored(stored);
  return { ...stored, typed: text, generated: undefined, replaced: undefined };
}

/** Its own samples are those for the start symbol. */
interface Entry extends StoredSamples {
  readonly version: number;
  /** The rule that the preview starts from instead. */
  readonly start?: string;
  /** The samples of such rules, the latest first. */
  readonly rules?: readonly (readonly [name: string, samples: StoredSamples])[];
}

export class SampleStore {
  constructor(private readonly memento: Memento) {}

  startOf(grammar: Uri): string | undefined {
    return this.entryOf(grammar).start;
  }

  get(grammar: Uri, start: string | undefined): StoredSamples {
    const entry = this.entryOf(grammar);
    if (start === undefined) return entry;
    return entry.rules?.find(([name]) => name === start)?.[1] ?? { chosen: 'typed' };
  }

  set(grammar: Uri, start: string | undefined, samples: StoredSamples): void {
    const entry = this.entryOf(grammar);
    const others = (entry.rules ?? []).filter(([name]) => name !== start);
    const rules = start === undefined ? others : [[start, samples], ...others].slice(0, MAX_RULES);
    const own = start === undefined ? samples : entry;
    void this.memento.update(keyOf(grammar), { ...own, version: VERSION, start, rules });
  }

  /** Follows a grammar, or a folder of them, to a new name. */
  move(from: Uri, to: Uri): void {
    const old = keyOf(from);
    for (const key of this.memento.keys().filter((key) => key === old || key.startsWith(`${old}/`))) {
      void this.memento.update(keyOf(to) + key.slice(old.length), this.memento.get(key));
      void this.memento.update(key, undefined);
    }
  }

  private entryOf(grammar: Uri): Entry {
    const entry = this.memento.get<Entry>(keyOf(grammar));
    return entry?.version === VERSION ? entry : { chosen: 'typed', version: VERSION };
  }
}

function keyOf(grammar: Uri): string {
  return `preview.samples ${grammar.toString()}`;
}
