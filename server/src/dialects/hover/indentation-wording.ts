import type { Lexer } from '../../lexer/lexer';

/** Why there is an `invalid` token without text. */
export const UNMATCHED_INDENTATION = 'The indentation of this line matches no open block.';

/** When the lexer gives a token of the rule, if that is a rule of its indentation. */
export function whenIndentationGives({ indentation }: Lexer, rule: number): string | undefined {
  if (rule === indentation?.lineEnd)
    return 'It ends each line that has more than skipped tokens, except inside brackets.';
  if (rule === indentation?.indent)
    return 'It has no text, and opens a block before a line that is indented further than the block around it.';
  if (rule === indentation?.dedent)
    return 'It has no text, and closes a block before a line that is indented less, or at the end of the input.';
  return undefined;
}
