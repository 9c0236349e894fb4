import { isCompiled, type Analysis } from '../../analysis/analysis';
import { dotText } from '../../emit/graph/dot';
import { drawGraph } from '../../emit/graph/draw';
import type { LayoutEngine } from '../../emit/graph/layout';
import { pictureStyle } from '../../emit/graph/style';
import { svgText } from '../../emit/graph/svg';
import { railroadGraph } from '../../emit/railroad/as-graph';
import { drawRailroads } from '../../emit/railroad/draw';
import { failure, type Failure } from '../../text/failure';
import { dfaPicture } from './dfa-picture';
import { lrPicture } from './lr-picture';
import { modePicture } from './mode-picture';
import type { Picture } from './picture';
import { grammarRailroads, lexerRailroads } from './railroad-picture';
import { NO_TABLES } from './state-listing';
import { DEFAULT_MAX_STATES, type DrawnPicture, type Subject } from './subject';

export function pictureOf(
  analysis: Analysis,
  subject: Subject,
  maxStates = DEFAULT_MAX_STATES,
): Picture | Failure {
  const { view } = subject;
  if (analysis.kind === 'unknown') return failure(analysis.diagnostics[0].message);
  if (analysis.kind === 'grammar') {
    if (view === 'railroad') return grammarRailroads(analysis, subject);
    if (view === 'automaton')
      return isCompiled(analysis) ? lrPicture(analysis, subject, maxStates) : failure(NO_TABLES);
    return failure('That picture is of a lexer, and this is a grammar.', { kind: 'bad-request' });
  }
  if (view === 'automaton')
    return failure('That picture is of a grammar, and this is a lexer.', { kind: 'bad-request' });
  if (view === 'railroad') return lexerRailroads(analysis, subject);
  return (view === 'modes' ? modePicture : dfaPicture)(analysis, subject, maxStates);
}

export async function drawPicture(
  { content, ...rest }: Picture,
  engine: LayoutEngine,
): Promise<DrawnPicture> {
  const scene = 'nodes' in content ? await drawGraph(content, engine) : drawRailroads(content);
  return { ...rest, scene, style: pictureStyle((name) => `var(--picture-${name})`) };
}

export function pictureAsDot({ content, ...caption }: Picture): string {
  return dotText('nodes' in content ? content : railroadGraph(content), caption);
}

export async function pictureAsSvg(picture: Picture, engine: LayoutEngine): Promise<string> {
  return svgText((await drawPicture(picture, engine)).scene, picture);
}
