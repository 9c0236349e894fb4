import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { deflateSync } from 'node:zlib';
import { workIn } from '../../playground/link';
import { parseSample } from '../../server/src/analysis/parse/parse-sample';
import { readBaselineFile } from '../../server/src/cli/baseline-file';
import { WrongCall } from '../../server/src/cli/exit-status';
import { planBuilds } from '../../server/src/features/builds/plan';
import { checkFile, inSource, readBaseline } from '../../server/src/features/check/check';
import { expectationEdits, testTreeCase } from '../../server/src/features/samples/test-trees';
import { readTreeCases } from '../../server/src/features/samples/tree-cases';
import { applyEdits } from '../../server/src/text/edit';
import { isFailure } from '../../server/src/text/failure';
import { sourceFile } from '../../server/src/text/source-file';
import { runToEnd } from '../../server/src/text/task';
import { fixture } from '../support/fixtures';
import { languageOf } from '../support/samples-run';
import { assertInside, assertSound, everyFeature, projectOf } from './every-feature';
import { LIMITS, placeIn } from './mutants';
import * as INPUTS from './reader-inputs';

/** A reader's valid input, and a function that throws unless the reader copes with another text in its place. */
type Trial = readonly [input: string, survives: (text: string) => unknown];

const pathOf = (name) => resolve('/project', name);
const SUM = languageOf(INPUTS.SUM_GRAMMAR);

function run(features, name, text, others = {}) {
  const every = everyFeature({
    name,
    text,
    others,
    places: [placeIn(text, text.length >> 1)],
    sample: INPUTS.C_SAMPLE,
    limits: LIMITS,
  });
  for (const feature of features ?? Object.keys(every)) every[feature]();
}

function evaluate(files) {
  const all = { 'a.y': INPUTS.C_GRAMMAR, 'a.l': INPUTS.C_LEXER, 'scan.h': INPUTS.C_HEADER, ...files };
  run(['check', 'tokens'], 'a.l', all['a.l'], all);
  run(['check', 'parse'], 'a.y', all['a.y'], all);
}

function checkUnder(settings, name) {
  const text = name === 'a.l' ? INPUTS.TEMPLATES[2][1] : INPUTS.SUM_GRAMMAR;
  const project = projectOf({ 'legwork.json': settings, [name]: text });
  project.isExcluded(pathOf(name));
  assertSound(runToEnd(checkFile(project, pathOf(name))).diagnostics, text);
}

/** What is proposed must be a project file without a fault. */
function propose(name, text) {
  const files = { [name]: text, 'rules.mk': `include ${name}\nNAME = a\n`, 'a.y': '', 'a.l': '' };
  const plan = runToEnd(planBuilds(projectOf(files).files, pathOf(''), Object.keys(files).map(pathOf)));
  assert.deepEqual(projectOf({ 'legwork.json': plan.text }).projectFile(pathOf('a.y')).faults, []);
}

/** An update must keep every input, and leave nothing to update. */
function updateCases(text) {
  const test = (written) => {
    const read = readTreeCases(written);
    for (const { header, input, tail } of read.cases)
      for (const span of [header, input, tail]) assertInside(span, written);
    const verdicts = read.cases.map((each) => runToEnd(testTreeCase(SUM, written, each)));
    const inputs = read.cases.map(({ input }) => written.slice(input.start, input.end));
    return { inputs, updated: applyEdits(written, expectationEdits(written, read, verdicts)) };
  };
  const first = test(text);
  assert.deepEqual(test(first.updated), first);
}

function parsePrinted(output, sample = INPUTS.PRINTED_SAMPLE) {
  const parse = runToEnd(parseSample({ ...SUM, printed: new Map([[sample, output]]) }, sample));
  if (isFailure(parse)) return;
  for (const { span } of parse.errors) assertInside(span, sample);
  parse.tree.start.forEach((start, node) => assertInside({ start, end: parse.tree.end[node] }, sample));
}

function checkPreprocessed(text, printed) {
  const settings = '{ "commands": { "a.y": { "preprocess": "m4" } } }';
  const project = projectOf({ 'legwork.json': settings, 'a.y': text, 'rules.m4': INPUTS.INCLUDED_RULES });
  const path = pathOf('a.y');
  project.setPreprocessRun(path, { command: project.commandOf(path, 'preprocess'), input: text, printed });
  assertSound(inSource(runToEnd(checkFile(project, path))).diagnostics, text);
}

function checkSum(optionsOf) {
  const project = projectOf({ 'a.y': INPUTS.SUM_GRAMMAR }, LIMITS);
  assertSound(
    runToEnd(checkFile(project, pathOf('a.y'), optionsOf(project))).diagnostics,
    INPUTS.SUM_GRAMMAR,
  );
}

