import { basename, dirname, join } from 'node:path';
import { Emitter, type Connection } from 'vscode-languageserver/node';
import type { FileAccess } from '../host/file-access';
import { guardOldFile, type Replaced } from '../host/replaceable';
import { FileError } from '../host/system-error';
import type { SampleDisk } from '../index';
import { packBytes, unpackBytes } from '../protocol/bytes';
import {
  LIST_FOLDER_REQUEST,
  READ_FILE_REQUEST,
  WRITE_FILE_REQUEST,
  type FolderEntry,
} from '../protocol/files';
import { decode, type DecodedText } from '../text/decode';
import { holds, isMounted, uriOfPath } from './uris';

interface Known<Answer> {
  answer?: Answer;
  stamp?: number;
  /** The editor could not answer the last question, so `answer` is an earlier one. */
  hasFailed?: boolean;
}

interface Entry<Answer> extends Known<Answer> {
  isOutdated?: boolean;
  /** How often it was asked for. Answers may come in any order, and only that to the last question counts. */
  questions: number;
}

/** Null where there is no such file or folder. */
type Reply<Answer> = Answer | null | typeof FAILED;

const FAILED = Symbol('failed');

/** What the editor answered for each path. An outdated answer stands until the new one has come. */
class Answers<Answer> {
  private readonly known = new Map<string, Entry<Answer>>();
  private changes = 0;

  constructor(
    private readonly ask: (path: string, keep: (reply: Reply<Answer>) => boolean, before?: Answer) => void,
  ) {}

  get(path: string): Readonly<Known<Answer>> {
    const entry = this.known.get(path) ?? { isOutdated: true, questions: 0 };
    if (!entry.isOutdated || !isMounted(path)) return entry;
    this.known.set(path, entry);
    entry.isOutdated = false;
    const question = ++entry.questions;
    this.ask(path, (reply) => question === entry.questions && this.keep(entry, reply), entry.answer);
    return entry;
  }

  outdate(isChanged: (path: string) => boolean): void {
    for (const [path, entry] of this.known) if (isChanged(path)) entry.isOutdated = true;
  }

  /** Returns whether the reply is news. */
  private keep(entry: Entry<Answer>, reply: Reply<Answer>): boolean {
    const { hasFailed = false } = entry;
    entry.hasFailed = reply === FAILED;
    if (reply === FAILED || JSON.stringify(reply) === JSON.stringify(entry.answer ?? null))
      return entry.hasFailed !== hasFailed;
    Object.assign(entry, { answer: reply ?? undefined, stamp: ++this.changes });
    return true;
  }
}

/**
 * Files through the editor's file system. The engine cannot wait for a file, so one that was never asked for
 * is missing at first. It is fetched, and its arrival counts as a change on the disk.
 */
export class EditorFiles implements FileAccess {
  private readonly fetching = new Set<Promise<void>>();
  private readonly arrived = new Emitter<readonly string[]>();
  readonly onDidArrive = this.arrived.event;
  /** Grows with each arrival that is news. */
  revision = 0;
  private readonly contents = this.answersTo<string>(READ_FILE_REQUEST, (path) => [path]);
  private readonly listings = this.answersTo<readonly FolderEntry[]>(LIST_FOLDER_REQUEST, (folder, entries) =>
    (entries ?? []).map(({ name }) => join(folder, name)),
  );

  readonly samples: SampleDisk = {
    entries: (folder) => this.listings.get(folder).answer,
    read: (path) => {
      const text = this.read(path)?.text;
      if (text === undefined) throw new FileError('read', path, 'no such file');
      return text;
    },
  };

  constructor(private readonly connection: Connection) {}

  get isFetching(): boolean {
    return this.fetching.size > 0;
  }

  /** Resolves when all that was asked for has arrived. */
  arrivals(): Promise<unknown> {
    return Promise.all(this.fetching);
  }

  /** Takes note that a file or folder has changed. */
  outdate(changed: string): void {
    this.contents.outdate((path) => holds(changed, path));
    this.listings.outdate((folder) => holds(changed, folder) || holds(folder, changed));
  }

  stamp(path: string): string | undefined {
    const { answer, stamp } = this.contentOf(path);
    return answer === undefined ? undefined : String(stamp);
  }

  read(path: string): DecodedText | undefined {
    const { answer } = this.contentOf(path);
    return answer === undefined ? undefined : decode(unpackBytes(answer));
  }

  list(folder: string): string[] {
    return this.listings.get(folder).answer?.map(({ name }) => name) ?? [];
  }

  async listEntries(folder: string): Promise<readonly FolderEntry[]> {
    const reply = await this.request<FolderEntry[]>(LIST_FOLDER_REQUEST, folder);
    return reply === FAILED ? [] : (reply ?? []);
  }

  readIfPresent(path: string): string | undefined {
    const { answer, hasFailed } = this.contentOf(path);
    // Taken for missing, it would be written over.
    if (this.listings.get(dirname(path)).hasFailed)
      throw new FileError('read', path, 'the editor could not list its folder');
    if (hasFailed || (answer === undefined && this.isListed(path)))
      throw new FileError('read', path, 'the editor did not give it');
    return answer && new TextDecoder('utf-8', { ignoreBOM: true }).decode(unpackBytes(answer));
  }

  guardOutput(path: string, input?: string): Replaced {
    const text = this.readIfPresent(path);
    if (text === undefined) return 'new';
    return guardOldFile(path, { isInput: path === input, names: [path], head: () => text });
  }

  async write(path: string, text: string): Promise<void> {
    try {
      if (!isMounted(path)) throw new Error('it is outside the workspace');
      const bytes = packBytes(new TextEncoder().encode(text));
      await this.connection.sendRequest(WRITE_FILE_REQUEST, { uri: uriOfPath(path), bytes });
    } catch (error) {
      throw new FileError('write', path, error);
    }
    this.outdate(path);
  }

  /** One listing answers for all the names that are sought in a folder and are not there. */
  private contentOf(path: string): Readonly<Known<string>> {
    return this.isListed(path) ? this.contents.get(path) : {};
  }

  private isListed(path: string): boolean {
    const name = basename(path);
    const { answer = [] } = this.listings.get(dirname(path));
    return answer.some((each) => each.name === name && !each.isFolder);
  }

  private answersTo<Answer>(method: string, changed: (path: string, answer: Answer | null) => string[]) {
    return new Answers<Answer>((path, keep, before) => {
      const fetched = this.request<Answer>(method, path).then((reply) => {
        this.fetching.delete(fetched);
        if (!keep(reply)) return;
        this.revision++;
        if (reply === FAILED) return;
        // What has gone from a folder is a change too.
        this.arrived.fire([...new Set([...changed(path, before ?? null), ...changed(path, reply)])]);
      });
      this.fetching.add(fetched);
    });
  }

  private request<Answer>(method: string, path: string): Promise<Reply<Answer>> {
    return this.connection.sendRequest<Answer | null>(method, { uri: uriOfPath(path) }).catch(() => FAILED);
  }
}
