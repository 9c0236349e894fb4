import { TARGET_NAMES } from '../../features/generate/lexer-targets';
import { generateLexer } from '../../features/generate/generate';
import type { Feature } from '../feature';
import {
  GENERATE_LEXER_REQUEST,
  type GenerateLexerParameters,
  type GenerateLexerResult,
} from '../generate-protocol';

export const generateFeature: Feature = ({ connection, workspace }) => {
  connection.onRequest(
    GENERATE_LEXER_REQUEST,
    async ({ uri, target }: GenerateLexerParameters): Promise<GenerateLexerResult> =>
      Object.hasOwn(TARGET_NAMES, target)
        ? generateLexer(workspace.analysis(uri), target)
        : { failure: `The targets are ${Object.keys(TARGET_NAMES).join(', ')}.` },
  );
  return {};
};