function baselineText() {
  const files = {};
  checkSum(() => ({ onRecord: (_, recorded) => (files['a.y'] = recorded) }));
  return JSON.stringify({ legworkBaseline: 1, files }, undefined, 2);
}

function checkAgainstRecord(text) {
  try {
    checkSum(() => ({ recorded: readBaselineFile(pathOf('baseline.json'), text) }));
  } catch (error) {
    if (!(error instanceof WrongCall)) throw error;
  }
}

function checkAgainstVersion(text) {
  checkSum((project) => {
    const old = runToEnd(readBaseline(project, project.version(pathOf('a.y')), sourceFile('old', text)));
    return isFailure(old) ? {} : { baseline: old };
  });
}

const WORK = JSON.stringify({
  version: 1,
  grammar: { name: 'a.y', text: 'a' },
  lexer: { name: 'a.legs', text: 'b' },
  example: { text: 'c', ignoresLexer: true },
});
const packed = (json) => deflateSync(json).toString('base64url');

async function openLink(base64) {
  const work = await workIn(`#work=${base64}`).catch(({ message }) =>
    assert.match(message, /^The link was not opened, because (?:it |its |a newer)/),
  );
  if (work)
    for (const { name, text } of [work.grammar, work.lexer])
      assert.deepEqual([typeof name, typeof text], ['string', 'string']);
}

const dialectTrials = (dialect): Trial[] =>
  ['calculator.y', 'conflicts.y'].map((name) => [
    fixture(`cases/${dialect}/${name}`),
    (text) =>
      run(undefined, 'a.y', text, { 'legwork.json': JSON.stringify({ dialects: { 'a.y': dialect } }) }),
  ]);

/** Each reader, with the number of mutants that a usual run gives it. */
export const READERS: Record<string, readonly [runs: number, trials: readonly Trial[]]> = {
  "a lexer's code": [
    30,
    [
      [INPUTS.C_LEXER, (text) => evaluate({ 'a.l': text })],
      [INPUTS.CPP_LEXER, (text) => evaluate({ 'a.l': text })],
      [INPUTS.C_HEADER, (text) => evaluate({ 'scan.h': text })],
      [INPUTS.C_GRAMMAR, (text) => evaluate({ 'a.y': text })],
    ],
  ],
  "a lexer's code, for highlighting": [
    4,
    [INPUTS.C_LEXER, INPUTS.CPP_LEXER].map((input) => [
      input,
      (text) => run(['check', 'textmate'], 'a.l', text, { 'scan.h': INPUTS.C_HEADER }),
    ]),
  ],
  "a build's command line": [
    100,
    INPUTS.BUILD_LINES.map(([name, input]) => [
      input,
      (line) => checkUnder(JSON.stringify({ builds: { [name]: line } }), name),
    ]),
  ],
  'a project file': [100, [[INPUTS.PROJECT_FILE, (text) => checkUnder(text, 'a.y')]]],
  'a build file': [200, INPUTS.BUILD_FILES.map(([name, input]) => [input, (text) => propose(name, text)])],
  'a file of tree cases': [100, [[INPUTS.TREE_CASES, updateCases]]],
  'a baseline': [
    100,
    [
      [baselineText(), checkAgainstRecord],
      [INPUTS.SUM_GRAMMAR, checkAgainstVersion],
    ],
  ],
  'a Lrama grammar': [20, dialectTrials('lrama')],
  'a Racc grammar': [20, dialectTrials('racc')],
  'a Happy grammar': [20, dialectTrials('happy')],
  'a template': [
    40,
    INPUTS.TEMPLATES.map(([name, input]) => [
      input,
      (text) => run(undefined, name, text, { 'legwork.json': '{ "defines": ["WIDE=2"] }' }),
    ]),
  ],
  "a preprocess command's output": [
    100,
    [
      [INPUTS.PREPROCESSED, (printed) => checkPreprocessed(INPUTS.TEMPLATES[1][1], printed)],
      [INPUTS.TEMPLATES[1][1], (text) => checkPreprocessed(text, INPUTS.PREPROCESSED)],
    ],
  ],
  "a lexer command's output": [
    200,
    [
      [INPUTS.PRINTED_TOKENS, parsePrinted],
      [INPUTS.PRINTED_SAMPLE, (sample) => parsePrinted(INPUTS.PRINTED_TOKENS, sample)],
    ],
  ],
  "a playground's link": [
    60,
    [
      [WORK, (json) => openLink(packed(json))],
      [packed(WORK), openLink],
    ],
  ],
};
