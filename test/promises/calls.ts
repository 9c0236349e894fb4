import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { protocolResults } from './protocol';
import { inProject, setOf, withoutWording } from './results';

const SAMPLE = 'let é = 4. /* 😀 */\n@';

/** Each gets a build and a copy of the project, and gives what a program could rely on. */
const CALLS = {
  // test/docs holds these synopses to the commands' own help, so no command need start here.
  'flags of each command': ({ shipped }) => {
    const synopses = shipped('docs/cli.md').matchAll(/^```\nlegwork (\w+)([^`]*)```/gm);
    return Object.fromEntries(
      Array.from(synopses, ([, name, rest]) => [name, setOf(rest.match(/(?<![\w-])--?[a-z][\w-]*/gi) ?? [])]),
    );
  },

  'names in legwork.json': ({ shipped }) => {
    const { properties } = JSON.parse(shipped('dist/legwork.schema.json'));
    const namesIn = (fields) => setOf(Object.keys(fields));
    return {
      keys: namesIn(properties),
      codes: namesIn(properties.severities.properties),
      limits: namesIn(properties.limits.properties),
    };
  },

  'names in the extension': ({ shipped }) => {
    const { commands, configuration, languages, problemMatchers } = JSON.parse(
      shipped('package.json'),
    ).contributes;
    return {
      commands: setOf(commands.map(({ command }) => command)),
      settings: setOf([configuration].flat().flatMap(({ properties }) => Object.keys(properties))),
      endings: setOf(languages.flatMap(({ id, extensions = [] }) => extensions.map((end) => id + end))),
      problemMatchers: setOf(problemMatchers.map(({ name }) => name)),
    };
  },

  'check, with stored comments and a legwork.json': ({ json }) =>
    json('check stored calc.y rich.legs silenced.y else.y typo.y flex/words.y --explain'),
  'check --baseline': ({ json }) => json('check else.y --baseline else.y --lr-type ielr --strict'),

  'check --format sarif': ({ run }) => {
    const { status, stdout } = run('check else.y missing.y --format sarif');
    // Dropped on purpose: it named a file of the machine that ran the check.
    const log = JSON.parse(stdout, (key, value) => (key === 'helpUri' ? undefined : value));
    return withoutWording({ status, log });
  },

  'check as text': ({ run }) => {
    const { status, stdout } = run('check else.y --strict');
    return { status, lines: stdout.match(/^\S+:\d+:\d+: \w+:|\[[\w-]+\]$/gm) };
  },

  "tokens of Legwork's additions to Legs": ({ json }) =>
    json('tokens rich.legs - --columns utf-8', `0x1_F 1.5 "\\x41" /*a*/ {%b%} SeLeCt αβ #ab #hi ~~~ <= --c`),
  'tokens of an annotated Flex lexer': ({ json }) => json('tokens flex/scan.l -', 'if "a" (b) c'),

  'parse --trace': ({ json }) => json('parse calc.y - --trace', '1+2*x'),
  'parse --all': ({ json }) =>
    json('parse else.y - --no-lexer --all --max-trees 1', 'if a then if b then x else y'),
  'parse with priced repairs': ({ json }) => json('parse calc.y - --cost-model menhir', '(1 +'),

  "parse with the grammar's own message": ({ run }) => {
    const { status, stdout } = run('parse calc.y - --format json', 'let 5 = 6');
    const [{ message, range, expected, kind, state }] = JSON.parse(stdout).errors;
    return { status, message, range, expected, kind, state };
  },

  'test --strict': ({ json }) => json('test calc.y --strict'),
  'costs of a grammar': ({ json }) => json('costs calc.y --cost-model menhir --constructions'),
  'costs of a lexer': ({ json }) => json('costs stored/digits.l'),
  format: ({ run, read }) => ({ status: run('format untidy.y').status, text: read('untidy.y') }),

  'textmate over an extension that it wrote': ({ run, read }) => {
    const { status } = run('textmate flex/scan.l --extension highlighting');
    const { name, contributes } = JSON.parse(read('highlighting/package.json'));
    const grammar = read(join('highlighting', contributes.grammars[0].path));
    const { scopeName } = JSON.parse(grammar);
    return {
      status,
      name,
      contributes,
      scopeName,
      annotated: setOf(grammar.match(/string\.quoted\.[\w.]+/g)),
    };
  },

  'a generated TypeScript lexer': ({ generate, folder }) => {
    const written = generate('typescript', 'lexer.ts');
    const { lex, Lexer, Lines, KINDS, MODES, SKIPPED } = createRequire(__filename)(join(folder, 'lexer.ts'));
    const steps = [];
    for (const lexer = new Lexer(Buffer.from(SAMPLE)); lexer.next();) {
      steps.push([lexer.kind, lexer.kindIndex, lexer.mode, lexer.modeIndex, lexer.start, lexer.end].join());
    }
    const tokens = [...lex(SAMPLE, { omit: ['spaces'] })];
    return { written, KINDS, MODES, SKIPPED, tokens, steps, last: new Lines(SAMPLE).position(SAMPLE.length) };
  },

  'a generated Python lexer': ({ generate }) => generate('python', 'lexer.py'),

  'the protocol': async ({ program, folder }) => withoutWording(await protocolResults(program, folder)),
};

export const CALL_NAMES = Object.keys(CALLS);

/** `program` is the `dist/legwork.js` of some build. */
export function resultOf(name, program) {
  return inProject((folder) => {
    const read = (path) => readFileSync(join(folder, path), 'utf8');
    const run = (line, input = '') => {
      const options = { cwd: folder, input, encoding: 'utf8' };
      const { status, stdout } = spawnSync(process.execPath, [program, ...line.split(' ')], options);
      return { status, stdout };
    };
    return CALLS[name]({
      program,
      folder,
      read,
      run,
      shipped: (path) => readFileSync(join(dirname(program), '..', path), 'utf8'),
      json(line, input) {
        const { status, stdout } = run(`${line} --format json`, input);
        return withoutWording({ status, output: JSON.parse(stdout) });
      },
      // With any other text, `generate --check` would fail on a lexer that the release wrote.
      generate(target, path) {
        const { status } = run(`generate calc.legs --target ${target} -o ${path}`);
        return { status, sha256: createHash('sha256').update(read(path)).digest('hex') };
      },
    });
  });
}
