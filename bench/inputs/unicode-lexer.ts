import type { Input } from '../benchmark';

const CATEGORIES = 'Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Co Cn';

/** A token for each general category, so that the DFA must tell all of Unicode's ranges apart. */
export const unicodeLexer: Input = {
  corpusPath: 'gwk+pithy/grammars/unicode.legs',
  generate() {
    const runs = CATEGORIES.split(' ').map((category) => `run_${category.toLowerCase()}: $${category}+`);
    return ['# Patterns', 'line_end: \\n', 'blanks: \\s+', ...runs, ''].join('\n');
  },
};
