import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { isRunnable } from '../../server/src/analysis/analysis';
import { reportGrammarCosts } from '../../server/src/analysis/costs/grammar-report';
import { reportLexerCosts } from '../../server/src/analysis/costs/lexer-report';
import { parseSample } from '../../server/src/analysis/parse/parse-sample';
import { generateTextMate } from '../../server/src/analysis/textmate/generation';
import { tokenReports } from '../../server/src/analysis/tokens';
import { checkFile } from '../../server/src/features/check/check';
import { fileReport } from '../../server/src/features/check/check-report';
import { diagnosticExplainer } from '../../server/src/features/check/explained-diagnostics';
import { listCostLenses } from '../../server/src/features/costs/lenses';
import { findFixes } from '../../server/src/features/fixes/fixes';
import { findRefactorings } from '../../server/src/features/fixes/refactorings';
import { format } from '../../server/src/features/format/format';
import { generateParser } from '../../server/src/analysis/generated-parser';
import { generateLexer, TARGETS } from '../../server/src/features/generate/generate';
import { hoverInProject } from '../../server/src/features/hover/hover';
import { pictureAsDot, pictureOf } from '../../server/src/features/pictures/pictures';
import { stateListing } from '../../server/src/features/pictures/state-listing';
import { VIEWS } from '../../server/src/features/pictures/subject';
import { firstSubject, subjectAt } from '../../server/src/features/pictures/subject-at';
import { findFirstSample } from '../../server/src/features/preview/first-sample';
import { scaffoldLexer } from '../../server/src/features/scaffold/scaffold';
import { listSentences } from '../../server/src/features/sentences/sentences';
import { applyEdits } from '../../server/src/text/edit';
import { isFailure } from '../../server/src/text/failure';
import { runToEnd } from '../../server/src/text/task';
import { Project } from '../../server/src/workspace/project';
import { NO_SETTINGS } from '../../server/src/workspace/settings/settings';
import { sourceOf } from '../../server/src/workspace/sources';
import { askAboutFile, askAboutPlace } from '../navigation/every-request';

/** A project in `/project` whose disk holds these texts, by name. */
export function projectOf(texts, limits = undefined) {
  const byPath = new Map(Object.keys(texts).map((name) => [resolve('/project', name), texts[name]]));
  const disk = {
    stamp: (path) => (byPath.has(path) ? 'saved' : undefined),
    read: (path) => byPath.get(path),
    list: (folder) => (folder === resolve('/project') ? Object.keys(texts) : []),
  };
  return new Project(disk, [limits ? { ...NO_SETTINGS, limits } : NO_SETTINGS]);
}

export function assertInside({ start, end }, { length }) {
  assert.ok(start >= 0 && start <= end && end <= length, `${start}..${end} is not in 0..${length}`);
}

export function assertSound(diagnostics, text) {
  for (const { code, message, span, related } of diagnostics) {
    assert.notEqual(code, 'internal-error', message);
    for (const each of [span, ...related.map((other) => other.span)]) assertInside(each, text);
  }
}

/**
 * Each feature on one file, by name. Each throws if Legwork does, or if a range leaves the file.
 * `places` are offsets, and `others` maps the names of files beside it to their texts.
 */
export function everyFeature({ name, text, places, others = {}, limits = undefined, sample = undefined }) {
  const path = resolve('/project', name);
  const project = projectOf(others, limits);
  project.files.open(path, text);
  const inside = (span, whole = text) => assertInside(span, whole);
  const applies = (edits) => {
    for (const { span } of edits) inside(span);
    applyEdits(text, edits);
  };
  const snippet = sample ?? text.slice(places[0], places[0] + 60);
  let checked, analysis, partners;
  return {
    check() {
      checked = runToEnd(checkFile(project, path));
      ({ analysis, partners } = checked);
      assertSound(checked.diagnostics, text);
    },
    explain() {
      fileReport(checked, { explain: true });
      checked.diagnostics.forEach(diagnosticExplainer(checked));
    },
    hover() {
      for (const offset of [...places, ...analysis.diagnostics.slice(0, 3).map(({ span }) => span.start)])
        inside(runToEnd(hoverInProject(project, path, offset))?.span ?? { start: 0, end: 0 });
    },
    navigate() {
      const source = sourceOf(project, path);
      if (!source) return;
      askAboutFile(project, source);
      for (const offset of places) askAboutPlace(project, source, offset);
    },
    costs() {
      for (const { span } of runToEnd(listCostLenses(analysis.version))) inside(span);
      if (analysis.tables) runToEnd(reportGrammarCosts(analysis));
      if (analysis.dfas) runToEnd(reportLexerCosts(analysis));
    },
    format() {
      const { edits = [], message = '' } = runToEnd(format(analysis.version));
      assert.doesNotMatch(message, /a bug in Legwork/);
      applies(edits);
    },
    fix() {
      const cursor = { start: places[0], end: places[0] };
      const span = analysis.diagnostics[places[0] % analysis.diagnostics.length]?.span ?? cursor;
      const offers = [findFixes(analysis, span), findRefactorings(analysis, cursor)];
      for (const { edits } of offers.flatMap(runToEnd)) applies(edits);
    },
    graph() {
      for (const view of VIEWS[analysis.kind]) {
        const picture = pictureOf(
          analysis,
          subjectAt(analysis, view, places[0]) ?? firstSubject(analysis, view),
        );
        if (!isFailure(picture)) pictureAsDot(picture);
      }
      const listing = analysis.kind === 'grammar' ? stateListing(analysis) : undefined;
      listing?.preface();
      listing?.state(0);
    },
    textmate() {
      if (analysis.kind === 'lexer' && isRunnable(analysis)) runToEnd(generateTextMate(analysis));
    },
    generate() {
      for (const target of Object.keys(TARGETS)) generateLexer(analysis, target);
      if (analysis.kind === 'grammar')
        runToEnd(generateParser({ grammar: analysis, pair: partners[0]?.pair }, 'typescript'));
    },
    tokens() {
      try {
        for (const token of (analysis.kind === 'lexer' && tokenReports(analysis, snippet)) || [])
          inside(token, snippet);
      } catch (error) {
        // Code that does not end stops the scan.
        if (!isFailure(error)) throw error;
      }
    },
    parse() {
      if (analysis.kind !== 'grammar') return;
      const language = { grammar: analysis, pair: partners[0]?.pair };
      const valid = runToEnd(findFirstSample(language))?.text ?? '';
      for (const sample of [valid, valid.slice(1) + valid, snippet])
        for (const all of [false, true])
          for (const { span } of runToEnd(parseSample(language, sample, { all })).errors ?? [])
            inside(span, sample);
    },
    sentences() {
      if (analysis.kind !== 'grammar') return;
      const language = { grammar: analysis, pair: partners[0]?.pair };
      for (const { span } of runToEnd(listSentences(language)).uncovered ?? []) inside(span);
      runToEnd(listSentences(language, { count: 2, seed: places[0] }));
    },
    scaffold() {
      runToEnd(scaffoldLexer(analysis, resolve('/project/new.legs')));
    },
  };
}
