import { transformSync } from 'esbuild';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { generateParser } from '../../server/src/analysis/generated-parser';
import { parseJson } from '../../server/src/features/samples/parse-report';
import { sourceFile } from '../../server/src/text/source-file';
import { runToEnd } from '../../server/src/text/task';
import { parsed } from '../support/samples-run';

export function parserText(language, target) {
  const { text, message } = runToEnd(generateParser(language, target));
  assert.equal(message, undefined);
  return text;
}

/** The exports of the generated TypeScript. */
export function loadParser(language) {
  const module = { exports: {} };
  const { code } = transformSync(parserText(language, 'typescript'), { loader: 'ts', format: 'cjs' });
  new Function('module', code)(module);
  return module.exports;
}

const PYTHON_RUNNER = `
import json, sys
results = []
for source, expression, texts in json.load(sys.stdin.buffer):
    parser = {"__name__": "__main__"}
    exec(compile(source.encode(), "parser.py", "exec"), parser)
    results.append([eval(expression, {**parser, "text": text}) for text in texts])
print(json.dumps(results))`;

const AS_JSON =
  '(lambda result: {"tree": result.tree.to_json(), "errors": [error.to_json() for error in result.errors]})(parse(text))';

/** In one process: for each job, the value of its Python `expression` for each `text` of its `texts`. */
export function runPythonParsers(jobs) {
  const input = JSON.stringify(
    jobs.map(({ language, texts, expression = AS_JSON }) => [
      parserText(language, 'python'),
      expression,
      texts,
    ]),
  );
  return JSON.parse(
    execFileSync('python3', ['-W', 'error', '-c', PYTHON_RUNNER], { input, maxBuffer: 1 << 29 }).toString(),
  );
}

/**
 * The tree and the errors of `legwork parse --format json`, with offsets and each repair's sentence. Only
 * Legwork names causes, and has a second search for the advice that the first did not find.
 */
export function ownResult(language, text) {
  const parse = parsed(language, text);
  const { tree, errors } = JSON.parse(
    [...parseJson(parse, sourceFile('sample', text), undefined, language)].join(''),
  );
  const asGenerated = ({ kind, message, range, expected, state, repair }, at) => {
    const { span, cause, repair: { isSearched, sentence } = {} } = parse.errors[at];
    if (cause) message = message.replace(cause.message, '').trim();
    const error = { kind, message, range, expected, state, ...span };
    if (!isSearched) return { ...error, message: message.replace(` ${sentence}`, '') };
    const { edits, cost, deleted, tokens } = repair;
    return { ...error, repair: { sentence, edits, cost, range: repair.range, deleted, tokens } };
  };
  return { tree, errors: errors.map(asGenerated) };
}
