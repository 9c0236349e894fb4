import type { Captures, TextMateGrammar, TextMateRule } from './grammar-format';
import { safeAsEnd } from './regex-text';

/** A scope for those tokens of another scope at whose start and end two assertions hold. */
export interface Variant {
  readonly scope: string;
  readonly atStart: string;
  readonly atEnd: string;
}

/** What becomes of one scope: that of the first variant which fits, or else `otherwise`. */
export interface Refinement {
  readonly variants: readonly Variant[];
  readonly otherwise: string;
}

type Capture = Captures[string];

const PATTERNS = [
  ['match', 'captures'],
  ['begin', 'beginCaptures'],
  ['end', 'endCaptures'],
] as const;

/**
 * Changes the scopes of a finished grammar, and nothing else. A token's own pattern moves into a
 * lookahead, and each variant takes that same text by a back-reference, so no token's ends can move.
 */
export function refineScopes(grammar: TextMateGrammar, refinements: ReadonlyMap<string, Refinement>): void {
  const { repository } = grammar;
  const seen = new Set<TextMateRule>();
  const renamed = (name: string) => refinements.get(name)?.otherwise ?? name;

  /** A capture may have its text looked at again for keywords. The last of those patterns takes all else. */
  function named({ patterns }: Capture, name: string): Capture {
    const entry = patterns?.length === 1 ? patterns[0].include?.slice(1) : undefined;
    const inner = entry === undefined ? undefined : repository[entry].patterns;
    const rest = inner?.at(-1);
    if (!inner || !rest?.match || rest.name || rest.captures) return { name, ...(patterns && { patterns }) };
    repository[`${entry}-alone`] ??= { patterns: inner.slice(0, -1) };
    return { patterns: [{ include: `#${entry}-alone` }, { ...rest, name }] };
  }

  function split(text: string, captures: Captures, group: number): [string, Captures] | undefined {
    const { variants = [], otherwise = '' } = refinements.get(captures[group].name ?? '') ?? {};
    const groups = variants.length > 0 ? groupsOf(text) : [];
    const [start, end] = group === 0 ? [0, text.length] : (groups[group - 1] ?? [0, 0]);
    const hasInnerGroups = groups.some(([at]) => at > start - Number(group === 0) && at < end);
    if (variants.length === 0 || start === end || hasInnerGroups) return undefined;
    const own = Math.max(group, 1);
    const same = `(\\k<${own}>)`;
    const ways = [...variants.map(({ atStart, atEnd }) => safeAsEnd(atStart + same + atEnd)), same];
    const whole = group === 0 ? `(${text})` : text.slice(start, end);
    const [before, after] = [text.slice(0, start), text.slice(end)];
    const moved: Captures = {};
    for (const [key, capture] of Object.entries(captures))
      if (Number(key) !== group) moved[Number(key) + (Number(key) > group ? ways.length : 0)] = capture;
    for (const [at, scope] of [...variants.map(({ scope }) => scope), otherwise].entries())
      moved[own + 1 + at] = named(captures[group], scope);
    const shifted = after.replace(/\\k<(\d+)>/g, (_, number) => `\\k<${Number(number) + ways.length}>`);
    return [`${before}(?=${whole})(?:${ways.join('|')})${shifted}`, moved];
  }

  function visit(rule: TextMateRule): void {
    if (seen.has(rule)) return;
    seen.add(rule);
    rule.patterns?.forEach(visit);
    for (const [field, capturesField] of PATTERNS) {
      const isWhole = field === 'match' && rule.name !== undefined;
      let text = rule[field];
      let captures = rule[capturesField] ?? {};
      if (text === undefined) continue;
      if (isWhole) captures = { ...captures, 0: { ...captures[0], name: rule.name } };
      for (const group of Object.keys(captures).map(Number).reverse()) {
        const { name, patterns } = captures[group];
        patterns?.forEach(visit);
        const parts: [string, Captures] | undefined = split(text, captures, group);
        if (parts) [text, captures] = parts;
        else if (name) captures = { ...captures, [group]: { ...captures[group], name: renamed(name) } };
      }
      if (text === rule[field] && isWhole) rule.name = captures[0].name;
      else if (Object.keys(captures).length > 0) {
        if (isWhole) delete rule.name;
        [rule[field], rule[capturesField]] = [text, captures];
      }
    }
  }

  for (const rule of [...grammar.patterns, ...Object.values(repository)]) visit(rule);
  // An entry whose patterns all moved would only repeat them.
  for (const name of Object.keys(repository)) {
    const isReplaced = `${name}-alone` in repository && !JSON.stringify(grammar).includes(`"#${name}"`);
    if (isReplaced) Reflect.deleteProperty(repository, name);
  }
}

/** Where each capturing group starts and ends, with its parentheses, in the order of their numbers. */
function groupsOf(text: string): [start: number, end: number][] {
  const groups: [number, number][] = [];
  const open: ([number, number] | undefined)[] = [];
  for (const { 0: piece, index } of text.matchAll(/\\.|\[(?:\\.|[^\\\]])*\]|\(\??|\)/gs)) {
    if (piece === '(') open.push(groups[groups.push([index, index]) - 1]);
    else if (piece === '(?') open.push(undefined);
    else if (piece === ')') open.pop()?.splice(1, 1, index + 1);
  }
  return groups;
}
