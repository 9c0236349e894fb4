import { isAbsolute, relative } from 'node:path';
import { DISK } from '../../host/disk';
import { findFiles } from '../../host/find-files';
import { bearsOnBuilds, Files, planBuilds } from '../../index';
import {
  PROPOSE_BUILDS_REQUEST,
  type ProposeBuildsParameters,
  type ProposeBuildsResult,
} from '../../protocol/builds';
import { isFailure } from '../../text/failure';
import { pathOf } from '../document-sync';
import type { Feature } from '../feature';

export const buildsFeature: Feature = ({ connection, workspace, scheduler }) => {
  connection.onRequest(
    PROPOSE_BUILDS_REQUEST,
    async ({ folderUri }: ProposeBuildsParameters): Promise<ProposeBuildsResult> => {
      const folder = pathOf(folderUri);
      if (!isAbsolute(folder)) return { failure: 'Open a folder on the disk first.' };
      const paths = await findFiles([folder], bearsOnBuilds);
      // The project's own files would keep every build file in memory.
      const task = planBuilds(new Files({ ...DISK, isSnapshot: true }), folder, paths);
      const plan = await scheduler.run(task, { priority: 'requested' });
      if (!plan || isFailure(plan)) return { failure: plan?.message ?? 'The build files could not be read.' };
      const missing = plan.missing.map((path) => relative(folder, path));
      return { uri: workspace.uriOf(plan.path), text: plan.text, added: plan.builds.length, missing };
    },
  );
  return {};
};
