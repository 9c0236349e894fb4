import type { LinkId } from './graph';

/** SVG as data. A string among the children is always text, so nothing needs to parse markup. */
export interface SvgElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly children: readonly (SvgElement | string)[];
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A place that the keyboard can visit. Its element has the key as `data-key`. */
export interface Stop extends Box {
  readonly key: string;
  /** For a screen reader. */
  readonly label: string;
  readonly link?: LinkId;
  readonly isFocus?: boolean;
}

/** A picture with its positions. An element that can be clicked has `data-link`. */
export interface Scene {
  readonly width: number;
  readonly height: number;
  readonly elements: readonly SvgElement[];
  readonly stops: readonly Stop[];
}

export function element(
  tag: string,
  attributes: SvgElement['attributes'],
  ...children: (SvgElement | string)[]
): SvgElement {
  return { tag, attributes, children };
}

/** `y` is the middle of the line. */
export function textAt(x: number, y: number, text: string, className?: string, link?: LinkId): SvgElement {
  return element('text', { x: rounded(x), y: rounded(y + 4), class: className, 'data-link': link }, text);
}

export function rectangle({ x, y, width, height }: Box, radius: number, className: string): SvgElement {
  return element('rect', { class: className, x: rounded(x), y: rounded(y), width, height, rx: radius });
}

export function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}
