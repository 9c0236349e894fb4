import { BYTE_ATOM } from './random-lexers';

/** Whether the text of a lexer, and of the line that a warning is on, has what the warning's cause needs. */
export function isWarranted([path, text], cause, span) {
  const isFlex = path.endsWith('.l');
  const line = text.split('\n')[text.slice(0, span.start).split('\n').length - 1];
  // A warning about unmatched text stands elsewhere.
  const isRule = /^t\d:|return T/.test(line);
  const readsNewline = (rule) => /\\n|\[\^b\]/.test(rule.replaceAll('[^a\\n]', ''));
  const isOnlyNewline = (rule) => /^(?:t\d: |<.*>)?\^?\\n(?:$| \{)/.test(rule);
  const spansLines = text.split('\n').some((rule) => readsNewline(rule) && !isOnlyNewline(rule));
  const splitsCharacters = isFlex && BYTE_ATOM.test(text);
  // TextMate reads such a token in parts, and jumps from each to the next.
  const hasParts = spansLines || splitsCharacters;
  const changesStack = (call) => (isFlex ? line.includes(call) : text.includes('::'));
  return {
    'later-line': spansLines && (readsNewline(line) || line.includes('$ {') || !isRule),
    'split-character': splitsCharacters,
    'stack-change': hasParts && changesStack('yy_push_state'),
    'pop-after-jump': (hasParts || text.includes('BEGIN')) && changesStack('yy_pop_state'),
    'given-back': hasParts && isFlex && /\/|\$ \{/.test(line),
    // Any pattern may have a large automaton. A rate on a fixed sample keeps this one rare.
    'too-large': true,
  }[cause];
}
