import { join } from 'node:path';
import type { Benchmark } from '../benchmark';
import { EditorSession } from '../editor-session';
import { danglingElse } from '../inputs/conflicted-grammars';
import { largeGrammar } from '../inputs/large-grammar';
import { coldCommand } from '../processes';

export default {
  targetRatio: 1,
  runs: 5,
  prepare({ input, scratch }) {
    const text = danglingElse();
    /** From starting the server, so nothing is warm. */
    async function run(): Promise<number> {
      const start = performance.now();
      const session = new EditorSession(join(scratch, 'dangling-else.y'), 'bison', text);
      try {
        await session.open();
        const hover = await session.ask('textDocument/hover', text.indexOf("IF '('"));
        if (!hover.includes('has two trees')) throw new Error('The hover shows no ambiguity.');
        return performance.now() - start;
      } finally {
        session.dispose();
      }
    }
    return {
      legwork: { label: 'hover', run },
      peer: coldCommand('bison -o', 'bison', ['-o', join(scratch, 'parser.c'), input(largeGrammar)]),
    };
  },
} satisfies Benchmark;
