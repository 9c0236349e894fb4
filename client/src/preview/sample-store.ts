import type { Memento, Uri } from 'vscode';

const VERSION = 1;

/** What is remembered of one grammar's samples. Choosing one kind keeps the others. */
export interface StoredSamples {
  readonly chosen: 'typed' | 'example' | 'file';
  readonly typed?: string;
  readonly example?: string;
  /** A URI. */
  readonly file?: string;
  readonly ignoresLexer?: boolean;
  readonly exampleIgnoresLexer?: boolean;
}

export class SampleStore {
  constructor(private readonly memento: Memento) {}

  get(grammar: Uri): StoredSamples {
    const stored = this.memento.get<StoredSamples & { version: number }>(keyOf(grammar));
    return stored?.version === VERSION ? stored : { chosen: 'typed' };
  }

  set(grammar: Uri, samples: StoredSamples): void {
    void this.memento.update(keyOf(grammar), { ...samples, version: VERSION });
  }

  /** Follows a grammar, or a folder of them, to a new name. */
  move(from: Uri, to: Uri): void {
    const old = keyOf(from);
    for (const key of this.memento.keys().filter((key) => key === old || key.startsWith(`${old}/`))) {
      void this.memento.update(keyOf(to) + key.slice(old.length), this.memento.get(key));
      void this.memento.update(key, undefined);
    }
  }
}

function keyOf(grammar: Uri): string {
  return `preview.samples ${grammar.toString()}`;
}
