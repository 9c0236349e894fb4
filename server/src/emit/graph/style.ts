export interface Palette {
  readonly background: string;
  readonly text: string;
  readonly muted: string;
  readonly line: string;
  readonly fill: string;
  readonly accent: string;
  readonly accepting: string;
  readonly conflict: string;
}

/** Colours are written out, since many programs that show SVG know no CSS variables. */
export function pictureStyle(colours: Palette): string {
  const { background, text, muted, line, fill, accent, accepting, conflict } = colours;
  return `
.picture text { font: 12px Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', monospace; fill: ${text}; white-space: pre; }
.picture .middle { text-anchor: middle; }
.picture .end { text-anchor: end; }
.picture .heading { font-weight: bold; }
.picture .paper { fill: ${background}; }
.picture .outline { fill: ${fill}; stroke: ${line}; stroke-width: 1.2; }
.picture .ring, .picture .wire { fill: none; stroke: ${line}; stroke-width: 1.2; }
.picture .rail { fill: none; stroke: ${line}; stroke-width: 1.5; }
.picture .solid { fill: ${line}; }
.picture .terminal > .outline, .picture .accepting > rect { stroke: ${accepting}; }
.picture .terminal > .outline { fill: ${accepting}; fill-opacity: 0.1; }
.picture .nonterminal > .outline { fill: ${accent}; fill-opacity: 0.1; stroke: ${accent}; }
.picture .focus > .outline { stroke: ${accent}; stroke-width: 2.5; }
.picture .conflict > .outline, .picture .conflict > .wire { stroke: ${conflict}; stroke-width: 2; }
.picture .conflict > .solid, .picture .edge.conflict > text, .picture text.conflict { fill: ${conflict}; }
.picture text.faint, .picture .faint > text { fill: ${muted}; }
.picture text.partial { fill: ${accent}; }
.picture .partial > .outline, .picture .dashed > .outline, .picture .dashed > .wire { stroke-dasharray: 5 3; }
.picture .faint > .wire, .picture .faint > .solid, .picture .faint > .outline { opacity: 0.5; }
`;
}
