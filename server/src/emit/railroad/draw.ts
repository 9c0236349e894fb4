import { clipped } from '../../text/visible';
import { MAX_LINE_LENGTH } from '../graph/graph';
import { LINE_HEIGHT, textWidth } from '../graph/measure';
import { element, rectangle, textAt, type Box, type Scene, type Stop, type SvgElement } from '../graph/scene';
import type { Railroad, Station, Track } from './track';

const STATION_HEIGHT = 24;
const RADIUS = 8;
const GAP = 12;
const ROW_GAP = 8;
const LEAD = 16;
const DIAGRAM_GAP = 28;

/** A track with its size. It is entered and left at one height, with `up` above that and `down` below. */
interface Piece {
  readonly width: number;
  readonly up: number;
  readonly down: number;
  draw(x: number, y: number): void;
}

/** One diagram under another. */
export function drawRailroads(railroads: readonly Railroad[]): Scene {
  const sheet = new Sheet();
  let width = 0;
  let top = 0;
  for (const railroad of railroads) {
    const size = sheet.diagram(railroad, top);
    width = Math.max(width, size.width);
    top += size.height + DIAGRAM_GAP;
  }
  return { width, height: Math.max(0, top - DIAGRAM_GAP), elements: sheet.elements, stops: sheet.stops };
}

class Sheet {
  readonly elements: SvgElement[] = [];
  readonly stops: Stop[] = [];
  private rails: string[] = [];

  diagram({ name, link, track }: Railroad, top: number): { width: number; height: number } {
    const title = clipped(name, MAX_LINE_LENGTH);
    const piece = this.piece(track, false);
    const y = top + LINE_HEIGHT + ROW_GAP + Math.max(piece.up, 6);
    const key = this.stop(title, link, { x: 0, y: top, width: textWidth(title), height: LINE_HEIGHT });
    const heading = textAt(0, top + LINE_HEIGHT / 2, title, 'heading', link);
    this.elements.push(element('g', { 'data-key': key }, heading));
    const end = 2 * LEAD + piece.width;
    this.rails = [`M1 ${y - 6}v12m4 0v-12m0 6H${LEAD}`, `M${end - LEAD} ${y}H${end - 5}m0 -6v12m4 0v-12`];
    piece.draw(LEAD, y);
    this.elements.push(element('path', { class: 'rail', d: this.rails.join('') }));
    return { width: Math.max(end, textWidth(title)), height: y + Math.max(piece.down, 6) - top };
  }

  /** A loop's way back is travelled from right to left. */
  private piece(track: Track, isBackward: boolean): Piece {
    const pieceOf = (part: Track) => this.piece(part, isBackward);
    switch (track.kind) {
      case 'sequence':
        return this.sequence((isBackward ? track.parts.toReversed() : track.parts).map(pieceOf));
      case 'choice':
        return this.choice(track.parts.map(pieceOf));
      case 'loop':
        return this.loop(pieceOf(track.body), this.piece(track.back, !isBackward), track.count);
      default:
        return this.station(track);
    }
  }

  private station({ kind, text, tooltip, link }: Station): Piece {
    const label = clipped(text, MAX_LINE_LENGTH);
    const width = Math.max(textWidth(label) + 20, STATION_HEIGHT + 4);
    const half = STATION_HEIGHT / 2;
    const draw = (x: number, y: number) => {
      const box = { x, y: y - half, width, height: STATION_HEIGHT };
      const key = this.stop(label, link, box);
      this.elements.push(
        element(
          'g',
          { class: `node ${kind}`, 'data-key': key, 'data-link': link },
          element('title', {}, clipped(tooltip ?? text, 600)),
          rectangle(box, kind === 'terminal' ? half : 2, 'outline'),
          textAt(x + width / 2, y, label, 'middle'),
        ),
      );
    };
    return { width, up: half, down: half, draw };
  }

