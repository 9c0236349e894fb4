import { singleBytesOf } from '../../text/source-file';
import type { LexerDialect } from '../dialect';
import { optionOfFlag } from '../flex/command-line';
import { flex, parseAsFlex } from '../flex/dialect';
import { REFLEX_COMMAND_LINE } from './command-line';
import { parseReflex } from './parser';
import { looksLikeReflex } from './signs';

export const reflex: LexerDialect = {
  ...flex,
  name: 'reflex',
  generator: { name: 'RE/flex', readsMarks: true, readsLines: true },
  commandLine: REFLEX_COMMAND_LINE,
  detect: (text, language) =>
    language === flex.language && looksLikeReflex(text) && !language.foreignLanguage?.(text)
      ? reflex
      : undefined,
  parse: (file, { limits, readFile, build }) =>
    parseAsFlex(file, 'reflex', limits, (report) =>
      parseReflex(file, limits, report, readFile, singleBytesOf(file), build?.flags.map(optionOfFlag)),
    ),
};
