import type { Report } from '../text/diagnostic';
import type { Span } from '../text/span';
import { ANNOTATION_PREFIX, Annotations, unknownAnnotationMessage, type Annotation } from './annotations';

/** The annotations that are read after lowering, from a lexer of any dialect. */
const LATER_NAMES = ['scope', 'words', 'grammar', 'ignore'];

/**
 * A lexer's annotations that have one of `names`, in file order. A stray or unknown one is reported, unless it has
 * one of `fileNames`, which are about no rule.
 */
export function ruleAnnotations(
  text: string,
  names: readonly string[],
  rules: readonly Span[],
  report: Report,
  fileNames: readonly string[] = [],
): { rule: number; annotation: Annotation }[] {
  const elsewhere = [...LATER_NAMES, ...fileNames];
  const known = [...names, ...elsewhere];
  const annotations = new Annotations(text);
  return annotations
    .all()
    .filter(({ name }) => !elsewhere.includes(name))
    .flatMap((annotation) => {
      const title = ANNOTATION_PREFIX + annotation.name;
      const rule = annotations.ruleOf(annotation, rules);
      if (!names.includes(annotation.name)) {
        report('invalid-annotation', annotation, unknownAnnotationMessage(annotation.name, known));
      } else if (rule < 0) {
        report(
          'invalid-annotation',
          annotation,
          `${title} has no effect here. Put it on a rule's line, or just above.`,
        );
      } else return { rule, annotation };
      return [];
    });
}
