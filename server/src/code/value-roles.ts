import type { Span } from '../text/span';
import { bareCode } from './bare-code';

/** What an action does with a value that it names. A value that is `handed` on becomes the rule's result. */
export type ValueRole = 'read' | 'handed' | 'written' | 'ignored' | Release;

/** The ways to free a value that are sure to mean the heap. Others may belong to a pool. */
export type Release = 'free' | 'g_free' | 'delete' | 'delete[]';

/** Finds every text that has a `Release`. With the words first, a search skips most of a large file. */
export const MAY_RELEASE = /free(?<=\b(?:g_)?free)\s*\(|delete(?<=\bdelete)\b[^;\n]{1,60};/;

const REACH = 40;
const DEAD_CODE_REACH = 1000;
const IN_DEAD_CODE = /#[ \t]*if[ \t]+0\b[^#]*$/;

export function isRelease(role: ValueRole): role is Release {
  return role.endsWith('free') || role.startsWith('delete');
}

/** Goes by the code right around `reference` within `action`. `result` is what the action calls its own value. */
export function roleOf(text: string, reference: Span, action: Span, result: string | undefined): ValueRole {
  const above = text.slice(Math.max(action.start, reference.start - DEAD_CODE_REACH), reference.start);
  if (IN_DEAD_CODE.test(above)) return 'ignored';
  const before = text.slice(Math.max(action.start, reference.start - REACH), reference.start).trimEnd();
  const after = text.slice(reference.end, Math.min(action.end, reference.end + REACH)).trimStart();
  if (/^(?:\.\w+\s*)*=(?!=)/.test(after) || (before.endsWith('&') && /[(,=]\s*&$/.test(before)))
    return 'written';
  // All other roles have the value alone in brackets or at the end of a statement.
  if (after[0] !== ')' && after[0] !== ';') return 'read';
  if (/(?:\(\s*void\s*\)\s*\(?|(?:USE|UNUSED\w*)\s*\()$/.test(before)) return 'ignored';
  const call = after.startsWith(')') && /(?<![\w.>])((?:g_)?free)\s*\(\s*(?:\([\w\s]+\*\s*\))?$/.exec(before);
  const deletion = /^\)?\s*;/.test(after) && /\bdelete\s*(\[\s*\])?\s*\(?$/.exec(before);
  const release = call || deletion;
  // A value that is freed only sometimes may have other owners.
  if (release && isUnconditional(text, action.start, reference.start)) {
    if (call) return call[1] === 'free' ? 'free' : 'g_free';
    return release[1] ? 'delete[]' : 'delete';
  }
  const target = after.startsWith(';') && /(?:^|[\s;{})])([$\w]+)\s*=$/.exec(before);
  return target && target[1] === result ? 'handed' : 'read';
}

/** Whether the statement around `offset` is in no inner block of the action, and under no condition. */
function isUnconditional(text: string, actionStart: number, offset: number): boolean {
  const code = bareCode(text, { start: actionStart, end: offset });
  const statement = code.slice(Math.max(...[...';{}'].map((mark) => code.lastIndexOf(mark))));
  return (
    code.split('{').length - code.split('}').length === 1 && !/\b(?:if|else|while|for)\b/.test(statement)
  );
}
