import { FILE_START, type Span } from '../../text/span';
import { flagsNamed } from '../build';
import type { Definition } from './definitions';
import type { BisonModel } from './model';
import { settingsOf, type Token } from './syntax';

/** The operand of a directive such as `%skeleton`, or a token at the file's start for the flag that overrides it. */
export function choiceOf(
  { file, options }: Pick<BisonModel, 'file' | 'options'>,
  directive: string,
): Token | undefined {
  const value = flagsNamed(options.build, directive.slice(1)).at(0)?.value;
  if (value !== undefined) return { ...FILE_START, kind: 'string', text: `"${value}"`, value };
  return settingsOf(file, directive).at(0)?.operands[0];
}

/** A fault in a flag has no place in the file, so its message names the flag. */
export function blaming({ flag }: Definition, message: string): string {
  return flag ? `${flag}: ${message}` : message;
}

/** The flags that stand for a directive. */
const FLAGS_OF: Readonly<Record<string, readonly string[]>> = {
  '%header': ['header', 'd'],
  '%name-prefix': ['name-prefix'],
  '%token-table': ['token-table'],
  '%yacc': ['yacc'],
};

/** Each use of a directive, in the file or as a flag. */
export function usesOf(
  { file, options: { build } }: BisonModel,
  directive: string,
): (Span & { readonly text: string })[] {
  const flags = flagsNamed(build, ...(FLAGS_OF[directive] ?? []));
  return [
    ...settingsOf(file, directive).map((setting) => setting.directive),
    ...flags.map(({ written }) => ({ ...FILE_START, text: `${written}, which the build gives` })),
  ];
}

/** A build that only checks the syntax writes no parser. */
export function runsSkeleton({ options: { build } }: BisonModel): boolean {
  return !flagsNamed(build, 'update', 'feature').some(({ value = 'all' }) =>
    /\b(?:syntax-only|all)\b/.test(value),
  );
}
