import type { CancellationToken } from 'vscode-languageserver/node';
import { loadGrammar } from '../../host/libraries';
import { FileError } from '../../host/system-error';
import {
  adjustDiagnostics,
  checkGeneration,
  generateTextMate,
  isRunnable,
  isScopeName,
  obstructed,
  planOutputs,
  scopeNameAt,
  type Generation,
} from '../../index';
import {
  WRITE_TEXTMATE_REQUEST,
  type TextMateResult,
  type WriteTextMateParameters,
} from '../../protocol/textmate';
import { failure, isFailure, quietly, type Failure } from '../../text/failure';
import type { Range } from '../../text/line-index';
import { runToEnd } from '../../text/task';
import type { Feature } from '../feature';
import { SEVERITIES } from '../protocol-diagnostics';

const DROPPED = failure('The request was cancelled, or a newer one took its place.', { kind: 'cancelled' });

export const textMateFeature: Feature = ({ connection, workspace, savedFiles, scheduler }) => {
  /** By lexer and destination. An edit alone drops nothing, or typing after a save would leave an old grammar. */
  const latest = new Map<string, WriteTextMateParameters>();

  async function generate(
    request: WriteTextMateParameters,
    isStale: () => boolean,
  ): Promise<Generation | (Failure & { readonly range?: Range })> {
    const { uri, scope, start } = request;
    const task = workspace.version(uri)?.analysis();
    const analysis = task && (await scheduler.run(task, { priority: 'requested' }));
    if (analysis?.kind !== 'lexer') return failure('A TextMate grammar is made from a Flex or Legs lexer.');
    if (!isRunnable(analysis)) {
      const refusal = obstructed(analysis, 'No TextMate grammar was written.');
      return {
        ...refusal,
        range: refusal.diagnostic && analysis.file.lines.rangeOf(refusal.diagnostic.span),
      };
    }
    if (scope !== undefined && !isScopeName(scope)) return failure('A scope name looks like source.calc.');
    const path = workspace.document(uri)?.path ?? analysis.file.path;
    const pair = await scheduler.run(workspace.project.findPair(path), { priority: 'requested' });
    const name =
      scope ??
      (await savedFiles.readOutputs([request.output, request.extension], (readIfPresent) =>
        // A file that cannot be read is reported when the outputs are planned.
        quietly(() => scopeNameAt(request, readIfPresent, path, pair?.grammar.file.path)),
      ));
    const generation = await scheduler.run(
      generateTextMate(analysis, name, pair?.lexer === analysis ? pair : undefined, start),
      {
        priority: 'requested',
        isStale,
        title: 'Legwork: writing a TextMate grammar',
      },
    );
    if (!generation) return isStale() ? DROPPED : failure('The TextMate grammar could not be written.');
    return generation;
  }

  connection.onRequest(
    WRITE_TEXTMATE_REQUEST,
    async (request: WriteTextMateParameters, cancellation: CancellationToken): Promise<TextMateResult> => {
      const key = JSON.stringify([request.uri, request.output, request.extension]);
      latest.set(key, request);
      const isDropped = () => cancellation.isCancellationRequested || latest.get(key) !== request;
      const isEdited = workspace.staleness(request.uri);
      const generation = await generate(request, isDropped);
      if (isFailure(generation)) {
        const { message, kind, range } = generation;
        return { failure: message, range, ...(kind === 'cancelled' && { isDropped: true }) };
      }
      const { file } = generation.lexer;
      let files;
      try {
        files = await savedFiles.readOutputs([request.output, request.extension], (readIfPresent) => {
          if (request.output !== undefined)
            savedFiles.at(request.output).guardOutput(request.output, file.path);
          return planOutputs(generation, request, readIfPresent);
        });
        await savedFiles.writeOutputs(files);
      } catch (error) {
        if (error instanceof FileError) return { failure: error.message };
        throw error;
      }

      const colourer = await loadGrammar(generation.json);
      const checked = await scheduler
        .run(checkGeneration(generation, colourer), {
          priority: 'requested',
          isStale: () => isDropped() || isEdited(),
          title: 'Legwork: checking the TextMate grammar',
        })
        .finally(() => colourer.dispose());
      const path = workspace.document(request.uri)?.path ?? file.path;
      const found = runToEnd(
        adjustDiagnostics(workspace.project, path, generation.lexer, checked?.diagnostics ?? []),
      );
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
