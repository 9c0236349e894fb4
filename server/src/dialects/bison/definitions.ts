import { FILE_START } from '../../text/span';
import { flagsNamed } from '../build';
import type { SyntaxOptions } from '../dialect';
import type { BisonFile, Setting, Token } from './syntax';
import { RENAMED_VARIABLES, VARIABLES } from './variables';

/** A variable that is set with `%define`, or with a directive or a flag that stands for one. */
export interface Definition {
  /** Today's name. */
  readonly name: string;
  /** The value without quotes or braces. A variable without a value has the empty text. */
  readonly value: string;
  readonly nameToken: Token;
  readonly valueToken: Token | undefined;
  readonly setting: Setting;
  /** The flag that sets it, as written. Its tokens then have no text in the file, and stand at its start. */
  readonly flag?: string;
}

const IMPLIED = new Map([
  ['%error-verbose', { name: 'parse.error', value: 'verbose' }],
  ['%pure-parser', { name: 'api.pure', value: '' }],
]);

/** These only switch a variable on, and do nothing if it is on already. */
const SWITCHES = new Map([
  ['%debug', 'parse.trace'],
  ['%locations', 'locations'],
]);

/** Those of the command line, and then the file's, except where `-F` overrides them. */
export function definitionsUnder(file: BisonFile, { build, variables = [] }: SyntaxOptions): Definition[] {
  if (file.flavor !== 'bison') return definitionsIn(file);
  const flags = [
    ...flagsNamed(build, 'define', 'force-define', 'debug', 'locations'),
    // A name without a dot is meant for conditionals.
    ...variables
      .filter((each) => /^[\w-]+\./.test(each) || VARIABLES.has(each.replace(/=.*/s, '')))
      .map((value) => ({ name: 'define', value, written: `-D ${value}` })),
  ];
  const byName = new Map<string, { definition: Definition; isForced: boolean }>();
  for (const { name, value, written } of flags) {
    const definition = flagDefinition(SWITCHES.get(`%${name}`) ?? value ?? '', written);
    byName.set(definition.name, { definition, isForced: name === 'force-define' });
  }
  const definitions = Array.from(byName.values(), ({ definition }) => definition);
  const isOn = (name: string) => definitions.some((each) => each.name === name && each.value !== 'false');
  for (const own of definitionsIn(file)) {
    const isNeedless = SWITCHES.has(own.setting.directive.text) && isOn(own.name);
    if (!isNeedless && !byName.get(own.name)?.isForced) definitions.push(own);
  }
  return definitions;
}

function flagDefinition(argument: string, flag: string): Definition {
  const [name, written] = argument.split(/=(.*)/s);
  const kind = /^\{.*\}$/s.test(written) ? 'code' : /^".*"$/s.test(written) ? 'string' : 'name';
  const value = kind === 'name' ? (written ?? '') : written.slice(1, -1);
  const nameToken: Token = { ...FILE_START, kind: 'name', text: name };
  const valueToken: Token | undefined = written ? { ...FILE_START, kind, text: written } : undefined;
  const directive: Token = { ...FILE_START, kind: 'directive', text: '%define' };
  const setting: Setting = { ...FILE_START, kind: 'setting', directive, operands: [] };
  return { ...canonical(name, value), nameToken, valueToken, setting, flag };
}

export function definitionsIn(file: BisonFile): Definition[] {
  const definitions: Definition[] = [];
  for (const setting of file.statements) {
    if (setting.kind !== 'setting') continue;
    const { directive, operands } = setting;
    const switched = SWITCHES.get(directive.text);
    const implied = switched ? { name: switched, value: '' } : IMPLIED.get(directive.text);
    if (implied) definitions.push({ ...implied, nameToken: directive, valueToken: undefined, setting });
    else if (directive.text === '%union' && operands[0]?.kind === 'name') {
      const [valueToken] = operands;
      const name = 'api.value.union.name';
      definitions.push({ name, value: valueToken.text, nameToken: valueToken, valueToken, setting });
    } else if (directive.text === '%define' && operands.length > 0) {
      const [nameToken, valueToken] = operands;
      const variable = canonical(nameToken.text, valueOf(file, valueToken));
      definitions.push({ ...variable, nameToken, valueToken, setting });
    }
  }
  return definitions;
}

function canonical(name: string, value: string): { name: string; value: string } {
  if (name === 'variant' && (value === '' || value === 'true'))
    return { name: 'api.value.type', value: name };
  return { name: RENAMED_VARIABLES.get(name) ?? name, value };
}

function valueOf(file: BisonFile, token: Token | undefined): string {
  if (token?.kind === 'code') return file.text.slice(token.start + 1, token.end - 1);
  return token?.value ?? token?.text ?? '';
}
