import type { Box, Scene, Stop } from '../../../../server/src/protocol/pictures';

/** A point of the scene is at `x + point * scale` in the frame. */
export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

export type Frame = Pick<Box, 'width' | 'height'>;
export type Direction = readonly [across: number, down: number];

const MARGIN = 16;
const [SMALLEST, LARGEST] = [0.03, 4];
const MAX_FIT_SCALE = 1.25;
/** A picture opens no smaller than this, so that its text can be read. */
const READABLE = 0.7;

export function fitted(scene: Scene, frame: Frame): Camera {
  const room = (side: keyof Frame) => (frame[side] - 2 * MARGIN) / scene[side];
  return placed(scene, frame, Math.max(SMALLEST, Math.min(room('width'), room('height'), MAX_FIT_SCALE)));
}

/** All of the scene if that is readable, and else the part around its focus or its first stop. */
export function opening(scene: Scene, frame: Frame): Camera {
  const camera = fitted(scene, frame);
  if (camera.scale >= READABLE) return camera;
  return placed(scene, frame, 0.85, scene.stops.find(({ isFocus }) => isFocus) ?? scene.stops.at(0));
}

/** Centres `middle`, as far as that leaves no empty band beside the scene. */
function placed(scene: Scene, frame: Frame, scale: number, middle: Box = { ...scene, x: 0, y: 0 }): Camera {
  const offset = (start: 'x' | 'y', side: keyof Frame) => {
    const spare = frame[side] - scene[side] * scale;
    if (spare >= 2 * MARGIN) return start === 'y' ? Math.min(spare / 2, 3 * MARGIN) : spare / 2;
    const centred = frame[side] / 2 - (middle[start] + middle[side] / 2) * scale;
    return Math.max(spare - MARGIN, Math.min(centred, MARGIN));
  };
  return { x: offset('x', 'width'), y: offset('y', 'height'), scale };
}

export function panned(camera: Camera, across: number, down: number): Camera {
  return { ...camera, x: camera.x + across, y: camera.y + down };
}

/** The point of the frame at `x` and `y` stays where it is. */
export function zoomed(camera: Camera, factor: number, x: number, y: number): Camera {
  const scale = Math.max(SMALLEST, Math.min(camera.scale * factor, LARGEST));
  const ratio = scale / camera.scale;
  return { x: x - (x - camera.x) * ratio, y: y - (y - camera.y) * ratio, scale };
}

/** Moves as little as brings the box into the frame. */
export function showing(camera: Camera, box: Box, frame: Frame): Camera {
  const shift = (start: 'x' | 'y', side: keyof Frame) => {
    const from = camera[start] + box[start] * camera.scale;
    return Math.max(MARGIN - from, Math.min(0, frame[side] - MARGIN - from - box[side] * camera.scale));
  };
  return panned(camera, shift('x', 'width'), shift('y', 'height'));
}

/** The nearest stop in a direction. Being off to the side counts double. */
export function nextStop(stops: readonly Stop[], from: Stop, [across, down]: Direction): Stop | undefined {
  let nearest: Stop | undefined;
  let least = Infinity;
  for (const stop of stops) {
    const dx = stop.x + stop.width / 2 - from.x - from.width / 2;
    const dy = stop.y + stop.height / 2 - from.y - from.height / 2;
    const ahead = dx * across + dy * down;
    const distance = ahead + 2 * Math.abs(dx * down + dy * across);
    if (ahead > 1 && distance < least) [nearest, least] = [stop, distance];
  }
  return nearest;
}
