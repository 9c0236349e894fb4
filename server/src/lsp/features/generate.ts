import { generateLexer, TARGETS } from '../../index';
import {
  GENERATE_LEXER_REQUEST,
  type GenerateLexerParameters,
  type GenerateLexerResult,
} from '../../protocol/generate';
import { isFailure } from '../../text/failure';
import type { Feature } from '../feature';

export const generateFeature: Feature = ({ connection, workspace, scheduler }) => {
  connection.onRequest(
    GENERATE_LEXER_REQUEST,
    async ({ uri, target }: GenerateLexerParameters): Promise<GenerateLexerResult> => {
      if (!Object.hasOwn(TARGETS, target))
        return { failure: `The targets are ${Object.keys(TARGETS).join(', ')}.` };
      const task = workspace.version(uri)?.analysis();
      const result = generateLexer(task && (await scheduler.run(task, { priority: 'requested' })), target);
      return isFailure(result)
        ? { failure: result.message, isWrongKind: result.kind === 'bad-request' }
        : { text: result };
    },
  );
  return {};
};
