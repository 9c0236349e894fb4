import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';

/** Runs the installed Lemon on a text. `conflicts` is missing when it stopped before building states. */
export function runLemon(folder, text, defines = []) {
  writeFileSync(join(folder, 'in.y'), text);
  // Compressing the tables, which -c turns off, can crash on a grammar that has already failed.
  const flags = ['-c', '-q', '-s', ...defines.map((name) => `-D${name}`)];
  const { status, stdout, stderr } = spawnSync('lemon', [...flags, 'in.y'], {
    cwd: folder,
    encoding: 'utf8',
  });
  const conflicts = /^\s*conflicts\.+\s*(\d+)/m.exec(stdout)?.[1];
  return {
    fails: status !== 0,
    conflicts: conflicts === undefined ? undefined : Number(conflicts),
    /** From 0. */
    unreducedLines: Array.from(stderr.matchAll(/:(\d+): This rule can not be/g), ([, line]) => line - 1),
    messages: stderr,
  };
}

export function conflictTotal({ stats }) {
  return stats.shiftReduce + stats.reduceReduce + stats.shiftShift;
}

const TOKENS = ['A', 'B', 'C', 'D', 'E'];
const NONTERMINALS = ['x', 'y', 'z', 'u', 'v'];

/** The text of a small Lemon grammar, a rule on each line. Some rules are empty, unreachable or unproductive. */
export function randomLemonGrammar() {
  const sizes = fc.tuple(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 1, max: 5 }));
  return fc.noBias(sizes).chain(([tokenCount, nonterminalCount]) => {
    const tokens = TOKENS.slice(0, tokenCount);
    const nonterminals = NONTERMINALS.slice(0, nonterminalCount);
    const token = fc.constantFrom(...tokens);
    const alternatives = (minLength) =>
      fc.array(token, { minLength, maxLength: 3 }).map((all) => all.join('|'));
    const part = fc.oneof(
      { weight: 40, arbitrary: token },
      { weight: 40, arbitrary: fc.constantFrom(...nonterminals) },
      { weight: 6, arbitrary: alternatives(2) },
      { weight: 4, arbitrary: fc.constantFrom('k', 'l') },
      { weight: 2, arbitrary: fc.constant('error') },
    );
    const mark = fc.oneof(
      { weight: 4, arbitrary: fc.constant('') },
      { weight: 1, arbitrary: token.map((name) => ` [${name}]`) },
    );
    const rulesOf = (name) =>
      fc.array(
        fc
          .tuple(fc.array(part, { maxLength: 4 }), mark)
          .map(([rhs, after]) => `${name} ::= ${rhs.join(' ')}.${after}`),
        { minLength: 1, maxLength: 3 },
      );
    const precedence = fc
      .tuple(
        fc.array(fc.constantFrom('%left', '%right', '%nonassoc'), { maxLength: 4 }),
        fc.tuple(...tokens.map(() => fc.nat(3))),
      )
      .map(([directives, levels]) =>
        directives.map(
          (directive, level) => `${directive} ${tokens.filter((_, at) => levels[at] === level).join(' ')}.`,
        ),
      );
    const start = fc.oneof(fc.constant(['s ::= x.']), rulesOf('s'));
    return fc
      .noBias(fc.tuple(precedence, alternatives(1), alternatives(2), start, ...nonterminals.map(rulesOf)))
      .map(([levels, k, l, ...rules]) =>
        [...levels, `%token_class k ${k}.`, `%token_class l ${l}.`, ...rules.flat(), ''].join('\n'),
      );
  });
}

/** Texts that are a slip or two from `text`: a word dropped, doubled, replaced or put in, or the end cut off. */
export function mutationsOf(text) {
  const words = text.match(/%?\w+|::=|\s+|[^]/g);
  const place = fc.constantFrom(...words.flatMap((word, at) => (word.trim() ? at : [])));
  const edit = fc.tuple(place, place, fc.nat(8));
  return fc.noBias(fc.array(edit, { minLength: 1, maxLength: 2 })).map((edits) => {
    const edited = [...words];
    for (const [at, from, kind] of edits) {
      if (kind === 8) edited.fill('', at);
      else
        edited[at] = ['', `${words[at]} ${words[at]}`, words[from], `${words[from]} ${words[at]}`][kind % 4];
    }
    return edited.join('');
  });
}
