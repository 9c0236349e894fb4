import { diagnostic } from '../../text/diagnostic';
import { replacement } from '../../text/edit';
import { textOf } from '../../text/span';
import type { LexerAnalysis } from '../analysis';
import { inTicks } from './lexer-texts';
import { editCure, withCures, type Mistake } from './mistake';

/** The classes and names of definitions that stand in quotes, where they are plain text. */
export function quotedPatterns({ lowered, file }: LexerAnalysis): Mistake[] {
  return (lowered.written?.().quotedPatterns() ?? []).map(({ span, bare }) => {
    const text = textOf(file.text, span).slice(1, -1);
    const message = `Quotes make this plain text, so it matches only the characters ${inTicks(text)} themselves.`;
    return withCures(
      diagnostic('quoted-pattern', span, message),
      editCure('Remove the quotes', replacement(span, bare)),
    );
  });
}
