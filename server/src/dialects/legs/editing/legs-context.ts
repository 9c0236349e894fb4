import { ERROR_KINDS } from '../../../lexer/lexer';
import type { Span } from '../../../text/span';
import type { CompletionContext } from '../../editing';
import { Caret, summaries, words } from '../../editing/caret';
import type { IndexBuilder } from '../../editing/index-builder';
import { indentationTokens, roleOfKey, SETTING_SUMMARIES } from '../settings';
import type { LegsSyntax } from '../syntax';
import type { FragmentIndex } from './fragments';

const HEADERS = ['Patterns', 'Modes', 'Transitions', 'Indentation', 'License'];
const NAME = /([\p{L}\p{N}_]*)$/u;

export const sectionSummary = summaries(`
  patterns: Each line is a token, as "name: pattern". A name alone is a keyword, and "$name: pattern" a fragment.
  modes: Each line is a mode with its tokens, as "mode: token token". Lexing starts in main.
  transitions: In "from : open :: to : close", the token open pushes the mode to, and close pops it.
  indentation: Turns line breaks and indentation into tokens. Each line is a setting, such as "indent: block_start".
  license: Any text. Legs passes over it, up to the next header.`);

export function legsContext(
  syntax: LegsSyntax,
  comments: readonly Span[],
  names: IndexBuilder,
  fragments: FragmentIndex,
  offset: number,
): CompletionContext | undefined {
  const { text, sections } = syntax;
  const caret = new Caret(text, offset);
  const header = () => ({
    words: words('directive', HEADERS, (title) => sectionSummary(title.toLowerCase())),
  });
  const special = caret.inComment(comments) ?? caret.when(/^# *(\w*)$/, header);
  if (special) return special;
  const patternless = new Set(indentationTokens(syntax).map(({ name }) => name.text));
  const defined = (kind: 'token' | 'mode') =>
    names
      .ofKinds(kind)
      .filter(({ name }) => kind === 'mode' || !patternless.has(name))
      .filter(({ definitions, isBuiltIn }) => definitions.length > 0 || (isBuiltIn && kind === 'mode'));
  switch (sections.findLast(({ start }) => start <= offset)?.kind ?? 'patterns') {
    case 'patterns':
      return (
        caret.when(/^\w+ +(\$\w*)$/, () => ({ words: words('directive', ['$priority(1)']) })) ??
        caret.when(/(?<!\\)(?:\\\\)*(\$\w*)$/, () => ({ words: fragments.wordsAt(offset) }))
      );
    case 'modes': {
      const [, listed] = caret.before.split(':').map((part) => part.split(' ').slice(0, -1));
      const entities = defined('token').filter(({ name }) => !listed?.includes(name));
      return listed && caret.when(NAME, () => ({ entities }));
    }
    case 'transitions': {
      // Both spellings give a mode, a token, a mode and a token.
      const wantsMode = (caret.before.replace(NAME, '').match(/[^\s:]+/g)?.length ?? 0) % 2 === 0;
      return caret.when(NAME, () =>
        wantsMode
          ? { entities: defined('mode') }
          : { entities: defined('token'), words: words('token', ERROR_KINDS.keys()) },
      );
    }
    case 'indentation': {
      const keys = () => ({
        words: words('directive', SETTING_SUMMARIES.keys(), (key) => SETTING_SUMMARIES.get(key)),
      });
      const listsTokens = roleOfKey(caret.before.split(':')[0].trim()) !== undefined;
      return (
        caret.when(/^ *(\w*)$/, keys) ??
        (listsTokens ? caret.when(NAME, () => ({ entities: defined('token') })) : undefined)
      );
    }
    default:
      return undefined;
  }
}
