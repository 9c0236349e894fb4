import { dirname } from 'node:path';
import type { SourceFile } from '../../text/source-file';
import { shellCommands } from '../../text/shell-words';
import { MAX_VALUE_LENGTH, TextAllowance, UNKNOWN, unsetValue, type Recipe } from './recipe';

const TOKEN = /#\[(=*)\[[^]*?\]\1\]|#.*|[()]|(?:"(?:\\[^]|[^"\\])*"|\\.|[^\s()"#\\])+/g;
const KEYWORD = /^[A-Z][A-Z_]{2,}$/;

/** `variables` come from the folders above, and get this file's own. Of an `if`, the first branch sets them. */
export function* cmakeRecipes(file: SourceFile, variables: Map<string, string>): Iterable<Recipe> {
  const folder = dirname(file.path);
  variables.set('CMAKE_CURRENT_SOURCE_DIR', folder).set('CMAKE_CURRENT_LIST_DIR', folder);
  const allowance = new TextAllowance();
  const expand = (word: string) => {
    const substitute = (part: string) =>
      part
        .replace(/\$\{([^{}]*)\}/g, (_, name) => allowance.take(variables.get(name) ?? unsetValue(name)))
        .slice(0, MAX_VALUE_LENGTH);
    // A variable's name may hold another variable.
    const text = substitute(substitute(word.replace(/\\(.)|"/gs, '$1')))
      .replace(/\$<TARGET_FILE:(\w+)>/g, '$1')
      .replace(/\$(?:ENV)?[<{].*[>}]/g, UNKNOWN);
    return word.startsWith('"') ? text : text.split(';').filter(Boolean);
  };
  const inElse: boolean[] = [];
  for (const { name, written, offset } of commandsIn(file.text)) {
    const words = written.flatMap(expand);
    const recipe = (own: string[], inputs: string[]) => ({ words: own, inputs, folder, file, offset });
    const after = (keyword: string) => sectionsOf(words, keyword).flat();
    const flags = () => [
      ...shellCommands(after('COMPILE_FLAGS').join(' ').replaceAll(';', ' ')).flat(),
      ...after('OPTIONS'),
    ];
    if (name === 'if') inElse.push(false);
    else if (name === 'endif') inElse.pop();
    else if (name.startsWith('else')) inElse.splice(-1, 1, true);
    else if (name === 'bison_target') yield recipe(['bison', '-d', ...flags()], words.slice(1, 2));
    else if (name === 'flex_target') yield recipe(['flex', ...flags()], words.slice(1, 2));
    else if (/^(?:add_custom_(?:command|target)|execute_process)$/.test(name)) {
      for (const command of sectionsOf(words, 'COMMAND')) yield recipe(command, []);
    } else if (!inElse.includes(true)) assign(name, words, variables);
  }
}

function assign(command: string, words: readonly string[], variables: Map<string, string>): void {
  if (command === 'set') variables.set(words[0], sectionsOf(['', ...words.slice(1)], '')[0].join(';'));
  else if (words[0] === 'APPEND' && (command === 'list' || command === 'string')) {
    const parts = [variables.get(words[1]) ?? '', ...words.slice(2)];
    variables.set(words[1], parts.join(command === 'list' ? ';' : '').slice(0, MAX_VALUE_LENGTH));
  }
}

/** The words after each use of a keyword, up to the next keyword. */
function sectionsOf(words: readonly string[], keyword: string): string[][] {
  const sections: string[][] = [];
  let open: string[] | undefined;
  for (const word of words) {
    if (word === keyword) sections.push((open = []));
    else if (!KEYWORD.test(word)) open?.push(word);
    else if (word !== 'ARGS') open = undefined;
  }
  return sections;
}

function* commandsIn(text: string): Iterable<{ name: string; written: string[]; offset: number }> {
  let command = { name: '', written: new Array<string>(), offset: 0 };
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith('#')) continue;
    if (token === '(') depth++;
    else if (token === ')') {
      if (depth === 1) yield command;
      depth = Math.max(depth - 1, 0);
    } else if (depth > 0) command.written.push(token);
    else command = { name: token.toLowerCase(), written: [], offset: index };
  }
}
