import type { BisonFile, Setting, Token } from './syntax';
import { RENAMED_VARIABLES } from './variables';

/** A variable that the file sets, with `%define` or with a directive that stands for one. */
export interface Definition {
  /** Today's name. */
  readonly name: string;
  /** The value without quotes or braces. A variable without a value has the empty text. */
  readonly value: string;
  readonly nameToken: Token;
  readonly valueToken: Token | undefined;
  readonly setting: Setting;
}

const IMPLIED = new Map([
  ['%error-verbose', { name: 'parse.error', value: 'verbose' }],
  ['%pure-parser', { name: 'api.pure', value: '' }],
]);

export function definitionsIn(file: BisonFile): Definition[] {
  const definitions: Definition[] = [];
  for (const setting of file.statements) {
    if (setting.kind !== 'setting') continue;
    const { directive, operands } = setting;
    const implied = IMPLIED.get(directive.text);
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
