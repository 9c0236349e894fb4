import type * as Node from '../docs';

/** A worker cannot read the docs. The editor finds the entry by the fragment. */
export const docsUriOf: typeof Node.docsUriOf = (code) => `legwork:docs#${code}`;
