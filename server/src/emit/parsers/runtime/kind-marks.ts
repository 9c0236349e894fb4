/** A kind of token that the parser does not see, and one whose terminal depends on its text. */
export const SKIP = -2;
export const BY_TEXT = -3;
