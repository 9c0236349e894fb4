import fc from 'fast-check';
import { sometimes } from '../support/random-lexer';

const LEGS_ATOMS = String.raw`a a b b c = = . é 😀 [ab] [abc] [aé😀] $Dec $Ll \s [$Readable-a]`.split(' ');
const FLEX_ATOMS = String.raw`a a b b c = = A é 😀 "ab" [ab] [a-c] [0-9] (?i:a) . [^a\n] [\x80-\xff]`.split(
  ' ',
);

function pattern(atoms, repeats, depth = 3) {
  const atom = fc.constantFrom(...atoms);
  if (depth === 0) return atom;
  const inner = pattern(atoms, repeats, depth - 1);
  return fc.oneof(
    atom,
    {
      arbitrary: fc
        .tuple(inner, inner)
        .map(([a, b]) => (a.startsWith('$') || a.includes('$') ? `${a} ${b}` : a + b)),
      weight: 2,
    },
    fc.tuple(inner, inner).map(([a, b]) => `(${a}|${b})`),
    fc.tuple(atom, inner, fc.constantFrom(...repeats)).map(([a, b, times]) => `${a}(${b})${times}`),
    inner.map((body) => `(${body})+`),
  );
}

/** Lexers with up to three modes. Many are ambiguous, and Legs refuses those. */
export function legsLexers(spansLines) {
  const atoms = spansLines ? [...LEGS_ATOMS, '\\n', '[a\\n]', '[$Readable\\n-b]'] : LEGS_ATOMS;
  const index = fc.nat(5);
  return fc
    .record({
      patterns: fc.array(pattern(atoms, ['*', '?', '+']), { minLength: 2, maxLength: 5 }),
      hasNewline: fc.boolean(),
      modes: fc.array(fc.array(index, { minLength: 2, maxLength: 6 }), { minLength: 1, maxLength: 3 }),
      transitions: fc.array(fc.tuple(index, index, index, index), { maxLength: 4 }),
    })
    .map(({ patterns, hasNewline, modes, transitions }) => {
      const all = hasNewline ? [...patterns, '\\n'] : patterns;
      const mode = (at) => ['main', 'second', 'third'][at % modes.length];
      const token = (inMode, at) => {
        const members = modes[inMode % modes.length];
        return `t${members[at % members.length] % all.length}`;
      };
      const lines = [
        '# Patterns',
        ...all.map((text, at) => `t${at}: ${text}`),
        '# Modes',
        ...modes.map(
          (members, at) =>
            `${mode(at)}: ${[...new Set(members.map((_, member) => token(at, member)))].join(' ')}`,
        ),
        '# Transitions',
        ...transitions.map(
          ([from, open, to, close]) =>
            `${mode(from)} : ${token(from, open)} :: ${mode(to)} : ${token(to, close)}`,
        ),
      ];
      return ['x.legs', `${lines.join('\n')}\n`];
    });
}

/** In a Flex pattern: an atom that matches single bytes of a longer character. */
export const BYTE_ATOM = /\.|\[\^|\\x80/;

/** Lexers with four start conditions, which they change by `BEGIN`, by the stack, or by both. */
export function flexLexers(spansLines) {
  const atoms = spansLines ? [...FLEX_ATOMS, '\\n', '[a\\n]', '[^b]'] : FLEX_ATOMS;
  return flexLexersOf(atoms, (jump, stack) => [jump, jump, stack, fc.oneof(jump, stack)]);
}

/** Their tokens are whole characters on one line, and none of them uses both `BEGIN` and the stack. */
export function plainFlexLexers() {
  const atoms = FLEX_ATOMS.filter((atom) => !BYTE_ATOM.test(atom));
  return flexLexersOf(atoms, (jump, stack) => [jump, stack]);
}

function flexLexersOf(atoms, effects) {
  const mode = fc.constantFrom('INITIAL', 'S', 'X', 'Y');
  const jump = mode.map((name) => `BEGIN(${name});`);
  const stack = fc.oneof(
    mode.map((name) => `yy_push_state(${name});`),
    fc.constant('yy_pop_state();'),
  );
  const rule = (effect) =>
    fc.record({
      conditions: sometimes(fc.constantFrom('<*>', '<*>', '<S>', '<X>', '<X,Y>', '<INITIAL,Y>'), 1),
      anchor: sometimes(fc.constant('^'), 7),
      body: fc.oneof(
        { arbitrary: pattern(atoms, ['*', '?', '{2}', '{0,2}']), weight: 8 },
        fc.constant('\\n'),
      ),
      context: sometimes(fc.constantFrom('$', '/a', '/bc', '/[0-9=]'), 7),
      effect: sometimes(effect, 1),
    });
  return fc
    .record({
      option: sometimes(fc.constant('caseless'), 4),
      rules: fc.oneof(
        ...effects(jump, stack).map((effect) => fc.array(rule(effect), { minLength: 3, maxLength: 8 })),
      ),
    })
    .map(({ option, rules }) => {
      const lines = rules.map(({ conditions, anchor, body, context, effect }, at) => {
        const tail = body === '\\n' ? '' : context;
        return `${conditions}${anchor}${body}${tail} { ${effect} return T${at}; }`;
      });
      return ['x.l', `%option stack ${option}\n%s S\n%x X Y\n%%\n${lines.join('\n')}\n`];
    });
}

const CHARS = [...'aaaabbbcc==A1. é€😀'];
const shortLines = fc.string({ unit: fc.constantFrom(...CHARS, '\n', '\n'), maxLength: 60, size: 'max' });
const longLine = fc.string({ unit: fc.constantFrom(...CHARS), minLength: 1000, maxLength: 1100 });

export function randomTexts(seed) {
  const long = fc.tuple(shortLines, longLine, shortLines).map((parts) => parts.join(''));
  return [...fc.sample(shortLines, { seed, numRuns: 60 }), ...fc.sample(long, { seed, numRuns: 6 })].map(
    (text) => `${text}\n`,
  );
}
