import { readFileSync } from 'node:fs';
import { largeGrammar } from '../inputs/large-grammar';
import { longestStall } from '../stalls';

export default longestStall(({ input }) => {
  const path = input(largeGrammar);
  return {
    path,
    languageId: 'bison',
    // The blanks at the ends of lines give thousands of edits.
    text: readFileSync(path, 'utf8').replace(/^[ \t]*\|.*/gm, '$& '),
    async request(session) {
      if ((await session.format()) === 0) throw new Error('The grammar was not formatted.');
    },
  };
});
