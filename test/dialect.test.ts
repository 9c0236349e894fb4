import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { parseSample } from '../server/src/analysis/parse/parse-sample';
import { EMPTY_INDEX } from '../server/src/dialects/editing';
import { checkFile } from '../server/src/features/check/check';
import { fileReport } from '../server/src/features/check/check-report';
import { ruleSnippets } from '../server/src/features/completion/snippets';
import { offerFixes } from '../server/src/features/fixes/fixes';
import { format } from '../server/src/features/format/format';
import { hoverInProject } from '../server/src/features/hover/hover';
import { plainText } from '../server/src/text/rich-text';
import { runToEnd } from '../server/src/text/task';
import { NO_DISK } from '../server/src/workspace/files';
import { Project } from '../server/src/workspace/project';
import { NO_SETTINGS } from '../server/src/workspace/settings/settings';

/** Lines such as `sum = sum PLUS sum`. It has only the parts that a dialect must have. */
const toy = {
  name: 'toy',
  kind: 'grammar',
  language: { ids: ['toy'], extensions: ['.toy'], kind: 'grammar', recognizes: () => false },
  sketch: ({ text }) => ({
    names: new Set(text.match(/[A-Z]+/g)),
    literals: new Set(),
    prefix: '',
    headers: new Set(),
    definesLexer: false,
  }),
  *parse({ text }) {
    yield;
    const rules = [...text.matchAll(/^(\w+) =(.*)/gm)].map(({ 0: line, 1: name, 2: rest, index }) => ({
      name,
      parts: rest.match(/\w+/g) ?? [],
      span: { start: index, end: index + line.length },
    }));
    return {
      *lower() {
        yield;
        const tokens = ['$end', ...new Set(text.match(/[A-Z]+/g))];
        const names = [...tokens, '$accept', ...new Set(rules.map(({ name }) => name))];
        const all = [{ ...rules[0], name: '$accept', parts: [rules[0].name, '$end'] }, ...rules];
        const grammar = {
          symbols: names.map((name) => ({ name, role: { $end: 'end', $accept: 'accept' }[name] })),
          terminalCount: tokens.length,
          productions: all.map(({ name, parts, span }) => ({
            lhs: names.indexOf(name),
            rhs: parts.map((part) => names.indexOf(part)),
            span,
          })),
          policy: { resolution: 'yacc', lrType: 'lalr' },
        };
        const judgeConflicts = () => ({ severityOf: () => 'warning', diagnostics: [] });
        return {
          kind: 'grammar',
          grammar,
          isSound: true,
          diagnostics: [],
          mentions: [],
          fatalFaults: [],
          tokenPrefix: '',
          judgeConflicts,
        };
      },
      *index() {
        yield;
        return EMPTY_INDEX;
      },
    };
  },
};

describe('a dialect that nothing else knows', () => {
  const [path, lexer] = [resolve('/project/sum.y'), resolve('/project/sum.l')];
  const text = 'sum = sum PLUS sum\nsum = NUM\nsum = NAME\n';
  const project = new Project(NO_DISK, [{ ...NO_SETTINGS, dialects: new Map([[path, toy]]) }]);
  project.files.open(path, text);
  project.files.open(lexer, '%%\n[0-9]+ return NUM;\n"+" return PLUS;\n');

  it('is paired, checked, explained and run', () => {
    const checked = runToEnd(checkFile(project, path));
    const { dialect, diagnostics, conflicts } = fileReport(checked, { explain: true });
    assert.deepEqual(
      [dialect, diagnostics.map(({ code }) => code).sort()],
      ['toy', ['shift-reduce-conflict', 'token-never-produced']],
    );
    assert.equal(conflicts[0].verdict, 'ambiguous');
    assert.match(plainText(runToEnd(hoverInProject(project, path, 8)).content), /Shift\/reduce/);
    assert.ok(
      runToEnd(parseSample({ grammar: checked.analysis, pair: checked.partners[0].pair }, '1+2')).accepted,
    );
  });

  it("gets none of Bison's fixes, layout or snippets", () => {
    assert.deepEqual(runToEnd(offerFixes(project, path, { start: 0, end: text.length }, true)), []);
    assert.equal(runToEnd(format(project.version(path))).message, 'Legwork has no formatter for toy files.');
    assert.deepEqual(ruleSnippets(toy), []);
  });
});
