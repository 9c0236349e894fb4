import type { LexedToken } from '../tokens';

/**
 * Finds where a token starts that takes several matches, as a string in a mode of its own does. A skipped match
 * that leaves a mode opens the next token, if that token comes back to the mode. Call the result on every match,
 * with the number of tokens before it that were not skipped. It fills `origins` by that number.
 */
export function trackOrigins(origins: Map<number, number>): (token: LexedToken, position: number) => void {
  let opener: LexedToken | undefined;
  let openerOfLast: LexedToken | undefined;
  return (token, position) => {
    const { mode } = token.frame;
    if (openerOfLast && mode !== openerOfLast.frame.mode) origins.delete(position - 1);
    if (mode === opener?.frame.mode) opener = undefined;
    if (opener && !token.isSkipped) origins.set(position, opener.start);
    openerOfLast = token.isSkipped ? undefined : opener;
    opener = token.isSkipped ? (opener ?? token) : undefined;
  };
}
