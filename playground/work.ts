import { contributes } from '../package.json';

export type Side = 'grammar' | 'lexer';
export const SIDES: readonly Side[] = ['grammar', 'lexer'];

export interface NamedText {
  /** Its ending decides the language. */
  readonly name: string;
  readonly text: string;
}

/** All that the user has in the playground. The browser's storage and a shared link hold it as JSON. */
export interface Work extends Readonly<Record<Side, NamedText>> {
  readonly version: 1;
  /** Without one, a sample is generated. */
  readonly sample?: string;
  readonly ignoresLexer?: boolean;
  /** The example that the preview shows in the place of the sample. */
  readonly example?: { readonly text: string; readonly ignoresLexer: boolean };
}

const LEXER_LANGUAGES = ['flex', 'legs'];

export function languageOf(name: string): string | undefined {
  const isEnding = (ending: string) => name.toLowerCase().endsWith(ending);
  // The extension leaves this ending to LilyPond, and goes by the text.
  if (isEnding('.ly')) return 'happy';
  return contributes.languages.find(({ extensions }) => extensions?.some(isEnding))?.id;
}

/** Undefined for a sample. */
export function sideOf(name: string): Side | undefined {
  const language = languageOf(name);
  return language === undefined ? undefined : LEXER_LANGUAGES.includes(language) ? 'lexer' : 'grammar';
}

/** Throws an error fit to show to a user. */
export function readWork(json: string): Work {
  const given: Partial<Work> = Object(JSON.parse(json));
  if (Number(given.version) > 1) throw new Error('a newer playground made it');
  const fileOf = (side: Side): NamedText => {
    const { name, text } = given[side] ?? {};
    if (
      typeof name !== 'string' ||
      typeof text !== 'string' ||
      !/^[^/\\\p{Surrogate}]{1,255}$/u.test(name) ||
      sideOf(name) !== side
    )
      throw new Error(`its ${side} is missing`);
    return { name, text };
  };
  return {
    version: 1,
    grammar: fileOf('grammar'),
    lexer: fileOf('lexer'),
    sample: typeof given.sample === 'string' ? given.sample : undefined,
    ignoresLexer: given.ignoresLexer === true,
    example:
      typeof given.example?.text === 'string'
        ? { text: given.example.text, ignoresLexer: given.example.ignoresLexer === true }
        : undefined,
  };
}
