import type { ProductionId } from '../../../grammar/grammar';
import { endsOf, type WrittenProduction, type WrittenRules } from '../../written-rules';
import type { LemonModel } from '../model';

export function lemonWrittenRules({ file, rules, declarations }: LemonModel): WrittenRules {
  const { text } = file;
  const productions = rules.map((rule, index): [ProductionId, WrittenProduction] => {
    const { arrow, parts, period, precedence, action } = rule;
    const afterMark = precedence ? [text.indexOf(']', precedence.end) + 1] : [];
    return [
      index + 1,
      {
        symbols: parts,
        labels: parts.map(({ label }) => label?.text),
        action,
        otherEnds: [...endsOf(arrow, period, action), ...afterMark],
      },
    ];
  });
  const declared = declarations.flatMap(({ subject, tokens, end }) =>
    subject
      ? { name: subject, ends: [subject.end, end] }
      : tokens.map((name, index) => ({
          name,
          ends: index === tokens.length - 1 ? [name.end, end] : [name.end],
        })),
  );
  const defined = rules.map(({ name, label }) => ({
    name,
    ends: label ? [name.end, text.indexOf(')', label.end) + 1] : [name.end],
  }));
  return { productions: new Map(productions), names: [...declared, ...defined], comments: file.comments };
}
