import { generateLexer, TARGETS } from '../../features/generate/generate';
import { isFailure } from '../../text/failure';
import type { Feature } from '../feature';
import {
  GENERATE_LEXER_REQUEST,
  type GenerateLexerParameters,
  type GenerateLexerResult,
} from '../../protocol/generate';

export const generateFeature: Feature = ({ connection, workspace }) => {
  connection.onRequest(
    GENERATE_LEXER_REQUEST,
    async ({ uri, target }: GenerateLexerParameters): Promise<GenerateLexerResult> => {
      if (!Object.hasOwn(TARGETS, target))
        return { failure: `The targets are ${Object.keys(TARGETS).join(', ')}.` };
      const result = generateLexer(workspace.analysis(uri), target);
      return isFailure(result)
        ? { failure: result.message, isWrongKind: result.kind === 'bad-request' }
        : { text: result };
    },
  );
  return {};
};
