import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { largeLexer } from '../inputs/large-lexer';
import { longestStall } from '../stalls';

export default longestStall(({ input, scratch }) => {
  const path = input(largeLexer);
  return {
    path,
    languageId: 'flex',
    text: readFileSync(path, 'utf8'),
    request: (session) => session.writeTextMate(join(scratch, 'stall.tmLanguage.json')),
  };
});
