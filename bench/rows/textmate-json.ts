import { jsonDocument } from '../inputs/json';
import type { Benchmark } from '../benchmark';
import { generatedJsonGrammars, shippedJsonGrammar, tokenizing } from '../textmate-grammars';

export default {
  targetRatio: 1.5,
  runs: 9,
  async prepare() {
    const lines = jsonDocument(1000).split('\n');
    return {
      legwork: await tokenizing('generated', generatedJsonGrammars(), lines),
      peer: await tokenizing('its own JSON', [shippedJsonGrammar()], lines),
    };
  },
} satisfies Benchmark;
