// Breaks one token of a valid sample, applies the first repair, and parses again. See docs/repairs.md.
// Usage: npx tsx bench/repairs.ts GRAMMAR FOLDER [COUNT] [SEED]
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DISK } from '../server/src/host/disk';
import { parseSample, Project } from '../server/src/index';
import { applyEdits, replacement } from '../server/src/text/edit';
import { isFailure } from '../server/src/text/failure';
import { runToEnd } from '../server/src/text/task';

const [grammarPath, folder, count = '1000', seed = '1'] = process.argv.slice(2);
const project = new Project(DISK);
const grammar = runToEnd(project.analyze(resolve(grammarPath)));
if (grammar?.kind !== 'grammar') throw new Error(`${grammarPath} is no grammar.`);
const language = { grammar, pair: runToEnd(project.findPartners(resolve(grammarPath))).at(0)?.pair };

function parse(text: string) {
  const parsed = runToEnd(parseSample(language, text));
  if (isFailure(parsed)) throw new Error(parsed.message);
  return parsed;
}

let state = Number(seed);
const random = (below: number) => ((state = (state * 48271) % 0x7fffffff) >> 4) % below;
const pick = <Item>(list: readonly Item[]) => list[random(list.length)];

const samples = readdirSync(folder).flatMap((name) => {
  const text = readFileSync(join(folder, name), 'utf8');
  const { accepted, tokens } = parse(text);
  const spans = Array.from(tokens.origins, (start, at) => ({ start, end: tokens.ends[at] }));
  return accepted && spans.length > 0 ? { text, spans } : [];
});

const times: number[] = [];
let [repaired, alone] = [0, 0];
while (times.length < Number(count)) {
  const [sample, other] = [pick(samples), pick(samples)];
  const [span, donor] = [pick(sample.spans), pick(other.spans)];
  const word = ` ${other.text.slice(donor.start, donor.end)} `;
  const slip = pick([
    replacement(span, ' '),
    replacement({ start: span.start, end: span.start }, word),
    replacement(span, word),
  ]);
  const broken = applyEdits(sample.text, [slip]);
  const before = process.cpuUsage();
  const { errors } = parse(broken);
  if (errors.length === 0) continue;
  const { user, system } = process.cpuUsage(before);
  times.push((user + system) / 1000);
  const edits = errors[0].repair?.edits.map((edit) => replacement(edit, edit.text)) ?? [];
  if (errors.length === 1) alone++;
  if (parse(applyEdits(broken, edits)).accepted) repaired++;
  else if (process.env.LEGWORK_VERBOSE) {
    const around = broken.slice(Math.max(0, span.start - 60), span.start + 60);
    console.log(JSON.stringify(around), JSON.stringify(slip.text), errors[0].repair?.sentence);
  }
}

times.sort((a, b) => a - b);
const share = (part: number) => `${((100 * part) / times.length).toFixed(1)}%`;
const time = (quantile: number) => `${times[Math.floor(quantile * (times.length - 1))].toFixed(1)} ms`;
console.log(
  `${samples.length} samples, ${times.length} broken: ${share(repaired)} repaired, ${share(alone)} with one error. ` +
    `Median ${time(0.5)}, 95th percentile ${time(0.95)}, longest ${time(1)}.`,
);
