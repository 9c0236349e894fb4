import type { Input } from '../benchmark';

const CONDITIONS = 130;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** Some 9,000 lines, 1,200 rules and 13,000 states, like the scanner of a documentation tool. */
export const largeLexer: Input = {
  corpusPath: 'doxygen+doxygen/src/scanner.l',
  generate: () => documentationLexer(1),
};

/** `scale` multiplies the start conditions, and so the text and the states. */
export function documentationLexer(scale: number): string {
  let seed = 1;
  const below = (bound: number) => (seed = (seed * 48271) % 0x7fffffff) % bound;
  const word = () => Array.from({ length: 5 + below(8) }, () => LETTERS[below(LETTERS.length)]).join('');
  const action = () =>
    [
      '{',
      `    current->${word()} += yytext;`,
      `    if (context->${word()} > ${below(100)}) {`,
      `      lineCount(yyscanner, "${word()}");`,
      `      BEGIN(State${below(CONDITIONS * scale)});`,
      '    }',
      '  }',
    ].join('\n');
  const conditions = Array.from({ length: CONDITIONS * scale }, (_, index) => `State${index}`);
  const rules = conditions.flatMap((name) =>
    [
      ...Array.from({ length: 6 }, () => `{B}*"${word()}"{BN}+`),
      `^{B}*"#"{B}*"${word()}"`,
      '{ID}({BN}*"::"{BN}*{ID})*',
      `"${word()}"/{BN}*"("`,
    ].map((pattern) => `<${name}>${pattern} ${action()}`),
  );
  return [
    '%option noyywrap',
    'B [ \\t]',
    'BN [ \\t\\n\\r]',
    'ID [$a-z_A-Z\\x80-\\xFF][$a-z_A-Z0-9\\x80-\\xFF]*',
    ...conditions.map((name) => `%x ${name}`),
    '%%',
    `"${word()}" ${action()}`,
    ...rules,
    `<*>"/*"[^*]*"*/" ${action()}`,
    `<*>"//".* ${action()}`,
    '<*>.|\\n {}',
    '',
  ].join('\n');
}
