import { transformSync } from 'esbuild';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { generateParser } from '../server/src/analysis/generated-parser';
import { pairUp } from '../server/src/analysis/pair/pair';
import { createVersion } from '../server/src/analysis/version';
import { isFailure } from '../server/src/text/failure';
import { sourceFile } from '../server/src/text/source-file';
import { runToEnd } from '../server/src/text/task';
import type { Benchmark, Contender } from './benchmark';
import { JSON_LEGS, jsonDocument, MEGABYTE_OF_RECORDS } from './inputs/json';
import { timedScan } from './lexing';

const GRAMMAR = join(__dirname, '../test-fixtures/examples/json/json.y');

/** Parses a text, builds its tree, and gives the number of syntax errors. */
export type CountErrors = (text: string) => number;

/** Generates the parser of JSON, as a module of its own that has not yet run. */
function generatedJsonParser(scratch: string): CountErrors {
  const analyze = (path: string, text: string) => runToEnd(createVersion(sourceFile(path, text)).analysis());
  const [grammar, lexer] = [
    analyze('json.y', readFileSync(GRAMMAR, 'utf8')),
    analyze('json.legs', JSON_LEGS),
  ];
  if (grammar.kind !== 'grammar' || lexer.kind !== 'lexer') throw new Error('JSON cannot be read.');
  const generated = runToEnd(
    generateParser({ grammar, pair: runToEnd(pairUp(grammar, lexer)) }, 'typescript'),
  );
  if (isFailure(generated)) throw new Error(generated.message);
  const path = join(mkdtempSync(join(scratch, 'generated-')), 'parser.js');
  writeFileSync(path, transformSync(generated.text, { loader: 'ts', format: 'cjs', target: 'node20' }).code);
  const { parse } = createRequire(__filename)(path);
  return (text) => parse(text, { maxErrors: Infinity }).errors.length;
}

function timedParse(label: string, countErrors: CountErrors, text: string, errors = 0): Contender {
  // As if read from a file, and not a rope of pieces.
  const flat = Buffer.from(text).toString();
  return timedScan(label, errors, () => countErrors(flat));
}

/** The generated parser against another, on 1 MB of JSON. */
export function againstParser(
  label: string,
  targetRatio: number,
  peer: () => CountErrors | Promise<CountErrors>,
): Benchmark {
  return {
    targetRatio,
    runs: 21,
    async prepare({ scratch }) {
      const text = jsonDocument(MEGABYTE_OF_RECORDS);
      return {
        legwork: timedParse('parse()', generatedJsonParser(scratch), text),
        peer: timedParse(label, await peer(), text),
      };
    },
  };
}

/** The generated parser on 10 MB of JSON at once, against ten parses of 1 MB. Each `errorEvery`th record lacks a colon. */
export function tenfoldParse(errorEvery = Infinity): Benchmark {
  return {
    targetRatio: 1.5,
    runs: 7,
    prepare({ scratch }) {
      const countErrors = generatedJsonParser(scratch);
      const [usual, large] = [MEGABYTE_OF_RECORDS, 10 * MEGABYTE_OF_RECORDS].map((records) => {
        let count = 0;
        const text = jsonDocument(records).replaceAll('"name":', (key) =>
          ++count % errorEvery ? key : '"name"',
        );
        return timedParse('10 × 1 MB', countErrors, text, Math.floor(records / errorEvery));
      });
      const tenTimes = async () => {
        let total = 0;
        for (let turn = 0; turn < 10; turn++) total += await usual.run();
        return total;
      };
      return { legwork: large, peer: { ...usual, run: tenTimes } };
    },
  };
}
