import fc from 'fast-check';

const ATOMS =
  String.raw`a a a b b c A . \n é "ab" "" "a\n" \x61 \142 [ab] [^a] [^a\n] [a-c] [A-b] []a] [a-] [é] \$
  [[:upper:]] [[:^alpha:]] [^[:lower:]] [a-c]{-}[b] [^a]{-}[\n] [a]{+}[^b] (?#note)a a$b < ^`.split(/\s+/);
const REPEATS = ['*', '+', '?', '{2}', '{1,2}', '{0,2}', '{2,}'];
const MODES = ['INITIAL', 'S', 'X', 'Y'];
const OPTIONS = ['caseless', 'nodefault', 'posix-compat', 'lex-compat', 'full 8bit'];

/** Texts over the characters that the random lexers know. */
export const randomText = fc.string({
  unit: fc.constantFrom(...'aaabbcAB\n\n$ é😀'),
  maxLength: 24,
  size: 'max',
});

function pattern(names, depth = 2) {
  const atom = fc.constantFrom(...ATOMS, ...names.flatMap((name) => Array(4).fill(`{${name}}`)));
  // Written first, these two would start a list of conditions or an anchor.
  const plain = atom.map((text) => (text === '<' || text === '^' ? `a${text}` : text));
  if (depth === 0) return plain;
  const inner = pattern(names, depth - 1);
  const opener = fc.constantFrom('(', '(', '(', '(?i:', '(?-i:', '(?s:', '(?x: ');
  return fc.oneof(
    plain,
    fc.tuple(inner, inner).map((parts) => parts.join('')),
    fc.tuple(inner, inner).map((parts) => parts.join('|')),
    fc.tuple(inner, fc.constantFrom(...REPEATS)).map((parts) => parts.join('')),
    fc
      .tuple(opener, inner, fc.constantFrom('', ...REPEATS))
      .map(([open, body, times]) => `${open}${body})${times}`),
  );
}

export const sometimes = (arbitrary, odds) =>
  fc.oneof({ arbitrary: fc.constant(''), weight: odds }, arbitrary);

function rule(mayReject) {
  const body = fc.oneof(
    pattern(['D', 'E']),
    pattern(['D', 'E'], 1),
    fc.constantFrom('[a-c]+', '.', '.|\\n', '[^\\n]*'),
  );
  const mode = fc.constantFrom(...MODES);
  const effects = [
    mode.map((name) => `BEGIN(${name});`),
    mode.map((name) => `yy_push_state(${name});`),
    fc.constantFrom(
      'yy_pop_state();',
      'yyless(1);',
      'yymore();',
      ...(mayReject ? ['REJECT;', 'REJECT;'] : []),
    ),
  ];
  return fc.record({
    prefix: sometimes(fc.constantFrom('<*>', '<*>', '<S>', '<X>', '<X,Y>', '<INITIAL,Y>'), 1),
    anchor: sometimes(fc.constant('^'), 5),
    body,
    context: sometimes(
      fc.oneof(
        fc.constant('$'),
        pattern(['D'], 1).map((tail) => `/${tail}`),
      ),
      5,
    ),
    effect: sometimes(fc.oneof(...effects), 1),
    returns: fc.boolean(),
    isShared: sometimes(fc.constant('|'), 12),
    scope: sometimes(fc.constantFrom('<X>', '<S,Y>'), 8),
  });
}

/** Flex files with one rule on a line. Rule `n` returns `Tn`, or nothing. Flex refuses a few of them. */
export const randomLexer = fc
  .record({
    option: sometimes(fc.constantFrom(...OPTIONS), 2),
    first: pattern([], 1),
    second: pattern(['D'], 1),
    rules: fc.oneof(
      ...[false, false, true].map((mayReject) => fc.array(rule(mayReject), { minLength: 3, maxLength: 10 })),
    ),
  })
  .map(({ option, first, second, rules }) => {
    const lines = rules.map(({ prefix, anchor, body, context, effect, returns, isShared, scope }, index) => {
      const result = returns && !/REJECT|yymore/.test(effect) ? ` return T${index};` : '';
      const action = isShared && !scope && rules[index + 1]?.scope === '' ? '|' : `{ ${effect}${result} }`;
      const line = `${prefix}${anchor}${body}${context} ${action}`;
      return scope ? `${scope}{\n  ${line}\n}` : line;
    });
    const text = [
      `%option stack noyywrap ${option}`,
      '%s S',
      '%x X Y',
      `D ${first}`,
      `E ${second}`,
      '%%',
      ...lines,
      '',
    ].join('\n');
    return /compat/.test(option) ? text.replaceAll('(?#note)', '').replace(/\(\?[-isx]+: ?/g, '(') : text;
  });
