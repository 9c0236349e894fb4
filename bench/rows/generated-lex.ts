import moo from 'moo';
import type { Benchmark } from '../benchmark';
import { generatedCounters } from '../generated';
import { KEYWORDS, sourceCode } from '../inputs/source-code';
import { timedScan } from '../lexing';

const TEXT_LENGTH = 8_000_000;

export default {
  targetRatio: 0.5,
  runs: 11,
  prepare({ scratch }) {
    const lexer = moo.compile({
      name: {
        match: /[A-Za-z_][A-Za-z0-9_]*/,
        type: moo.keywords(Object.fromEntries(KEYWORDS.map((word) => [word, word]))),
      },
      number: /[0-9]+(?:\.[0-9]+)?/,
      string: /"(?:[^"\\\n]|\\.)*"/,
      comment: { match: /\/\*[^]*?\*\//, lineBreaks: true },
      space: { match: /[ \n]+/, lineBreaks: true },
      operator: [...'-+*/=<>;,(){}', '==', '<='],
    });
    // As if read from a file, and not a rope of pieces.
    const text = Buffer.from(sourceCode(TEXT_LENGTH)).toString();
    function countWithMoo(): number {
      let count = 0;
      for (lexer.reset(text); lexer.next();) count++;
      return count;
    }
    const { countWithLex } = generatedCounters(scratch);
    const expected = countWithMoo();
    return {
      legwork: timedScan('lex()', expected, () => countWithLex(text)),
      peer: timedScan('moo', expected, countWithMoo),
    };
  },
} satisfies Benchmark;
