import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { checkFile } from '../../server/src/features/check/check';
import { offerFixes } from '../../server/src/features/fixes/fixes';
import { menuText } from '../../server/src/features/fixes/quick-fix';
import { rename } from '../../server/src/features/navigation/rename';
import { isFailure } from '../../server/src/text/failure';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { run } from '../navigation/generated';
import { editing } from '../navigation/support';
import { DRIVER, grammarOf, lexerOf, randomProgram } from '../support/random-programs';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

/** Each breaks the program as the name of a token, of a start condition or of both. */
const TAKEN = 'BEGIN ECHO REJECT YYACCEPT FILE input size yylval EOF free total INITIAL'.split(' ');

/** Every different edit that is offered anywhere in the two files: its line in the menu, and the files after it. */
function offeredEdits(files) {
  const offered = new Map();
  const offer = (line, after) =>
    offered.has(JSON.stringify(after)) || offered.set(JSON.stringify(after), { line, after });
  for (const [name, text] of Object.entries(files)) {
    const { project, source } = editing({ [name]: text, ...files });
    const { diagnostics, analysis } = runToEnd(checkFile(project, source.path));
    const spans = [...diagnostics.map(({ span }) => span), ...source.index.occurrences];
    for (const { symbols, action, otherEnds } of analysis.lowered.writtenRules?.().productions.values() ??
      []) {
      for (const [at, { start }] of symbols.entries())
        for (const { end } of symbols.slice(at + 1)) spans.push({ start, end });
      if (action && symbols.length > 0) spans.push({ start: symbols[0].start, end: action.end });
      spans.push(...otherEnds.slice(0, 1).map((end) => ({ start: end, end })));
    }
    for (const { start, end } of spans)
      for (const fix of runToEnd(
        offerFixes(project, source.path, { start, end }, true, { analysis, diagnostics }),
      )) {
        const target = fix.partner ? Object.keys(files).find((other) => other !== name) : name;
        if (!fix.failure) offer(menuText(fix), { ...files, [target]: applyEdits(files[target], fix.edits) });
      }
  }
  return [...offered.values()];
}

/** Renames everything that can be renamed, each to the first name that is accepted. The taken names are tried first. */
function renamedAll(files, shift) {
  let count = 0;
  for (const name of Object.keys(files)) {
    const renamable = () => {
      const editor = editing({ [name]: files[name], ...files });
      const isFree = ({ isBuiltIn, fixedBecause, kind }) => !isBuiltIn && !fixedBecause && kind !== 'type';
      return { editor, entities: editor.source.index.entities.filter(isFree) };
    };
    for (const at of renamable().entities.keys()) {
      const { editor, entities } = renamable();
      const { start } = entities[at].occurrences[0];
      const first = (shift + count++) % TAKEN.length;
      const accepted = [...TAKEN.slice(first), ...TAKEN.slice(0, first), `Fresh${count}`].find(
        (fresh) => !isFailure(rename(editor.project, editor.source, start, fresh)),
      );
      if (accepted) files = editor.renamed(accepted, start);
    }
  }
  return files;
}

/** Whether a line of the menu warns that this input may give another result. */
function announces(line, input, { hidden }) {
  const word = /^Add the rule "(\w+)"/.exec(line)?.[1];
  if (word) return input.includes(word);
  if (line.startsWith('Move this rule')) return hidden.some((keyword) => input.includes(keyword));
  if (line.endsWith('may parse differently')) return true;
  // A fix for a conflict says how operators group, so it takes two of them to see a change.
  const isAboutParse = /\(conflicts \d+ → \d+\): (?!the parser stays)/.test(line);
  return isAboutParse && (input.match(/[-+*]/g) ?? []).length > 1;
}

describe('every offered edit, judged by the built program', () => {
  needsPrograms('bison', 'flex', 'gcc');
  const folder = scratchFolder();
  const inFolder = (name) => join(folder.path, name);

  // Most edits leave one of the two files as it is, so its object file is kept.
  const objects = new Map();
  function objectOf(key, writeSource) {
    if (!objects.has(key)) {
      const name = `${objects.size}.o`;
      run(folder.path, 'gcc', ['-c', '-w', '-pipe', '-o', name, writeSource()]);
      objects.set(key, { name, header: readFileSync(inFolder('p.tab.h'), 'utf8') });
    }
    return objects.get(key);
  }

  function outputOf(files, lines) {
    const written = (name, text) => (writeFileSync(inFolder(name), text), name);
    const parser = objectOf(files['p.y'], () => {
      run(folder.path, 'bison', ['-l', '-d', written('p.y', files['p.y'])]);
      return 'p.tab.c';
    });
    const scanner = objectOf(files['p.l'] + parser.header, () => {
      written('p.tab.h', parser.header);
      run(folder.path, 'flex', [written('p.l', files['p.l'])]);
      return 'lex.yy.c';
    });
    const driver = objectOf(DRIVER, () => written('main.c', DRIVER));
    run(folder.path, 'gcc', ['-o', 'p', parser.name, scanner.name, driver.name]);
    return run(folder.path, './p', [], lines.map((line) => `${line}\n`).join('')).split('\n');
  }

  it('changes only what its title announces', function () {
    this.timeout(this.timeout() * Number(process.env.LEGWORK_RUNS ?? 1));
    const seen = new Set();
    const property = fc.property(
      fc.noShrink(fc.noBias(randomProgram)),
      fc.nat(),
      ({ plan, files, lines }, shift) => {
        const before = outputOf(files, lines);
        // A line that is rejected, or that may change anyway, shows no wrong value.
        if (lines.some((input, at) => /^\?[^-+*]*$/.test(input) && /^\d/.test(before[at])))
          seen.add('a value');
        const renamed = { line: 'Rename', after: renamedAll(files, shift) };
        assert.notDeepEqual(renamed.after, files);
        for (const { line, after } of [...offeredEdits(files), renamed]) {
          seen.add(line.split(' ')[0]);
          const context = `${line}\n${after['p.y']}\n${after['p.l']}`;
          const output = outputOf(after, lines);
          for (const [at, input] of lines.entries())
            if (!announces(line, input, plan)) assert.equal(output[at], before[at], `${input}\n${context}`);
          // These say what the result is, too.
          const usual = { ...files, 'p.y': grammarOf({ ...plan, levels: 'declared' }) };
          if (/usual precedence|level of PRODUCT.*level of TERM|level of TERM.*level of PRODUCT/.test(line))
            assert.deepEqual(output, outputOf(usual, lines), context);
          const keyword = /^Add the rule "(\w+)"/.exec(line)?.[1];
          const complete = {
            ...files,
            'p.l': lexerOf({
              ...plan,
              missing: undefined,
              hidden: plan.hidden.filter((word) => word !== keyword),
            }),
          };
          if (keyword) assert.deepEqual(output, outputOf(complete, lines), context);
        }
      },
    );
    assertWithCoverage(property, 1, () => {
      for (const verb of ['a value', 'Extract', 'Inline', 'Move', 'Add']) assert.ok(seen.has(verb), verb);
    });
  });
});
