import { eachStatement, GRAMMARS, pair, twoVersions } from './inputs/statements';
import { tenfold, tenfoldProject } from './tenfold';

const DIFFERENT = 1;

const onPair = (line: string) => tenfoldProject(pair, line.split(' '));

function samples(scale: number): Record<string, string> {
  const cases = eachStatement(scale, (n) => `=== case ${n}\nword1 A;\n---\n(s1 "word1" "A" ";")`);
  const accepted = eachStatement(scale, (n) => `a.samples/accept/${n}.txt`).split('\n');
  return {
    ...pair(1),
    'a.samples/trees/cases.txt': cases,
    ...Object.fromEntries(accepted.map((name) => [name, 'word2 (A B);'])),
  };
}

function builds(scale: number): Record<string, string> {
  const grammars = eachStatement(scale, (n) => `g${n}.y`).split('\n');
  const Makefile = eachStatement(scale, (n) => `g${n}.c: g${n}.y\n\tbison -d $<`);
  return { Makefile, ...Object.fromEntries(grammars.map((name) => [name, ''])) };
}

/** The rows `tenfold-NAME`. */
export const TENFOLD = {
  builds: tenfoldProject(builds, ['builds', './']),
  c: onPair('generate ./a.legs --target c -o ./lexer.c'),
  diff: tenfoldProject(twoVersions, ['diff', './a.y', './b.y', '--no-lexer'], DIFFERENT),
  diffLexers: tenfoldProject(twoVersions, ['diff', './a.legs', './b.legs'], DIFFERENT),
  extension: onPair('extension ./a.y -o ./extension --file-types a'),
  happy: tenfold('a.y', GRAMMARS.happy, 'check', '--dialect', 'happy'),
  lrama: tenfold('a.y', GRAMMARS.lrama, 'check', '--dialect', 'lrama'),
  python: onPair('generate ./a.y --target python -o ./parser.py'),
  racc: tenfold('a.y', GRAMMARS.racc, 'check', '--dialect', 'racc'),
  scaffold: tenfold('a.y', GRAMMARS.bison, 'scaffold'),
  sentences: onPair('sentences ./a.y'),
  swift: onPair('generate ./a.legs --target swift -o ./Lexer.swift'),
  test: tenfoldProject(samples, ['test', './a.y']),
  typescript: onPair('generate ./a.y --target typescript -o ./parser.ts'),
};
