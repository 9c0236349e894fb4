import type { Guess } from '../../analysis/parse/guesses';
import type { SampleParse } from '../../analysis/parse/parse-sample';
import type { SampleError } from '../../analysis/parse/sample-errors';
import type { Language } from '../../analysis/parse/sample-reader';
import { isInserted, type SampleTree } from '../../analysis/parse/sample-tree';
import type { Stepper } from '../../analysis/parse/stepper';
import { printable, printableJson } from '../../text/printable';
import type { SourceFile } from '../../text/source-file';
import type { Span } from '../../text/span';

/** A language, with its files as the user named and wrote them where that differs. */
export interface ReportedLanguage extends Language {
  readonly lexerPath?: string;
  readonly placeOf?: (span: Span) => { file: SourceFile; span: Span };
}

/** The rule that an error's cause blames. */
export function placeOfCause(
  { grammar, pair, lexerPath, placeOf }: ReportedLanguage,
  { cause }: SampleError,
): { file: SourceFile; span: Span } | undefined {
  if (cause?.rule?.side === 'lexer' && pair) {
    const { file, compiled } = pair.lexer;
    return {
      file: { ...file, path: lexerPath ?? file.path },
      span: compiled.lexer.rules[cause.rule.index].span,
    };
  }
  const span = cause?.rule && grammar.grammar?.productions[cause.rule.index].span;
  return span && (placeOf?.(span) ?? { file: grammar.file, span });
}

export function errorReport(language: ReportedLanguage, { lines }: SourceFile, error: SampleError) {
  const { kind, message, span, expected, state, cause, repair } = error;
  const place = placeOfCause(language, error);
  return {
    kind,
    message,
    range: lines.rangeOf(span),
    expected,
    state,
    cause: cause && {
      kind: cause.kind,
      message: cause.message,
      path: place?.file.path,
      range: place?.file.lines.rangeOf(place.span),
    },
    repair: repair && {
      cost: repair.cost,
      edits: repair.edits,
      range: lines.rangeOf(repair.span),
      deleted: repair.deleted,
      insert: repair.insert,
      tokens: repair.tokens,
    },
  };
}

/** The fields that say that a verdict rests on a guess. There are none if it does not. */
export function guessReport({ lines }: SourceFile, guesses: readonly Guess[], lexerPath?: string) {
  if (guesses.length === 0) return {};
  return {
    uncertain: true,
    guesses: guesses.map(({ message, pattern, path, range, count, first, comment }) => ({
      message,
      rule: pattern,
      path: lexerPath ?? path,
      range,
      count,
      sampleRange: lines.rangeOf(first),
      comment,
    })),
  };
}

/** A guess and its comment, as lines that are safe to write to a terminal. */
export function guessLines({ message, comment }: Guess): string[] {
  const offer = comment ? ' To say what it does, check this comment and write it above the rule:' : '';
  return [message + offer, ...(comment?.trimEnd().split('\n') ?? [])].map(printable);
}

/** In pieces, since `JSON.stringify` overflows its stack on a deep tree. */
export function* parseJson(
  parse: SampleParse,
  input: SourceFile,
  stepper: Stepper | undefined,
  language: ReportedLanguage,
): Iterable<string> {
  const { accepted, maxStackDepth, parses } = parse;
  const errors = parse.errors.map((error) => errorReport(language, input, error));
  yield `${printableJson({ accepted, maxStackDepth, errors, ...guessReport(input, parse.guesses, language.lexerPath) }).slice(0, -1)},\n"tree":`;
  yield* treeJson(parse, parse.tree, input.text);
  if (parses) {
    const count = parses.count === 'infinity' ? '"infinity"' : parses.count;
    yield `,\n"parseCount":${count},${parses.isLowerBound ? '"parseCountIsLowerBound":true,' : ''}"trees":[`;
    for (const [index, tree] of parses.trees.entries()) {
      yield index > 0 ? ',\n' : '\n';
      yield* treeJson(parse, tree, input.text);
    }
    yield ']';
  }
  if (stepper) {
    yield ',\n"steps":[';
    for (let index = 0; index < stepper.count; index++) {
      const { kind, action, state, lookahead, depth, options } = stepper.step(index, 0);
      const conflict = options.length > 0 ? options.map((option) => option.action) : undefined;
      yield (
        (index > 0 ? ',\n' : '\n') +
        printableJson({ kind, action, state, lookahead: lookahead.symbol, depth, conflict })
      );
    }
    yield ']';
  }
  yield '}\n';
}

function* treeJson(
  { legend, isComplete, startSymbol }: SampleParse,
  tree: SampleTree,
  text: string,
): Iterable<string> {
  const names = legend.symbols.map(({ name }) => printableJson(name));
  if (!isComplete) yield `{"symbol":${names[startSymbol]},"incomplete":true,"children":[`;
  for (let node = 0; node < tree.symbol.length; node++) {
    const [start, end] = [tree.start[node], tree.end[node]];
    const isLeaf = tree.production[node] < 0;
    let piece = `${tree.parent[node] === node - 1 ? '' : ','}{"symbol":${names[tree.symbol[node]]},"start":${start},"end":${end},`;
    piece += isLeaf
      ? `"text":${printableJson(text.slice(start, end))}${isInserted(legend, tree, node) ? ',"inserted":true' : ''}}`
      : '"children":[';
    for (
      let open = isLeaf ? tree.parent[node] : node;
      open >= 0 && tree.after[open] === node + 1;
      open = tree.parent[open]
    )
      piece += ']}';
    yield piece;
  }
  if (!isComplete) yield ']}';
}
