import { layOutGraph } from '../../host/libraries';
import {
  conflictStatesAt,
  listStates,
  drawPicture,
  firstSubject,
  followSubject,
  pictureAsDot,
  pictureAsSvg,
  pictureOf,
  subjectAt,
  VIEWS,
  type Analysis,
  type Listed,
  type View,
} from '../../index';
import { PICTURES_REQUEST, type NoPicture, type PictureQueries } from '../../protocol/pictures';
import { failure, isFailure, type Failure } from '../../text/failure';
import type { Task } from '../../text/task';
import { pathOf } from '../uris';
import type { Feature } from '../feature';
import { withProgress } from '../progress';

type Query = keyof PictureQueries;

interface Question {
  readonly uri: string;
  readonly query: Query;
  readonly argument: never;
}

type Answers = {
  readonly [Name in Exclude<Query, 'listStates'>]: (
    analysis: Analysis,
    argument: Parameters<PictureQueries[Name]>[0],
    listed?: Listed,
  ) => Promise<Exclude<ReturnType<PictureQueries[Name]>, NoPicture> | Failure>;
};

const ANSWERS: Answers = {
  async locate(analysis, { view: wanted, position }) {
    if (analysis.kind === 'unknown') return failure(analysis.diagnostics[0].message);
    const views: readonly View[] = VIEWS[analysis.kind];
    const view = views.find((each) => each === wanted) ?? views[0];
    const subject = subjectAt(analysis, view, analysis.file.lines.offsetAt(position));
    return { views, subject: subject ?? firstSubject(analysis, view), isAtCursor: subject !== undefined };
  },
  async draw(analysis, asked) {
    const subject = followSubject(analysis, asked);
    if (isFailure(subject)) return subject;
    const picture = pictureOf(analysis, subject);
    return isFailure(picture) ? picture : { ...(await drawPicture(picture, layOutGraph)), subject };
  },
  async export(analysis, { subject: asked, format }) {
    const subject = followSubject(analysis, asked);
    const picture = isFailure(subject) ? subject : pictureOf(analysis, subject);
    if (isFailure(picture)) return picture;
    return { text: format === 'dot' ? pictureAsDot(picture) : await pictureAsSvg(picture, layOutGraph) };
  },
  async conflictStates(analysis, position, listed) {
    return conflictStatesAt(analysis, analysis.file.lines.offsetAt(position), listed);
  },
};

const ACTIVITIES: Readonly<Record<Query, string>> = {
  locate: 'building the parser tables',
  conflictStates: 'building the parser tables',
  draw: 'drawing',
  export: 'drawing',
  listStates: 'listing the states',
};

export const picturesFeature: Feature = ({ connection, workspace, scheduler }) => {
  function* answerQuestion({ uri, query, argument }: Question): Task<unknown> {
    const analysis = yield* workspace.project.analyze(pathOf(uri));
    if (!analysis) return failure('The file is missing, or cannot be read.');
    return query === 'listStates'
      ? yield* listStates(analysis)
      : ANSWERS[query](analysis, argument, workspace.checks.latest(pathOf(uri)));
  }

  connection.onRequest(PICTURES_REQUEST, async (question: Question, cancellation) => {
    const { uri, query } = question;
    if (!Object.hasOwn(ACTIVITIES, query)) throw new Error(`There is no query ${query}.`);
    const attempt = () => ({ task: answerQuestion(question), isOutdated: workspace.staleness(uri) });
    const answer = scheduler
      .runUntilCurrent(attempt, {
        priority: 'requested',
        isStale: () => cancellation.isCancellationRequested,
      })
      .then(async (done) => {
        const result = (await done?.result) ?? failure('The work was dropped.');
        return isFailure(result) ? noPicture(result) : result;
      });
    return withProgress(connection, `Legwork: ${ACTIVITIES[query]}`, answer);
  });
  return {};
};

function noPicture({ kind, message }: Failure): NoPicture {
  return { refused: kind === 'bad-request' ? 'no-such-subject' : 'not-built', message };
}
