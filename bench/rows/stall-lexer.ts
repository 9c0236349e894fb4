import { readFileSync } from 'node:fs';
import { largeLexer } from '../inputs/large-lexer';
import { longestStall } from '../stalls';

export default longestStall(({ input }) => {
  const path = input(largeLexer);
  return { path, languageId: 'flex', text: readFileSync(path, 'utf8') };
});