  private sequence(parts: readonly Piece[]): Piece {
    return {
      width: parts.reduce((sum, { width }, at) => sum + width + (at ? GAP : 0), 0),
      up: largest(parts, 'up'),
      down: largest(parts, 'down'),
      draw: (x, y) =>
        parts.forEach((part, at) => {
          if (at > 0) this.rails.push(`M${x - GAP} ${y}h${GAP}`);
          part.draw(x, y);
          x += part.width + GAP;
        }),
    };
  }

  private choice(parts: readonly Piece[]): Piece {
    const inner = largest(parts, 'width');
    const drops = [0];
    for (let at = 1; at < parts.length; at++)
      drops.push(drops[at - 1] + dropBetween(parts[at - 1], parts[at]));
    const draw = (x: number, y: number) =>
      parts.forEach((part, at) => {
        const [left, drop] = [x + 2 * RADIUS, drops[at]];
        const fall = drop - 2 * RADIUS;
        this.rails.push(
          at === 0
            ? `M${x} ${y}H${left}M${left + inner} ${y}h${2 * RADIUS}`
            : `M${x} ${y}${turn(1, 1, 1)}v${fall}${turn(1, 1, 0)}m${inner} 0${turn(1, -1, 0)}v${-fall}${turn(1, -1, 1)}`,
        );
        this.stretch(part, left, y + drop, inner, 0);
      });
    const down = (drops.at(-1) ?? 0) + (parts.at(-1)?.down ?? 0);
    return { width: inner + 4 * RADIUS, up: parts.at(0)?.up ?? 0, down, draw };
  }

  private loop(body: Piece, back: Piece, count: string | undefined): Piece {
    const inner = Math.max(body.width, back.width, textWidth(count ?? '')) + GAP;
    const drop = dropBetween(body, back);
    const fall = drop - 2 * RADIUS;
    const draw = (x: number, y: number) => {
      const left = x + RADIUS;
      this.rails.push(
        `M${x} ${y}h${RADIUS}${turn(-1, 1, 0)}v${fall}${turn(1, 1, 0)}`,
        `m${inner} 0${turn(1, -1, 0)}v${-fall}${turn(-1, -1, 0)}h${RADIUS}`,
      );
      // An arrow on the way up tells a loop from a choice.
      const arrow = `M${x} ${y + drop / 2 - 4}l3.5 7h-7z`;
      this.elements.push(element('path', { class: 'solid', d: arrow }));
      this.stretch(body, left, y, inner, Math.floor((inner - body.width) / 2));
      this.stretch(back, left, y + drop, inner, Math.floor((inner - back.width) / 2));
      if (count)
        this.elements.push(textAt(left + inner / 2, y + drop + back.down + 10, count, 'middle faint'));
    };
    const down = drop + back.down + (count ? LINE_HEIGHT : 0);
    return { width: inner + 2 * RADIUS, up: body.up, down, draw };
  }

  /** Draws a piece `indent` into a longer stretch of rail. */
  private stretch(piece: Piece, x: number, y: number, width: number, indent: number): void {
    this.rails.push(`M${x} ${y}h${indent}m${piece.width} 0H${x + width}`);
    piece.draw(x + indent, y);
  }

  private stop(label: string, link: number | undefined, box: Box): string {
    const key = `r${this.stops.length}`;
    this.stops.push({ key, label, link, ...box });
    return key;
  }
}

function largest(pieces: readonly Piece[], measure: 'width' | 'up' | 'down'): number {
  return pieces.reduce((max, piece) => Math.max(max, piece[measure]), 0);
}

function dropBetween(upper: Piece, lower: Piece): number {
  return Math.max(upper.down + ROW_GAP + lower.up, 2 * RADIUS);
}

/** A quarter circle. */
function turn(across: 1 | -1, down: 1 | -1, clockwise: 0 | 1): string {
  return `a${RADIUS} ${RADIUS} 0 0 ${clockwise} ${across * RADIUS} ${down * RADIUS}`;
}
