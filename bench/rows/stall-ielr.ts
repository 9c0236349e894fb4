import { readFileSync } from 'node:fs';
import { largeGrammar } from '../inputs/large-grammar';
import { longestStall } from '../stalls';

export default longestStall(({ input }) => {
  const path = input(largeGrammar);
  return { path, languageId: 'bison', text: `%define lr.type ielr\n${readFileSync(path, 'utf8')}` };
});
