import { conditionHolds } from '../../code/evaluation/operators';
import { Parser } from '../../code/evaluation/parser';
import { Preprocessor } from '../../code/evaluation/preprocessor';
import { Definitions } from '../../code/evaluation/syntax';
import { quietly } from '../../text/failure';
import type { Span } from '../../text/span';

/** One `#if`, `#elif`, `#else` or `#endif`, with the lines that a backslash joins to it. */
export interface ConditionalLine extends Span {
  readonly verb: string;
  readonly text: string;
}

/** The lines from an `#if` to its `#endif`, without those of the conditionals inside. */
export type Conditional = readonly ConditionalLine[];

const LINE = /^[ \t]*#[ \t]*(if|ifdef|ifndef|elif|elifdef|elifndef|else|endif)\b(?:\\\r?\n|.){0,2000}/gm;

/** In the order of their first lines. One that is not closed is left out, so its lines stay errors. */
export function conditionalsIn(text: string): Conditional[] {
  const all: ConditionalLine[][] = [];
  const open: ConditionalLine[][] = [];
  for (const { 0: whole, 1: verb, index } of text.matchAll(LINE)) {
    // A comment that goes on below is no part of the line.
    const own = whole.replace(/\/\*(?![^]*\*\/)[^]*/, '');
    const line = { verb, text: own, start: index + own.indexOf('#'), end: index + own.length };
    if (verb.startsWith('if')) all.push(open[open.push([]) - 1]);
    (verb === 'endif' ? open.pop() : open.at(-1))?.push(line);
  }
  return all.filter((lines) => lines.at(-1)?.verb === 'endif');
}

/** The branches that are not taken. Each of `defines` is `NAME` or `NAME=VALUE`. */
export function inactiveBranches(conditionals: readonly Conditional[], defines: readonly string[]): Span[] {
  const preprocessor = new Preprocessor(
    undefined,
    (tokens) => quietly(() => conditionHolds(new Parser(tokens, new Definitions()).expression())) ?? false,
    () => false,
  );
  for (const define of defines)
    preprocessor.run(`#define ${define.includes('=') ? define.replace('=', ' ') : `${define} 1`}\n`);
  return conditionals.flatMap((lines) => {
    const numbered = lines.map(({ text, verb }, at) => `${text.trim()}\n${verb === 'endif' ? '' : at}\n`);
    const taken = preprocessor.run(numbered.join('')).at(0)?.text;
    return lines
      .slice(1)
      .flatMap((next, at) => (String(at) === taken ? [] : { start: lines[at].end, end: next.start }));
  });
}

/** The names that a line tests. */
export function testedNames({ text }: ConditionalLine): string[] {
  return text.replace(/\/[/*].*|#\s*\w+|\bdefined\b/g, ' ').match(/\b[A-Za-z_]\w*/g) ?? [];
}

/** Whether an `#if` or `#elif` needs the value of a name that is not defined, so that the reading is a guess. */
export function lacksValues(conditionals: readonly Conditional[], defined: readonly string[]): boolean {
  const wanted = conditionals
    .flat()
    .filter(({ verb }) => verb === 'if' || verb === 'elif')
    .flatMap((line) => testedNames({ ...line, text: line.text.replace(/\bdefined[\s(]*\w+/g, '') }));
  return wanted.length > 0 && !wanted.some((name) => defined.includes(name));
}
