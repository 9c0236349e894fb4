import { basename, parse } from 'node:path';
import type { LexerCall } from '../../grammar/lexer-call';
import { flagsNamed } from '../build';
import { mustRunBefore } from './checks/versions';
import { choiceOf } from './flags';
import { definitionOf, type BisonModel } from './model';
import { settingsOf } from './syntax';

/** Undefined unless the parser is in C. */
export function lexerCall(model: BisonModel, path: string): LexerCall | undefined {
  const { file } = model;
  const skeleton = choiceOf(model, '%skeleton')?.value ?? 'yacc.c';
  const language = choiceOf(model, '%language')?.value ?? 'c';
  if (!['c', 'cpp'].includes(file.language) || !skeleton.endsWith('.c') || language.toLowerCase() !== 'c')
    return undefined;
  const valueOf = (name: string) => definitionOf(model, name)?.value.trim();
  const isOn = (name: string) => (valueOf(name) ?? 'false') !== 'false';
  const typePrefix = valueOf('api.prefix')?.toUpperCase() ?? 'YY';
  const hasUndefined = file.flavor === 'bison' && !mustRunBefore('3.6', model);
  return {
    header: headerOf(model, path),
    prefix: valueOf('api.prefix') ?? choiceOf(model, '%name-prefix')?.value ?? 'yy',
    typePrefix,
    isPure: isOn('api.pure'),
    hasLocations: isOn('locations') || usesLocations(model),
    parameters: settingsOf(file, '%param', '%lex-param').flatMap(({ operands }) =>
      operands.map(({ start, end }) =>
        file.text
          .slice(start + 1, end - 1)
          .replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, ' ')
          .trim(),
      ),
    ),
    // A parser takes every code past its last token's for an undefined one.
    unknownToken: hasUndefined ? `${valueOf('api.token.prefix') ?? ''}${typePrefix}UNDEF` : '32767',
    hasRawTokens: isOn('api.token.raw'),
  };
}

/** An `@` in an action turns locations on. */
function usesLocations({ file }: BisonModel): boolean {
  return file.statements.some(
    (statement) =>
      statement.kind === 'rule' &&
      statement.alternatives.some(({ parts }) =>
        parts.some(({ token }) => token.sigils?.some((at) => file.text[token.start + at] === '@')),
      ),
  );
}

function headerOf(model: BisonModel, path: string): string {
  const { build } = model.options;
  const named = choiceOf(model, '%header')?.value;
  if (named) return basename(named);
  const output = choiceOf(model, '%output')?.value;
  if (output)
    return basename(output).replace(/\.c(c|pp|xx)?$|$/, (_, more = '') => `.h${more.replace('c', 'h')}`);
  const isYacc = build && (!/bison[-\d.]*$/.test(build.program) || flagsNamed(build, 'yacc').length > 0);
  const { name, ext } = parse(path);
  const stem = basename(choiceOf(model, '%file-prefix')?.value ?? (isYacc ? 'y' : name));
  return `${stem}.tab${!isYacc && /^\.y(?:y|pp|xx)$/.test(ext) ? ext.replaceAll('y', 'h') : '.h'}`;
}
