import { diagnostic, hasErrors, type Diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';

/** A place that looks like a typo, and the edit that would undo it. */
interface Suspect {
  readonly span: Span;
  readonly message: string;
  readonly repair: Span & { readonly text: string };
}

/** Each trial reads the file again. */
const MAX_TRIALS = 3;

/**
 * Some typos leave text that is legal where they stand and fails elsewhere: a comment that lacks its
 * closer ends at the next one. If undoing one suspect leaves no error, it is reported in place of them all.
 */
export function* blameTypo(
  text: string,
  diagnostics: readonly Diagnostic[],
  reread: (text: string) => Task<readonly Diagnostic[]>,
): Task<Diagnostic | undefined> {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return undefined;
  const distance = ({ span }: Suspect) => Math.abs(span.start - errors[0].span.start);
  const suspects = [
    ...loneCarriageReturns(text),
    ...openComments(text),
    ...openPrologues(text),
    ...openTags(text),
    ...straySeparators(text),
    ...missingColons(text, errors),
  ].sort((a, b) => distance(a) - distance(b));
  for (const { span, message, repair } of suspects.slice(0, MAX_TRIALS)) {
    const remaining = yield* reread(text.slice(0, repair.start) + repair.text + text.slice(repair.end));
    if (!hasErrors(remaining)) return diagnostic('syntax-error', span, message);
  }
  return undefined;
}

function missing(closer: string, at: number, span: Span, message: string): Suspect {
  return { span, message, repair: { start: at, end: at, text: closer } };
}

function* loneCarriageReturns(text: string): Generator<Suspect> {
  const start = text.includes('\n') ? -1 : text.indexOf('\r');
  if (start < 0) return;
  yield {
    span: { start, end: start },
    message: 'The lines of this file end in CR alone, so the generator reads them as one. Save it with LF.',
    repair: { start: 0, end: text.length, text: text.replaceAll('\r', '\n') },
  };
}

function* openComments(text: string): Generator<Suspect> {
  for (let start = text.indexOf('/*'); start >= 0;) {
    const close = text.indexOf('*/', start + 2);
    if (close < 0) return;
    const next = text.indexOf('/*', start + 2);
    if (next >= 0 && next < close) {
      const likelyEnd = start + text.slice(start, next).search(/\n(?![ \t]*\*)|$/);
      const message = 'This comment lacks its */, so it runs on to the end of the next one.';
      yield missing(' */ ', likelyEnd, { start, end: start + 2 }, message);
    }
    start = text.indexOf('/*', close + 2);
  }
}

function* openPrologues(text: string): Generator<Suspect> {
  let start: number | undefined;
  for (const { 0: mark, index } of text.matchAll(/^%[{%a-z]|%\}/gm)) {
    if (start !== undefined && mark !== '%}') {
      const message = 'This %{ lacks its %}, so it runs on to the next one.';
      yield missing('%}', index, { start, end: start + 2 }, message);
    }
    start = mark === '%{' ? index : undefined;
  }
}

function* openTags(text: string): Generator<Suspect> {
  for (const { 0: opening, index } of text.matchAll(/^%[a-z]+[ \t]*<\w*(?!\w)(?=[^>\n]*$)/gm)) {
    const span = { start: index + opening.indexOf('<'), end: index + opening.length };
    yield missing('>', span.end, span, 'This < is not closed by > on its line.');
  }
}

function* straySeparators(text: string): Generator<Suspect> {
  // `printf("100%%")` is no suspect.
  for (const { index } of text.matchAll(/%%(?<=[ \t]%%)(?=\s)/g)) {
    const span = { start: index, end: index + 2 };
    yield { span, message: 'This %% ends its section too early.', repair: { ...span, text: '' } };
  }
}

/** Without a semicolon before it, the name of a rule that lacks its colon joins the rule above. */
function* missingColons(text: string, errors: readonly Diagnostic[]): Generator<Suspect> {
  const undefinedNames = new Set(
    errors
      .filter(({ code }) => code === 'undefined-symbol')
      .map(({ span }) => text.slice(span.start, span.end)),
  );
  if (undefinedNames.size === 0) return;
  for (const { 0: name, index } of text.matchAll(/^[A-Za-z_][\w.-]*/gm)) {
    const span = { start: index, end: index + name.length };
    if (undefinedNames.has(name))
      yield missing(':', span.end, span, `Expected ":" after ${name}, to start its rule.`);
  }
}
