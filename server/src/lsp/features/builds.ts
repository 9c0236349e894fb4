import { isAbsolute, relative } from 'node:path';
import { bearsOnBuilds, Files, planBuilds } from '../../index';
import {
  PROPOSE_BUILDS_REQUEST,
  type ProposeBuildsParameters,
  type ProposeBuildsResult,
} from '../../protocol/builds';
import { isFailure } from '../../text/failure';
import { pathOf } from '../uris';
import type { Feature } from '../feature';

export const buildsFeature: Feature = ({ connection, workspace, savedFiles, scheduler }) => {
  connection.onRequest(
    PROPOSE_BUILDS_REQUEST,
    async ({ folderUri }: ProposeBuildsParameters): Promise<ProposeBuildsResult> => {
      const folder = pathOf(folderUri);
      if (!isAbsolute(folder)) return { failure: 'Open a folder on the disk first.' };
      const paths = await savedFiles.find([folder], bearsOnBuilds);
      savedFiles.editor.outdate(folder);
      // The project's own files would keep every build file in memory.
      const task = () => planBuilds(new Files({ ...savedFiles.disk, isSnapshot: true }), folder, paths);
      const plan = await savedFiles.whenComplete(() => scheduler.run(task(), { priority: 'requested' }));
      if (!plan || isFailure(plan)) return { failure: plan?.message ?? 'The build files could not be read.' };
      const missing = plan.missing.map((path) => relative(folder, path));
      return { uri: workspace.uriOf(plan.path), text: plan.text, added: plan.builds.length, missing };
    },
  );
  return {};
};
