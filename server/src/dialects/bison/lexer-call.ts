import { basename, parse } from 'node:path';
import { withoutComments } from '../../code/bare-code';
import type { LexerCall } from '../../grammar/lexer-call';
import { mustRunBefore } from './checks/versions';
import { choiceOf, usesOf } from './flags';
import { hasLocations } from './locations';
import { definedValue, isSwitchedOn, type BisonModel } from './model';
import { settingsOf } from './syntax';

/** Undefined unless the parser is in C. */
export function lexerCall(model: BisonModel, path: string): LexerCall | undefined {
  const { file } = model;
  const skeleton = choiceOf(model, '%skeleton')?.value ?? 'yacc.c';
  const language = choiceOf(model, '%language')?.value ?? 'c';
  if (!['c', 'cpp'].includes(file.language) || !skeleton.endsWith('.c') || language.toLowerCase() !== 'c')
    return undefined;
  const typePrefix = definedValue(model, 'api.prefix')?.toUpperCase() ?? 'YY';
  const hasUndefined = file.flavor === 'bison' && !mustRunBefore('3.6', model);
  return {
    header: headerOf(model, path),
    prefix: definedValue(model, 'api.prefix') ?? choiceOf(model, '%name-prefix')?.value ?? 'yy',
    typePrefix,
    isPure: isSwitchedOn(model, 'api.pure'),
    hasLocations: hasLocations(model),
    parameters: lexerParameters(model),
    // A parser takes every code past its last token's for an undefined one.
    unknownToken: hasUndefined
      ? `${definedValue(model, 'api.token.prefix') ?? ''}${typePrefix}UNDEF`
      : '32767',
    hasRawTokens: isSwitchedOn(model, 'api.token.raw'),
  };
}

/** Bison uses only the name of a lexer's parameter, so a grammar may leave out its type. */
function lexerParameters({ file }: BisonModel): string[] {
  const declaredBy = (...directives: string[]) =>
    settingsOf(file, ...directives).flatMap(({ operands }) =>
      operands.map(({ start, end }) => withoutComments(file.text.slice(start + 1, end - 1)).trim()),
    );
  const withType = (name: string) =>
    declaredBy('%parse-param').find((each) => /\W(\w+)$/.exec(each)?.[1] === name) ?? `void *${name}`;
  return declaredBy('%param', '%lex-param').map((each) => (/^\w+$/.test(each) ? withType(each) : each));
}

function headerOf(model: BisonModel, path: string): string {
  const { file, options } = model;
  const named = choiceOf(model, '%header')?.value;
  if (named) return basename(named);
  const output = choiceOf(model, '%output')?.value;
  if (output)
    return basename(output).replace(/\.c(c|pp|xx)?$|$/, (_, more = '') => `.h${more.replace('c', 'h')}`);
  const isYacc =
    (options.build ? !/bison[-\d.]*$/.test(options.build.program) : file.flavor === 'byacc') ||
    usesOf(model, '%yacc').length > 0 ||
    settingsOf(file, '%fixed-output-files').length > 0;
  const { name, ext } = parse(path);
  const stem = basename(choiceOf(model, '%file-prefix')?.value ?? (isYacc ? 'y' : name));
  return `${stem}.tab${!isYacc && /^\.y(?:y|pp|xx)$/.test(ext) ? ext.replaceAll('y', 'h') : '.h'}`;
}
