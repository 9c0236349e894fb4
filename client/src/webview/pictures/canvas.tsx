import { h, type ComponentChild } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Scene, Stop, SvgElement } from '../../../../server/src/protocol/pictures';
import { classes, IconButton } from '../common/controls';
import {
  fitted,
  nextStop,
  opening,
  panned,
  showing,
  zoomed,
  type Camera,
  type Direction,
  type Frame,
} from './camera';

const ZOOM_STEP = 1.25;
const PAN_STEP = 80;
/** A press that moves less than this is a click. */
const DRAG_THRESHOLD = 4;

const DIRECTIONS: Partial<Record<string, Direction>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface CanvasProps {
  readonly scene: Scene;
  /** While it stays the same, a new scene keeps the camera. */
  readonly identity: string;
  readonly label: string;
  readonly isStale: boolean;
  onLink(link: number, toSource: boolean): void;
  onBack(): void;
}

/** A scene to pan, zoom and walk through. It has one tab stop. */
export function Canvas({ scene, identity, label, isStale, onLink, onBack }: CanvasProps) {
  const surface = useRef<HTMLDivElement>(null);
  const [frame, setFrame] = useState<Frame>({ width: 0, height: 0 });
  /** Until the user moves it, the camera keeps to the frame's size. */
  const [moved, setMoved] = useState<{ identity: string; camera: Camera; stop?: Stop }>();
  const [pointedKey, setPointedKey] = useState<string>();
  const press = useRef<{ x: number; y: number; target: Element; isDrag: boolean }>(undefined);

  const own = moved?.identity === identity ? moved : undefined;
  const stop = own?.stop && scene.stops.find(({ key }) => key === own.stop?.key);
  let camera = own?.camera ?? opening(scene, frame);
  // A new layout moves every node. The one that was clicked stays under the pointer.
  if (own?.stop && stop)
    camera = panned(camera, (own.stop.x - stop.x) * camera.scale, (own.stop.y - stop.y) * camera.scale);
  const latest = useRef(camera);
  latest.current = camera;
  const move = (to: Camera, at = stop) => setMoved({ identity, camera: (latest.current = to), stop: at });
  const zoom = (factor: number) => move(zoomed(latest.current, factor, frame.width / 2, frame.height / 2));

  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([{ contentRect }]) => contentRect.width > 0 && setFrame(contentRect),
    );
    if (surface.current) observer.observe(surface.current);
    return () => observer.disconnect();
  }, []);

  const litKey = pointedKey ?? stop?.key;
  const drawing = useMemo(() => scene.elements.map((part) => rendered(part, litKey)), [scene, litKey]);

  function onWheel(event: WheelEvent & { currentTarget: Element }): void {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 20;
    const [across, down] = [event.deltaX * unit, event.deltaY * unit];
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const factor = Math.exp(-Math.max(-30, Math.min(down, 30)) / 120);
    if (event.ctrlKey || event.metaKey)
      move(zoomed(latest.current, factor, event.clientX - left, event.clientY - top));
    else if (event.shiftKey) move(panned(latest.current, -across - down, 0));
    else move(panned(latest.current, -across, -down));
  }

  function onPointerDown({ button, clientX, clientY, target, pointerId }: PointerEvent): void {
    if (button > 1) return;
    press.current = { x: clientX, y: clientY, target: target as Element, isDrag: button === 1 };
    surface.current?.setPointerCapture(pointerId);
  }

  function onPointerMove({ clientX: x, clientY: y, target }: PointerEvent): void {
    const last = press.current;
    if (!last) return setPointedKey(dataOf(target as Element, 'key'));
    if (!last.isDrag && Math.hypot(x - last.x, y - last.y) < DRAG_THRESHOLD) return;
    press.current = { ...last, x, y, isDrag: true };
    move(panned(latest.current, x - last.x, y - last.y));
  }

  function onPointerUp({ ctrlKey, metaKey }: PointerEvent): void {
    const last = press.current;
    press.current = undefined;
    if (!last || last.isDrag) return;
    const clickedKey = dataOf(last.target, 'key');
    setMoved({ identity, camera, stop: scene.stops.find(({ key }) => key === clickedKey) });
    const link = dataOf(last.target, 'link');
    if (link !== undefined) onLink(Number(link), ctrlKey || metaKey);
  }

  function walk(direction: Direction): void {
    const first = scene.stops.find(({ isFocus }) => isFocus) ?? scene.stops.at(0);
    const next = stop ? nextStop(scene.stops, stop, direction) : first;
    setPointedKey(undefined);
    if (next) move(showing(camera, next, frame), next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, altKey } = event;
    const hasModifier = event.ctrlKey || event.metaKey;
    const direction = DIRECTIONS[key];
    if (key === 'Enter' && stop?.link !== undefined) onLink(stop.link, hasModifier);
    else if (hasModifier || altKey) return;
    else if (direction && shiftKey) move(panned(camera, -direction[0] * PAN_STEP, -direction[1] * PAN_STEP));
    else if (direction) walk(direction);
    else if (key === '+' || key === '=') zoom(ZOOM_STEP);
    else if (key === '-') zoom(1 / ZOOM_STEP);
    else if (key === '0') move(fitted(scene, frame));
    else if (key === 'Backspace') onBack();
    else return;
    event.preventDefault();
  }

  return (
    <div class="canvas">
      <div
        ref={surface}
        class={classes('surface', isStale && 'stale')}
        role="application"
        tabIndex={0}
        aria-label={`${label}. Arrows move, Enter opens, Control+Enter goes to the source.`}
        onWheel={onWheel}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerCancel={() => (press.current = undefined)}
        onPointerLeave={() => setPointedKey(undefined)}
        onKeyDown={onKeyDown}
      >
        <svg class="picture" aria-hidden="true">
          <g class="scene" transform={`translate(${camera.x} ${camera.y}) scale(${camera.scale})`}>
            <g>{drawing}</g>
            {stop && (
              <rect
                class="chosen"
                x={stop.x - 4}
                y={stop.y - 4}
                width={stop.width + 8}
                height={stop.height + 8}
                rx={6}
              />
            )}
          </g>
        </svg>
      </div>
      <span class="spoken" role="status">
        {stop?.label}
      </span>
      <div class="zoom">
        <IconButton icon="zoom-out" label="Zoom Out (-)" onClick={() => zoom(1 / ZOOM_STEP)} />
        <IconButton icon="zoom-in" label="Zoom In (+)" onClick={() => zoom(ZOOM_STEP)} />
        <IconButton icon="screen-full" label="Fit (0)" onClick={() => move(fitted(scene, frame))} />
      </div>
    </div>
  );
}

/** The edges of the node with `litKey` stand out. */
function rendered(part: SvgElement | string, litKey?: string): ComponentChild {
  if (typeof part === 'string') return part;
  const { tag, attributes, children } = part;
  const isLit =
    litKey !== undefined && (attributes['data-from'] === litKey || attributes['data-to'] === litKey);
  return h(
    tag,
    isLit ? { ...attributes, class: `${attributes.class} lit` } : attributes,
    children.map((child) => rendered(child)),
  );
}

function dataOf(target: Element, name: string): string | undefined {
  return target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;
}
