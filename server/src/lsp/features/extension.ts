import { isAbsolute } from 'node:path';
import { loadExtensionKit } from '../../host/libraries';
import { FileError } from '../../host/system-error';
import { generateExtension, planFile, type ExtensionKit } from '../../index';
import {
  WRITE_EXTENSION_REQUEST,
  type ExtensionResult,
  type WriteExtensionParameters,
} from '../../protocol/extension';
import { failure, isFailure } from '../../text/failure';
import type { Feature } from '../feature';

export const extensionFeature: Feature = ({ connection, workspace, scheduler, savedFiles }) => {
  function* generate(
    request: WriteExtensionParameters,
    kit: ExtensionKit,
  ): ReturnType<typeof generateExtension> {
    const version = workspace.version(request.uri);
    const grammar = version && (yield* version.analysis());
    if (grammar?.kind !== 'grammar') return failure('An extension is made from a grammar.');
    const pair = yield* workspace.project.findPair(grammar.file.path);
    return yield* generateExtension({ grammar, pair }, request, kit);
  }

  connection.onRequest(
    WRITE_EXTENSION_REQUEST,
    async (request: WriteExtensionParameters): Promise<ExtensionResult> => {
      if (!isAbsolute(request.folder)) return { failure: "Give the folder's full path." };
      const kit = await loadExtensionKit();
      const options = { priority: 'requested', title: 'Legwork: writing an extension' } as const;
      const generated =
        (await scheduler.run(generate(request, kit), options)) ?? failure('No extension was written.');
      if (isFailure(generated)) return { failure: generated.message };
      try {
        const files = await savedFiles.readOutputs([request.folder], (read) =>
          generated.files.map((file) => planFile(file, true, read)),
        );
        await savedFiles.writeOutputs(files);
        return { files: files.map(({ path, state }) => ({ path, state })), remarks: generated.remarks };
      } catch (error) {
        if (error instanceof FileError) return { failure: error.message };
        throw error;
      }
    },
  );
  return {};
};
