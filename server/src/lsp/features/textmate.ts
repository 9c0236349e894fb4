import { UnreadableFile } from '../../host/read-file';
import { readIfPresent, UnwritableFile, writeWholeFile } from '../../host/write-file';
import { checkGeneration, generateTextMate, type Generation } from '../../service/textmate/generation';
import { planOutputs } from '../../service/textmate/outputs';
import { isRunnable } from '../../service/textmate/runnable';
import { isScopeName } from '../../service/textmate/scope-comments';
import type { Feature } from '../feature';
import { runInSlices } from '../slices';
import {
  WRITE_TEXTMATE_REQUEST,
  type Failure,
  type TextMateResult,
  type WriteTextMateParameters,
} from '../textmate-protocol';
import { SEVERITIES } from './diagnostics';

export const textMateFeature: Feature = ({ connection, workspace }) => {
  function generate(uri: string, scope?: string): Generation | Failure {
    const analysis = workspace.analysis(uri);
    if (analysis?.kind !== 'lexer')
      return { failure: 'A TextMate grammar is made from a Flex or Legs lexer.' };
    if (!isRunnable(analysis))
      return { failure: 'The lexer has errors or is too large, so it has no TextMate grammar.' };
    if (scope !== undefined && !isScopeName(scope))
      return { failure: 'A scope name looks like source.calc.' };
    return generateTextMate(analysis, scope);
  }

  connection.onRequest(
    WRITE_TEXTMATE_REQUEST,
    async (request: WriteTextMateParameters): Promise<TextMateResult> => {
      const generation = generate(request.uri, request.scope);
      if ('failure' in generation) return generation;
      const { file } = generation.lexer;
      if (request.output === file.path) return { failure: 'The grammar would replace its lexer.' };
      let files;
      try {
        files = planOutputs(generation, request, readIfPresent);
        for (const { path, text, state } of files)
          if (state === 'stale' || state === 'missing') writeWholeFile(path, text);
      } catch (error) {
        if (error instanceof UnwritableFile || error instanceof UnreadableFile)
          return { failure: error.message };
        throw error;
      }

      const { loadGrammar } = await import('../../host/textmate-engine');
      const colourer = await loadGrammar(generation.json);
      const isStale = () => workspace.document(request.uri)?.text !== file.text;
      const checked = await runInSlices(checkGeneration(generation, colourer), isStale).finally(() =>
        colourer.dispose(),
      );
      const path = workspace.document(request.uri)?.path ?? file.path;
      const found = workspace.project.adjusted(path, generation.lexer, checked?.diagnostics ?? []);
      return {
        files: files.map(({ path, state }) => ({ path, state })),
        summary: checked?.summary ?? 'The lexer changed before the grammar was checked.',
        diagnostics: found.map(({ code, severity, message, span }) => ({
          code,
          message,
          source: 'legwork',
          severity: SEVERITIES[severity],
          range: file.lines.rangeOf(span),
        })),
      };
    },
  );
  return {};
};
