import { clipped } from '../../text/visible';
import { escapeXml } from '../xml';
import type { Caption } from './graph';
import { LINE_HEIGHT, widest } from './measure';
import { element, textAt, type Scene, type SvgElement } from './scene';
import { pictureStyle, type Colour } from './style';

const MARGIN = 16;

/** Colours are written out, since many programs that show SVG know no CSS variables. */
const ON_PAPER: Readonly<Record<Colour, string>> = {
  background: '#ffffff',
  text: '#1f1f1f',
  muted: '#6e6e6e',
  line: '#616161',
  fill: '#f8f8f8',
  accent: '#005fb8',
  accepting: '#2e7d32',
  conflict: '#b35900',
};

/** A file that stands alone: it has no script and refers to nothing. */
export function svgText(scene: Scene, { title, notes }: Caption): string {
  const caption = [title, ...notes].map((line) => clipped(line, 400));
  const top = 2 * MARGIN + caption.length * LINE_HEIGHT;
  const width = Math.ceil(Math.max(scene.width, widest(caption))) + 2 * MARGIN;
  const height = Math.ceil(scene.height) + top + MARGIN;
  const viewBox = `0 0 ${width} ${height}`;
  const style = pictureStyle((name) => ON_PAPER[name]);
  const root = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', class: 'picture', width, height, viewBox },
    element('title', {}, caption[0]),
    element('style', {}, style),
    element('rect', { class: 'paper', width, height }),
    ...caption.map((line, at) =>
      textAt(MARGIN, MARGIN + (at + 0.5) * LINE_HEIGHT, line, at ? 'faint' : 'heading'),
    ),
    { ...element('g', { transform: `translate(${MARGIN} ${top})` }), children: scene.elements },
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup(root)}`;
}

function markup(node: SvgElement | string): string {
  if (typeof node === 'string') return escaped(node);
  const { tag, attributes, children } = node;
  const written = Object.entries(attributes)
    .filter(([name, value]) => value !== undefined && !name.startsWith('data-'))
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  const rest = children.length > 0 ? `>${children.map(markup).join('')}</${tag}>` : '/>';
  return `<${tag}${written.join('')}${rest}\n`;
}

function escaped(text: string): string {
  return escapeXml(text).replaceAll('"', '&quot;');
}
