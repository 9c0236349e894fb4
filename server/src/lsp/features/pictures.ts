import type { Analysis } from '../../service/analysis';
import { notBuilt } from '../../service/pictures/picture';
import { VIEWS, type Refusal, type View } from '../../service/pictures/subject';
import { analyzing } from '../../service/project/in-slices';
import { NO_TABLES, stateListing } from '../../service/state-listing';
import { touches } from '../../text/span';
import type { Task } from '../../text/task';
import { stalenessOf } from '../compiled';
import { pathOf } from '../document-sync';
import type { Feature } from '../feature';
import { PICTURES_REQUEST, type Listing, type PictureQueries } from '../pictures-protocol';
import { withProgress } from '../progress';
import { runWithRestarts } from '../restarts';
import { runInSlices } from '../slices';

type Query = keyof PictureQueries;

type Answers = {
  readonly [Name in Query]: (
    analysis: Analysis,
    argument: Parameters<PictureQueries[Name]>[0],
    isStale: () => boolean,
  ) => Promise<ReturnType<PictureQueries[Name]> | undefined>;
};

const pictures = () => import('../../service/pictures/pictures');
const graphviz = async (dot: string) => (await import('../../host/graphviz')).runGraphvizInThread(dot);

const ANSWERS: Answers = {
  async locate(analysis, { view: wanted, position }) {
    if (analysis.kind === 'unknown') return notBuilt(analysis.diagnostics[0].message);
    const { subjectAt, firstSubject } = await pictures();
    const views: readonly View[] = VIEWS[analysis.kind];
    const view = views.find((each) => each === wanted) ?? views[0];
    const subject = subjectAt(analysis, view, analysis.file.lines.offsetAt(position));
    return { views, subject: subject ?? firstSubject(analysis, view), isAtCursor: subject !== undefined };
  },
  async draw(analysis, subject) {
    const { pictureOf, drawPicture } = await pictures();
    const picture = pictureOf(analysis, subject);
    return 'refused' in picture ? picture : drawPicture(picture, graphviz);
  },
  async export(analysis, { subject, format }) {
    const { pictureOf, pictureAsDot, pictureAsSvg } = await pictures();
    const picture = pictureOf(analysis, subject);
    if ('refused' in picture) return picture;
    return { text: format === 'dot' ? pictureAsDot(picture) : await pictureAsSvg(picture, graphviz) };
  },
  async conflictStates(analysis, position) {
    if (analysis.kind !== 'grammar' || !analysis.grammar || !analysis.tables) return [];
    const { grammar, tables, causes, file } = analysis;
    const offset = file.lines.offsetAt(position);
    const own = causes.filter(({ production }) => touches(grammar.productions[production].span, offset));
    return [...new Set(own.map(({ conflicts }) => tables.stateNumbers[conflicts[0].state]))];
  },
  listStates: (analysis, _, isStale) => runInSlices(listStates(analysis), isStale),
};

export const picturesFeature: Feature = ({ connection, workspace }) => {
  async function answerTo(
    uri: string,
    query: Query,
    argument: never,
    isCancelled: () => boolean,
  ): Promise<unknown> {
    const attempt = () => ({
      task: analyzing(workspace.project, pathOf(uri)),
      isOutdated: stalenessOf(workspace, uri),
    });
    const analyzed = await runWithRestarts(attempt, isCancelled);
    if (!analyzed) return undefined;
    if (!analyzed.result) return notBuilt('The file is missing, or cannot be read.');
    return ANSWERS[query](analyzed.result, argument, isCancelled);
  }

  connection.onRequest(
    PICTURES_REQUEST,
    async ({ uri, query, argument }: { uri: string; query: Query; argument: never }, cancellation) => {
      if (!Object.hasOwn(ANSWERS, query)) throw new Error(`There is no query ${query}.`);
      const answering = answerTo(uri, query, argument, () => cancellation.isCancellationRequested);
      const title = query === 'listStates' ? 'listing the states' : 'drawing';
      const answer = await withProgress(connection, `Legwork: ${title}`, answering);
      return answer ?? notBuilt('The request was cancelled.');
    },
  );
  return {};
};

function* listStates(analysis: Analysis): Task<Listing | Refusal> {
  if (analysis.kind !== 'grammar') return notBuilt('Only a grammar has a listing of states.');
  const listing = stateListing(analysis);
  if (!listing) return notBuilt(NO_TABLES);
  const preface = listing.preface();
  const sections = [preface.join('\n')];
  const stateLines: number[] = [];
  for (let number = 0, line = preface.length; number < listing.tables.stateCount; number++) {
    const lines = listing.state(number);
    stateLines.push(line);
    sections.push(lines.join('\n'));
    line += lines.length;
    yield;
  }
  const ruleRanges = listing.ruleSpans.map((span) => analysis.file.lines.rangeOf(span));
  return { text: sections.join('\n'), stateLines, ruleRanges };
}
