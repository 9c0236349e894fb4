import type { Report } from '../text/diagnostic';
import { ANNOTATION_PREFIX, Annotations, type Annotation } from './annotations';

/** `@legwork.words SCOPE WORD ...` */
export interface WordList {
  readonly annotation: Annotation;
  readonly scope: string;
  readonly words: readonly string[];
}

export function isScopeName(text: string): boolean {
  return /^[\w+-]+(?:\.[\w+-]+)*$/.test(text);
}

/** A faulty comment is reported, and has no effect. */
export function readWordLists(text: string, report?: Report): WordList[] {
  return new Annotations(text).named('words').flatMap((annotation) => {
    const [scope, ...words] = annotation.value.split(/,?\s+/);
    if (isScopeName(scope) && words.length > 0) return { annotation, scope, words };
    const message = `Write ${ANNOTATION_PREFIX}words SCOPE WORD ..., as in: constant.language true false`;
    report?.('invalid-annotation', annotation, message);
    return [];
  });
}
