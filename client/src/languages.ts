import { workspace, type TextDocument } from 'vscode';
import { contributes } from '../../package.json';

/** It has no brackets, so that a token such as `')'` is not marked as an unmatched one. */
export const LISTING_LANGUAGE = 'legwork-states';

/** Other extensions give grammars and lexers these languages. */
const OTHERS_LANGUAGES = ['yacc', 'lex'];

/** The languages of grammars and lexers. */
export const SOURCE_LANGUAGES = contributes.languages
  .map(({ id }) => id)
  .filter((id) => id !== LISTING_LANGUAGE)
  .concat(OTHERS_LANGUAGES);

/** Other schemes, such as the old side of a diff, would list each problem twice. */
export const CHECKED_SCHEMES = [
  ...new Set([
    'file',
    'untitled',
    'vscode-userdata',
    ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme),
  ]),
];

export function hasSourceEnding(path: string): boolean {
  const name = path.toLowerCase();
  return contributes.languages.some(({ extensions }) => extensions?.some((ending) => name.endsWith(ending)));
}

export function isGrammarOrLexer({ languageId }: TextDocument): boolean {
  return SOURCE_LANGUAGES.includes(languageId);
}

export function isChecked(document: TextDocument): boolean {
  return CHECKED_SCHEMES.includes(document.uri.scheme) && isGrammarOrLexer(document);
}
