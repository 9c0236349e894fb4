import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Contender, Context } from './benchmark';
import { EditorSession, type Edit } from './editor-session';
import { largeGrammar } from './inputs/large-grammar';
import { coldCommand } from './processes';

/** Picks a change to a text. */
export type Change = (text: string) => Edit;

/** Replaces the first group of the first match in the second half of the text, or else in the first. */
function replacing(pattern: RegExp, replacement: (old: string) => string): Change {
  return (text) => {
    const search = new RegExp(pattern, 'dgm');
    search.lastIndex = text.length >> 1;
    const place = (search.exec(text) ?? search.exec(text))?.indices?.[1];
    if (!place) throw new Error(`The input has nothing like ${pattern}.`);
    return { offset: place[0], removed: place[1] - place[0], inserted: replacement(text.slice(...place)) };
  };
}

export const CHANGES = {
  action: replacing(/\$\$ = (\w)/, (old) => `x${old}`),
  rule: replacing(/^\s+\| ([A-Z]\w+) /, (old) => `${old} ${old}`),
  /** Most of the states predict an expression. */
  expression: replacing(/^\s+\| (?:a_expr|value) ('\+'|OPERATOR_0) /, (old) => `${old} ${old}`),
  precedence: replacing(/^%(left)\b/, () => 'right'),
  pattern: replacing(/^<\w+>[^\s"]*"([a-z]+)"/, (old) => `${old}x`),
};

/** A server with the file open, and a way to type in it. */
export async function typingIn(path: string, languageId: string, text = readFileSync(path, 'utf8')) {
  const session = new EditorSession(path, languageId, text);
  await session.open();
  await session.checked();
  return { text, session, toggler: (change: Change) => toggling(session, text, change(text)) };
}

/** A function that makes an edit to `text` or, every other time, takes it back. */
export function toggling(session: EditorSession, text: string, edit: Edit): () => Promise<void> {
  const undo = {
    offset: edit.offset,
    removed: edit.inserted.length,
    inserted: text.slice(edit.offset, edit.offset + edit.removed),
  };
  let isMade = false;
  return () => {
    isMade = !isMade;
    return session.edit(isMade ? edit : undo);
  };
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** From `didChange` to the diagnostics of that version. */
export async function editing(path: string, languageId: string, change: Change): Promise<Contender> {
  const { session, toggler } = await typingIn(path, languageId);
  const type = toggler(change);
  return {
    label: 'edit',
    run: () => timed(() => type().then(() => session.checked())),
    dispose: () => session.dispose(),
  };
}

/** The server has begun to read the edited file by then, so this is the longest wait that an edit can cause. */
const INTO_THE_CHECK_MILLISECONDS = 5;
const INTO_THE_SEARCH_MILLISECONDS = 20;
/** A compile is so short that a busy machine can miss it. Such a run is made again. */
const MAX_ATTEMPTS = 20;

/**
 * A request on a nonterminal after an edit to a rule: while the server is still `reading` the new text, which
 * the request needs too, or once it has read it and is `building` the tables.
 */
export async function askingDuringCompile(
  path: string,
  method: string,
  moment: 'reading' | 'building',
): Promise<Contender> {
  // LALR(1) tables would be built before the request arrives.
  const head = moment === 'building' ? '%define lr.type ielr\n' : '';
  const { text, session, toggler } = await typingIn(path, 'bison', head + readFileSync(path, 'utf8'));
  const type = toggler(CHANGES.rule);
  const offset = onANonterminal(text);
  async function run(attempt = 1): Promise<number> {
    await type();
    await setTimeout(INTO_THE_CHECK_MILLISECONDS);
    // A hover at the start of the file has nothing to work out, and returns when the reading is over.
    if (moment === 'building') await session.ask('textDocument/hover', 0);
    if (session.isChecked && attempt < MAX_ATTEMPTS) return run(attempt + 1);
    if (session.isChecked) throw new Error('The compile was over before the request.');
    const milliseconds = await timedAnswer(session, method, offset);
    await session.checked();
    return milliseconds;
  }
  return { label: method, run: () => run(), dispose: () => session.dispose() };
}

/** The same request while the server searches for a conflict's fixes, in the grammar without its precedence. */
export async function askingDuringSearch({ input, scratch }: Context, method: string): Promise<Contender> {
  const path = join(scratch, 'without-precedence.y');
  writeFileSync(
    path,
    readFileSync(input(largeGrammar), 'utf8').replace(/^%(?:left|right|nonassoc)\b/gm, '%token'),
  );
  const { text, session, toggler } = await typingIn(path, 'bison');
  const type = toggler(CHANGES.rule);
  const offset = onANonterminal(text);
  async function run(): Promise<number> {
    let isSearching = true;
    const search = session.askForFixes().finally(() => (isSearching = false));
    await setTimeout(INTO_THE_SEARCH_MILLISECONDS);
    if (!isSearching) throw new Error('The search was over before the request.');
    const milliseconds = await timedAnswer(session, method, offset);
    // The edit ends the search, and leaves the next run nothing to reuse.
    await Promise.all([search, type().then(() => session.checked())]);
    return milliseconds;
  }
  return { label: method, run, dispose: () => session.dispose() };
}

function onANonterminal(text: string): number {
  const use = /^\s+\| [A-Z]\w+ [a-z]/m.exec(text) ?? /^\t\t[A-Z]\w+ [a-z]/m.exec(text);
  if (!use) throw new Error('The input has no rule with a nonterminal after a token.');
  return use.index + use[0].length;
}

function timedAnswer(session: EditorSession, method: string, offset: number): Promise<number> {
  return timed(async () => {
    if ((await session.ask(method, offset)).length < 100) throw new Error(`${method} had nothing to say.`);
  });
}

export function bisonSyntaxOnly({ input, scratch }: Context): Contender {
  return coldCommand('bison -fsyntax-only', 'bison', [
    '-fsyntax-only',
    '-o',
    join(scratch, 'parser.c'),
    input(largeGrammar),
  ]);
}
