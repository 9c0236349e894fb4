import { isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { docsEntries } from '../host/docs';
import { VERSION } from '../host/version';
import { inSource, subjectFinder } from '../index';
import { DIAGNOSTIC_CODES, type DiagnosticCode, type Severity } from '../text/diagnostic';
import { printableJson } from '../text/printable';
import type { SourceFile } from '../text/source-file';
import type { Span } from '../text/span';
import type { CheckedFile } from './checked-files';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  info: 'note',
  hint: 'note',
};
const ROOT = '%SRCROOT%';

/** A SARIF 2.1.0 log. `failures` is read last, so it may fill while the files are taken. */
export function sarifLog(files: Iterable<CheckedFile>, failures: readonly string[]): string {
  const codes: DiagnosticCode[] = [];
  const results = Array.from(files, (checked) => {
    const [{ file }, { diagnostics }] = [checked, inSource(checked)];
    const fingerprints = fingerprintsOf(checked);
    return diagnostics.map(({ code, severity, message, span, related }, index) => ({
      ruleId: code,
      ruleIndex: codes.includes(code) ? codes.indexOf(code) : codes.push(code) - 1,
      level: LEVELS[severity],
      message: messageOf(message),
      locations: [locationOf(file, span)],
      partialFingerprints: { primaryLocationLineHash: fingerprints[index] },
      ...(related.length > 0 && {
        relatedLocations: related.map((other, id) => ({
          id,
          ...locationOf(file, other.span),
          message: messageOf(other.message),
        })),
      }),
    }));
  }).flat();
  const run = {
    tool: { driver: { name: 'Legwork', semanticVersion: VERSION, rules: codes.map(ruleOf) } },
    invocations: [
      {
        executionSuccessful: failures.length === 0,
        toolExecutionNotifications: failures.map((text) => ({ level: 'error', message: messageOf(text) })),
      },
    ],
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(resolve() + sep).href } },
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    results,
  };
  return `${printableJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] })}\n`;
}

/** GitHub reads only `primaryLocationLineHash`. One made of the subject keeps an alert alive when its line is edited. */
function fingerprintsOf({ analysis, file, diagnostics }: CheckedFile): string[] {
  const subjectsOf = subjectFinder(analysis);
  const { uri } = artifactOf(file.path);
  const counts = new Map<string, number>();
  return diagnostics.map((found) => {
    const key = JSON.stringify([uri, found.code, subjectsOf(found).sort()[0]]);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    // Imported at the top, this module would slow the start of every check.
    const { createHash } = require('node:crypto') as typeof import('node:crypto');
    return `${createHash('sha256').update(key).digest('hex').slice(0, 16)}:${count}`;
  });
}

/** The entry's text goes along without its links, which lead nowhere on another machine. */
function ruleOf(code: DiagnosticCode) {
  const entry = docsEntries().get(code);
  const help = doubleBraces(entry?.markdown ?? '').replace(
    /\[([^\]\n]+)\]\((?:[\w./-]+\.md|#)[\w#-]*\)/g,
    '$1',
  );
  return {
    id: code,
    defaultConfiguration: { level: LEVELS[DIAGNOSTIC_CODES[code].severity] },
    ...(entry && {
      shortDescription: { text: doubleBraces(entry.summary) },
      fullDescription: { text: help.split('\n', 1)[0] },
      help: { text: help, markdown: help },
    }),
  };
}

/** In SARIF even plain text has links, `[text](target)`, and placeholders, `{0}`. */
function messageOf(text: string) {
  return { text: doubleBraces(text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text) };
}

function doubleBraces(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}

function locationOf({ path, lines }: SourceFile, span: Span) {
  const { start, end } = lines.rangeOf(span);
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { physicalLocation: { artifactLocation: artifactOf(path), region } };
}

function artifactOf(path: string) {
  const short = relative('', path);
  const steps = short.split(sep);
  return isAbsolute(short) || steps[0] === '..'
    ? { uri: pathToFileURL(path).href }
    : { uri: steps.map(encodeURIComponent).join('/'), uriBaseId: ROOT };
}
