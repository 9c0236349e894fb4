import { StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { Tag, tagHighlighter } from '@lezer/highlight';
import type { IToken, StateStack } from 'vscode-textmate';
import { once } from '../server/src/collections/memo';
import { loadTextMateEngine } from '../server/src/host/browser/bundles';
import { readBundle } from './bundles';

/** The first that matches a token's innermost scope gives it one of the preview's colours. */
const COLOURS = Object.entries({
  comment: /^(?:punctuation\.definition\.)?comment/,
  string: /^(?:punctuation\.definition\.)?string|^constant\.(?:character|other)/,
  number: /^constant\.numeric/,
  'hue-1': /^keyword(?!\.operator)|^storage/,
  'hue-3': /^entity\.name\.function|^support\.function/,
  'hue-2': /^entity|^support|^constant/,
  name: /^variable/,
}).map(([colour, scope], at) => ({
  scope,
  style: `style${at}`,
  tag: Tag.define(),
  class: `colour-${colour}`,
}));

/** Colouring runs in the page, which a longer line could hold up for minutes. */
const MAX_LINE_LENGTH = 2000;

interface LineState {
  stack: StateStack | null;
  tokens: readonly IToken[];
}

const loadEngine = once(() => loadTextMateEngine(readBundle));

/** The grammars include one another: Flex's takes C from Bison's, which hands a `.y` file over to Racc's. */
async function readSyntax(scopeName: string): Promise<string> {
  const language = scopeName.slice('source.'.length);
  return new TextDecoder().decode(await readBundle(`syntaxes/${language}.tmLanguage.json`));
}

/** Colours a file by the extension's own TextMate grammar. */
export async function colouringOf(language: string): Promise<Extension> {
  const grammar = await (await loadEngine()).loadNamedGrammar(`source.${language}`, readSyntax);
  if (!grammar) return [];
  const readLine = (state: LineState, line: string) => {
    if (line.length > MAX_LINE_LENGTH) return void (state.tokens = []);
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state.stack);
    Object.assign(state, { tokens, stack: ruleStack });
  };
  const parser = StreamLanguage.define<LineState>({
    startState: () => ({ stack: null, tokens: [] }),
    copyState: (state) => ({ ...state }),
    blankLine: (state) => readLine(state, ''),
    token(stream, state) {
      if (stream.sol()) readLine(state, stream.string);
      const token = state.tokens.find(({ endIndex }) => endIndex > stream.pos);
      stream.pos = Math.min(token?.endIndex ?? Infinity, stream.string.length);
      return COLOURS.find(({ scope }) => scope.test(token?.scopes.at(-1) ?? ''))?.style ?? null;
    },
    tokenTable: Object.fromEntries(COLOURS.map(({ style, tag }) => [style, tag])),
  });
  return [parser, syntaxHighlighting(tagHighlighter(COLOURS))];
}
