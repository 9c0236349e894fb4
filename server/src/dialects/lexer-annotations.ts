import type { Report } from '../text/diagnostic';
import type { Span } from '../text/span';
import { listed, nearestName } from '../text/wording';
import { annotatedRule, ANNOTATION_PREFIX, findAnnotations, type Annotation } from './annotations';

/** Those that are read after lowering, from a lexer of any dialect. */
const LATER_NAMES = ['scope'];

/** A lexer's annotations that have one of `names`, in file order. A stray or unknown one is reported. */
export function ruleAnnotations(
  text: string,
  names: readonly string[],
  rules: readonly Span[],
  report: Report,
): { rule: number; annotation: Annotation }[] {
  if (!text.includes(ANNOTATION_PREFIX)) return [];
  const known = [...names, ...LATER_NAMES];
  const written = new Set(Array.from(text.matchAll(/@legwork\.([\w-]+)/g), ([, name]) => name));
  const annotations = [...written]
    .filter((name) => !LATER_NAMES.includes(name))
    .flatMap((name) => findAnnotations(text, name));
  return annotations
    .sort((a, b) => a.start - b.start)
    .flatMap((annotation) => {
      const title = ANNOTATION_PREFIX + annotation.name;
      const rule = annotatedRule(text, annotation, rules);
      if (!names.includes(annotation.name)) {
        const nearest = nearestName(annotation.name, known);
        const advice = nearest
          ? `Did you mean ${ANNOTATION_PREFIX}${nearest}?`
          : `It has ${listed(known, known.length)}.`;
        report('invalid-annotation', annotation, `This kind of file has no ${title}. ${advice}`);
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
