function times(count: number, item: (n: number) => string): string[] {
  return Array.from({ length: count }, (_, n) => item(n));
}

function flex(declarations: string, rules: readonly string[]): string {
  return ['%option noyywrap', declarations, '%%', ...rules, ''].join('\n');
}

/** Inclusive start conditions, each of which any other can enter. */
function withConditions(count: number, rules: readonly string[]): string {
  const entries = times(count, (n) => `"@${n};" BEGIN(S${n});`);
  return flex(`%s ${times(count, (n) => `S${n}`).join(' ')}`, [...entries, ...rules]);
}

function word(n: number): string {
  return `k${(n * 7919).toString(36)}`;
}

function keywords(count: number): string[] {
  return times(count, (n) => `${word(n)} return K${n};`);
}

const NAME = '[a-z0-9]+ return NAME;';

/** By shape, the file name and the text of a lexer whose TextMate grammar takes more than `textMateSteps`. */
export const OVERSIZED_LEXERS: Readonly<Record<string, () => readonly [name: string, text: string]>> = {
  keywords: () => ['keywords.l', flex('', [...keywords(20_000), NAME])],
  'start conditions': () => ['conditions.l', withConditions(100, [NAME])],
  'exponential patterns': () => [
    'exponential.l',
    flex(
      '',
      times(120, (n) => `"${n}:"[ab]*a[ab]{8} return A${n};`),
    ),
  ],
  'long literals': () => [
    'literals.l',
    withConditions(2, [
      ...times(
        45,
        (n) =>
          `"${times(400, (at) => word(400 * n + at))
            .join('')
            .slice(0, 2000)}" return L${n};`,
      ),
      NAME,
    ]),
  ],
  'Unicode classes': () => [
    'unicode.legs',
    ['# Patterns', ...times(4500, (n) => `k${n}: ${word(n)} _ $Lu $Ll+`), 'name: $L [$L $N _]*', ''].join(
      '\n',
    ),
  ],
  'evaluated actions': () => {
    const cases = (n: number) => [...'abcdefghijkl'].map((char, at) => `case '${char}': return C${n}_${at};`);
    const rule = (n: number) =>
      `"${n}"[a-z] { switch (yytext[yyleng - 1]) { ${cases(n).join(' ')} } return X; }`;
    return ['actions.l', withConditions(20, times(300, rule))];
  },
};
