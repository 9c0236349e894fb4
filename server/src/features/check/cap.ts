import { diagnostic, type Diagnostic, type Severity } from '../../text/diagnostic';
import { DEFAULT_LIMITS, limitMessage } from '../../text/limits';
import { FILE_START } from '../../text/span';
import { counted } from '../../text/wording';

const MAX_RELATED = 100;
const RANKS: Readonly<Record<Severity, number>> = { error: 0, warning: 1, info: 2, hint: 3 };

/** As many as the limit allows, in their order. The most severe stay, and a remark counts the rest. */
export function capped(all: readonly Diagnostic[], { diagnostics: max } = DEFAULT_LIMITS): Diagnostic[] {
  if (all.length <= max) return all.map(withFewRelated);
  // What says that checks were skipped must not be crowded out.
  const rankOf = ({ severity, code }: Diagnostic) => RANKS[severity] * 2 + Number(code !== 'limit-exceeded');
  const kept = new Set(all.toSorted((a, b) => rankOf(a) - rankOf(b)).slice(0, max));
  const rest = all.length - max;
  const sentence = `${counted(rest, 'more diagnostic')} ${rest === 1 ? 'is' : 'are'} not listed.`;
  return [
    diagnostic('limit-exceeded', FILE_START, limitMessage(sentence, 'diagnostics', max), {
      severity: 'info',
    }),
    ...all.filter((each) => kept.has(each)).map(withFewRelated),
  ];
}

function withFewRelated(found: Diagnostic): Diagnostic {
  return found.related.length > MAX_RELATED
    ? { ...found, related: found.related.slice(0, MAX_RELATED) }
    : found;
}
