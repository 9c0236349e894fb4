import type { Drawing, DrawnNode } from '../../../../server/src/protocol/preview';
import { classes } from '../common/controls';
import { showRule } from './host';
import { captionOf } from './token-look';

/** Of the 12-pixel monospaced font. */
const CHAR_WIDTH = 7.3;
const GAP = 8;
const BOX_HEIGHT = 18;
const LEVEL_HEIGHT = 34;
const TEXT_LINE = 15;

interface Box {
  readonly node: DrawnNode;
  /** Under the symbol. */
  readonly caption: string;
  readonly width: number;
  level: number;
  childrenWidth: number;
  /** Where its next child goes. */
  left: number;
  firstChild?: Box;
  lastChild?: Box;
  x: number;
}

/** Trees from the top down, side by side. */
export function TreeDrawing({ drawing, onPick }: { drawing: Drawing; onPick(node: DrawnNode): void }) {
  const boxes = layOut(drawing);
  const width = boxes.reduce((sum, box) => sum + (box.node.parent < 0 ? roomOf(box) : 0), 0);
  const height = Math.max(0, ...boxes.map(({ level }) => level)) * LEVEL_HEIGHT + BOX_HEIGHT + TEXT_LINE + 4;
  const top = ({ level }: Box) => level * LEVEL_HEIGHT + 1;
  return (
    <svg class="drawing code" width={width} height={height} role="img" aria-label={inBrackets(drawing)}>
      {boxes.map((box) => {
        const parent = boxes[box.node.parent] as Box | undefined;
        const edge = parent && `M${parent.x} ${top(parent) + BOX_HEIGHT}L${box.x} ${top(box)}`;
        return parent && <path class={classes(parent.node.standsOut && 'stands-out')} d={edge} />;
      })}
      {boxes.map((box) => {
        const { node, caption } = box;
        const labelWidth = node.symbol.length * CHAR_WIDTH + GAP;
        return (
          <g
            class={classes(
              node.colour ? `leaf colour-${node.colour}` : 'inner',
              node.standsOut && 'stands-out',
              node.isCut && 'cut',
              node.isError && 'tone-error',
            )}
            transform={`translate(${box.x} ${top(box)})`}
            onClick={() => onPick(node)}
            onDblClick={() => showRule(node.rule, 'open')}
          >
            <rect x={-labelWidth / 2} width={labelWidth} height={BOX_HEIGHT} rx={4} />
            <text y={13}>{node.symbol}</text>
            <text y={13 + TEXT_LINE} class="caption">
              {caption}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

function roomOf({ width, childrenWidth }: Box): number {
  return Math.max(width, childrenWidth);
}

function layOut(drawing: Drawing): Box[] {
  const boxes = drawing.map((node, index): Box => {
    const isInner = drawing[index + 1]?.parent === index;
    const caption = isInner ? '' : captionOf(node);
    const width = Math.max(node.symbol.length, caption.length) * CHAR_WIDTH + GAP + GAP / 2;
    return { node, caption, width, level: 0, childrenWidth: 0, left: 0, x: 0 };
  });
  for (const box of boxes.toReversed())
    if (box.node.parent >= 0) boxes[box.node.parent].childrenWidth += roomOf(box);
  const page = { left: 0, level: -1 } as Box;
  for (const box of boxes) {
    const parent = boxes[box.node.parent] ?? page;
    box.level = parent.level + 1;
    box.x = parent.left + roomOf(box) / 2;
    box.left = box.x - box.childrenWidth / 2;
    parent.left += roomOf(box);
    parent.firstChild ??= box;
    parent.lastChild = box;
  }
  for (const box of boxes.toReversed()) {
    if (!box.firstChild || !box.lastChild) continue;
    const leeway = (roomOf(box) - box.width) / 2;
    box.x += Math.max(-leeway, Math.min((box.firstChild.x + box.lastChild.x) / 2 - box.x, leeway));
  }
  return boxes;
}

/** For a screen reader: `sum(NUM '+' NUM)`. */
function inBrackets(drawing: Drawing, parent = -1): string {
  return drawing
    .flatMap((node, index) => {
      if (node.parent !== parent) return [];
      return drawing[index + 1]?.parent === index
        ? `${node.symbol}(${inBrackets(drawing, index)})`
        : node.symbol;
    })
    .join(' ');
}
