import { once } from '../../collections/memo';
import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import { PROJECT_FILE } from '../../text/limits';
import { merged, spanAt, spansIn } from '../../text/sorted-spans';
import { sourceFile, type SourceFile } from '../../text/source-file';
import { byStart, textOf, type Span } from '../../text/span';
import type { TextEdit } from '../../text/edit';
import type { Task } from '../../text/task';
import { listed } from '../../text/wording';
import type { Dialect, Surface, SyntaxOptions, Tree } from '../dialect';
import { TEMPLATE_ENDING } from '../registry';
import { WORD } from '../sketch';
import { conditionalsIn, inactiveBranches, lacksValues, testedNames } from './conditionals';
import { callsInDeclarations, findPreprocessorMacro } from './macros';
import { placeholdersIn, type IsBare } from './placeholders';
import { SET_COMMAND, TemplateTree } from './template-tree';

/** Parses a file as its generator would, unless that fails on text that is meant for a preprocessor. */
export function* parseSource(
  dialect: Dialect,
  file: SourceFile,
  options: SyntaxOptions,
  previous?: Tree,
): Task<Tree> {
  const earlier = previous instanceof TemplateTree ? previous.active : previous;
  const plain = yield* dialect.parse(file, options, earlier);
  const surface = plain.surface ?? { errors: [], opaque: () => [] };
  const { text } = file;
  const isNamedSo = TEMPLATE_ENDING.test(file.path);
  const { defines: defined, variables: withValues = [] } = options;
  const hasErrors = surface.errors.length > 0;
  if (!hasErrors && !isNamedSo && (dialect.kind === 'grammar' || defined.length === 0)) return plain;

  const isBare = bareTest(surface);
  const faults = surface.errors.map(({ span }) => span).sort(byStart);
  const isFaulted = (span: Span) => spansIn(faults, span).length > 0;
  const allConditionals = plain.surface ? conditionalsIn(text).filter(([first]) => isBare(first.start)) : [];
  const tested = new Set(allConditionals.flat().flatMap(testedNames));
  // To Flex, an `#if` among the rules is a rule.
  const areMeant =
    isNamedSo ||
    defined.some((name) => tested.has(name)) ||
    allConditionals.some(([first]) => isFaulted(first));
  const conditionals = areMeant ? allConditionals : [];
  const variables = placeholdersIn(file, dialect.kind, isBare);
  const placeholders = [
    ...(isNamedSo || variables.some(({ span }) => isFaulted(span)) ? variables : []),
    ...(hasErrors && dialect.kind === 'grammar' ? callsInDeclarations(text, isBare) : []),
  ].sort((a, b) => byStart(a.span, b.span));

  const parse = (edited: string, from: Tree | undefined) =>
    dialect.parse(sourceFile(file.path, edited, file.saved), options, from);
  const lines = conditionals.flat();
  const wholeText = blanked(overwritten(text, placeholders), lines);
  const whole = wholeText === text ? plain : yield* parse(wholeText, earlier);
  const inactive = merged(
    lines.length > 0 ? inactiveBranches(conditionals, [...defined, ...withValues]) : [],
  );
  const active = inactive.length > 0 ? yield* parse(blanked(wholeText, inactive), earlier) : whole;
  const errors = active.surface?.errors ?? [];

  const macro =
    findPreprocessorMacro(file, errors, tested, (offset) => isBare(offset) && !spanAt(inactive, offset)) ??
    placeholders.find(({ mayHold }) => mayHold === 'rules')?.span;
  if (!macro && (whole === plain || hidesLostSeparator(wholeText, whole, inactive))) return plain;
  const span = macro ?? conditionals.at(0)?.[0] ?? placeholders[0].span;
  const chosen = defined.filter((name) => tested.has(name));
  const treatment =
    lines.length === 0
      ? `It passed over ${textOf(text, span).trim()}.`
      : chosen.length > 0
        ? `It took ${listed(chosen)} as defined.`
        : `To choose other branches, list names under "defines" in ${PROJECT_FILE}.`;
  const remark = `${dialect.generator?.name} cannot take this as written, so Legwork reads the file as a preprocessor's input. ${treatment}`;
  const named = [...inactive, ...placeholders.map((each) => each.span)].map((each) =>
    textOf(wholeText, each),
  );
  const omissions = {
    span,
    remark: isNamedSo && lines.length === 0 ? undefined : diagnostic('preprocessed-file', span, remark),
    names: new Set(named.join(' ').match(WORD)),
    mayDeclare: placeholders.some(({ mayHold }) => mayHold),
    lacksValues: lacksValues(conditionals, defined),
  };
  return new TemplateTree(text, active, whole, omissions, macro && uncheckedRemark(text, macro));
}

function bareTest(surface: Surface): IsBare {
  const opaque = once(() => merged(surface.opaque()));
  return (offset) => (spanAt(opaque(), offset)?.end ?? offset) === offset;
}

function uncheckedRemark(text: string, macro: Span): Diagnostic {
  const name = textOf(text, macro);
  const message = /^[ \t]*%%/m.test(text)
    ? `${name} needs a preprocessor, so this file was not checked. To check it, ${SET_COMMAND}.`
    : `This file has macros such as ${name} and no %%, so it was taken for a fragment, and not checked. To check the file that it is part of, ${SET_COMMAND}.`;
  return diagnostic('preprocessed-file', macro, message);
}

/** Without its `%%`, the code after the rules may lie wholly in a branch that is not taken. */
function hidesLostSeparator(text: string, whole: Tree, inactive: readonly Span[]): boolean {
  const first = whole.surface?.errors.at(0);
  const branch = first && spanAt(inactive, first.span.start);
  return branch !== undefined && blanked(text, inactive).slice(branch.start).trim() === '';
}

/** Line ends stay, since Flex reads lines. */
function blanked(text: string, spans: readonly Span[]): string {
  const edits = merged(spans).map((span) => ({ span, text: textOf(text, span).replace(/[^\r\n]/g, ' ') }));
  return overwritten(text, edits);
}

/** The edits are in file order, and keep every offset. One that overlaps an earlier one is left out. */
function overwritten(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  for (const { span, text: fresh } of edits)
    if (span.start >= result.length) result += text.slice(result.length, span.start) + fresh;
  return result + text.slice(result.length);
}
