import type { Associativity, ProductionId } from '../../grammar/grammar';
import { insertion, linesAfter, linesBefore, replacement, type TextEdit } from '../../text/edit';
import { failure } from '../../text/failure';
import type { Span } from '../../text/span';
import { gapAfter, overlapped, type GrammarEditor } from '../grammar-editor';
import type { Model } from './model';

/** How a dialect writes precedence. */
export interface Spelling {
  readonly generator: string;
  readonly levels: Readonly<Partial<Record<Associativity, string>>>;
  /** What stands before the token of a rule's mark. */
  readonly mark: string;
  readonly expect: string;
  /** The tightest level is written first. */
  readonly isDescending?: boolean;
  /** What each line of the grammar starts with, in a literate file. */
  readonly margin?: string;
  /** The lines of a file's first levels, with what must stand around them. */
  enclose?(lines: readonly string[]): string[];
}

/** Changes precedence and the expected conflicts. It changes no rule's symbols. */
export function precedenceEditor({ file, productions, starts }: Model, spelling: Spelling): GrammarEditor {
  const { text, levels, expectation, separator } = file;
  const levelAt = ({ start }: Span) => levels.find((level) => level.start === start);
  const withMargin = (edit: TextEdit) => ({
    ...edit,
    text: edit.text.replaceAll('\n', `\n${spelling.margin ?? ''}`),
  });
  const declare = (lines: readonly string[]) =>
    separator && [withMargin(linesBefore(text, separator, lines))];
  const refuse = () => failure(`Legwork has no refactorings for ${spelling.generator} files.`);
  return {
    neutralAssociativity: spelling.levels.none ? 'none' : 'nonassoc',
    precedenceMark: (token) => spelling.mark + token,
    addLevels(added, place) {
      const anchor = place && levelAt(place.declaration);
      const gap = gapAfter(text, anchor?.keyword);
      const lines = added.map(({ associativity, tokens }) => {
        return (spelling.levels[associativity] ?? spelling.levels.nonassoc) + gap + tokens.join(' ');
      });
      if (spelling.isDescending) lines.reverse();
      if (!anchor) return declare(spelling.enclose?.(lines) ?? lines);
      const isAfter = (place.side === 'above') !== (spelling.isDescending ?? false);
      return [withMargin((isAfter ? linesAfter : linesBefore)(text, anchor, lines))];
    },
    declareToken: () => undefined,
    joinLevel: (declaration, tokens) => [insertion(declaration.end, ` ${tokens.join(' ')}`)],
    setAssociativity(declaration, associativity) {
      const [level, keyword] = [levelAt(declaration), spelling.levels[associativity]];
      return level && keyword ? [replacement(level.keyword, keyword)] : undefined;
    },
    setRulePrecedence(production: ProductionId, token: string): TextEdit[] | undefined {
      const origin = productions[production - starts.length]?.origin;
      // The mark would reach every other production that is made from this text.
      if (!origin || origin.instance || origin.inlined.length > 0) return undefined;
      const { mark, terms, opener, prefersShift } = origin.alternative;
      if (prefersShift) return undefined;
      if (mark) return [replacement(mark, token)];
      return [
        insertion(origin.alternative.markAt ?? (terms.at(-1) ?? opener).end, ` ${spelling.mark}${token}`),
      ];
    },
    expected: { shiftReduce: expectation && Number(expectation.count.text) },
    expect({ shiftReduce }) {
      if (shiftReduce === undefined) return undefined;
      const line = `${spelling.expect} ${shiftReduce}`;
      const edits = expectation ? [replacement(expectation.count, String(shiftReduce))] : declare([line]);
      return edits && { edits, spelling: line };
    },
    inline: refuse,
    selected: (selection) => (overlapped(file.rules, selection) ? refuse() : undefined),
    extract: refuse,
  };
}
