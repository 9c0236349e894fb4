import { transformSync } from 'esbuild';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { generateLexer } from '../../server/src/features/generate/generate';
import { tokenReports } from '../../server/src/analysis/tokens';
import { isFailure } from '../../server/src/text/failure';

export function generated(analysis, target) {
  const text = generateLexer(analysis, target);
  assert.ok(!isFailure(text), text.message);
  return text;
}

/** The exports of the generated TypeScript. */
export function loadTypeScript(analysis) {
  const module = { exports: {} };
  new Function(
    'module',
    transformSync(generated(analysis, 'typescript'), { loader: 'ts', format: 'cjs' }).code,
  )(module);
  return module.exports;
}

const PYTHON_RUNNER = `
import json, sys
results = []
for source, expression, texts in json.load(sys.stdin.buffer):
    lexer = {"__name__": "__main__"}
    exec(compile(source.encode(), "lexer.py", "exec"), lexer)
    results.append([eval(expression, {**lexer, "text": text}) for text in texts])
print(json.dumps(results))`;

/** In one process: for each job, the value of its Python `expression` for each `text` of its `texts`. */
export function runPython(jobs) {
  const input = JSON.stringify(
    jobs.map(({ analysis, texts, expression = 'list(lex(text))' }) => [
      generated(analysis, 'python'),
      expression,
      texts,
    ]),
  );
  return JSON.parse(
    execFileSync('python3', ['-W', 'error', '-c', PYTHON_RUNNER], { input, maxBuffer: 1 << 28 }).toString(),
  );
}

export const rows = (tokens) => Array.from(tokens, ({ kind, start, end, mode }) => [kind, start, end, mode]);

/** Legwork's own tokens, with offsets in the units that `lengthOf` counts. */
export function ownTokens(analysis, input, lengthOf = (text) => text.length) {
  let end = 0;
  return Array.from(tokenReports(analysis, input), ({ kind, text, mode }) => [
    kind,
    end,
    (end += lengthOf(text)),
    mode,
  ]);
}
