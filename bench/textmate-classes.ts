import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Colourer } from '../server/src/analysis/textmate/engine';
import { readSourceFile } from '../server/src/host/read-file';
import { loadGrammar } from '../server/src/host/textmate-engine';

const USAGE = 'Usage: tsx bench/textmate-classes.ts [--show N] GENERATED HAND-WRITTEN FILE...';

/** The innermost scope that fits one of these decides. */
const CLASSES: readonly (readonly [RegExp, string])[] = [
  [/^(?:comment|punctuation\.definition\.comment)\b/, 'comment'],
  [/^(?:string|constant\.character|punctuation\.definition\.string)\b/, 'string'],
  [/^constant\.numeric\b/, 'number'],
  [/^(?:entity\.name|support)\.function\b/, 'function'],
  [/^(?:keyword|storage|constant\.language|(?:entity\.name|support)\.(?:type|class))\b/, 'keyword or type'],
  [/^entity\.other\.inherited-class\b/, 'keyword or type'],
  [/^(?:variable|invalid|punctuation\.section\.embedded|meta\.embedded)\b|\.embedded\./, 'other'],
];

/** The class of each character. An operator is a keyword only if it is a word. */
function classesOf(colourer: Colourer, text: string): string[] {
  const classes = new Array<string>(text.length).fill('other');
  for (const { start, end, scopes } of colourer.colour(text)) {
    const scope = scopes.findLast((each) => CLASSES.some(([names]) => names.test(each))) ?? '';
    const isSign = scope.startsWith('keyword.operator') && !/[a-z]/i.test(text.slice(start, end));
    if (!isSign) classes.fill(CLASSES.find(([names]) => names.test(scope))?.[1] ?? 'other', start, end);
  }
  return classes;
}

class Tally {
  private readonly counts = new Map<string, number>();

  add(key: string, count = 1): void {
    this.counts.set(key, this.of(key) + count);
  }

  of(key: string): number {
    return this.counts.get(key) ?? 0;
  }

  largest(count: number): [string, number][] {
    return [...this.counts].sort((a, b) => b[1] - a[1]).slice(0, count);
  }
}

/** Prints on what share of the characters, white space aside, two grammars agree by class. */
async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { show: { type: 'string' } },
  });
  const paths = positionals.slice(2);
  if (paths.length === 0) throw new Error(USAGE);
  const grammars = await Promise.all(
    positionals.slice(0, 2).map((path) => loadGrammar(readFileSync(path, 'utf8'))),
  );
  const [all, wrong, kinds] = [new Tally(), new Tally(), new Tally()];
  const examples = new Map<string, Tally>();
  for (const path of paths) {
    const text = readSourceFile(path).text.replace(/\r\n?/g, '\n');
    const [ours, theirs] = grammars.map((colourer) => classesOf(colourer, text));
    for (const { 0: word, index } of text.matchAll(/\w+|\S/g)) {
      for (let at = index; at < index + word.length; at++) {
        const isText = [ours[at], theirs[at]].some((each) => each === 'comment' || each === 'string');
        const group = isText ? 'comments and strings' : 'all others';
        all.add(group);
        if (ours[at] === theirs[at]) continue;
        const kind = `${ours[at]}, by hand ${theirs[at]}`;
        wrong.add(group);
        kinds.add(kind);
        if (!examples.has(kind)) examples.set(kind, new Tally());
        examples.get(kind)?.add(isText ? path : word);
      }
    }
  }
  console.log(`${paths.length} files`);
  for (const group of ['comments and strings', 'all others']) {
    const share = (100 - (100 * wrong.of(group)) / all.of(group)).toFixed(2);
    console.log(`${group}: ${share}% of ${all.of(group)} characters agree`);
  }
  for (const [kind, count] of values.show ? kinds.largest(10) : []) {
    const most = examples.get(kind)?.largest(Number(values.show)) ?? [];
    console.log(`  ${count} ${kind}: ${most.map(([word, own]) => `${word} (${own})`).join(' ')}`);
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
