export type Colour = 'background' | 'text' | 'muted' | 'line' | 'fill' | 'accent' | 'accepting' | 'conflict';

/** The CSS for the classes of a scene. */
export function pictureStyle(colour: (name: Colour) => string): string {
  return `
.picture text { font: 12px Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', monospace; fill: ${colour('text')}; white-space: pre; }
.picture .middle { text-anchor: middle; }
.picture .end { text-anchor: end; }
.picture .heading { font-weight: bold; }
.picture .paper { fill: ${colour('background')}; }
.picture .outline { fill: ${colour('fill')}; stroke: ${colour('line')}; stroke-width: 1.2; }
.picture .ring, .picture .wire { fill: none; stroke: ${colour('line')}; stroke-width: 1.2; }
.picture .rail { fill: none; stroke: ${colour('line')}; stroke-width: 1.5; }
.picture .solid { fill: ${colour('line')}; }
.picture .terminal > .outline, .picture .accepting > rect { stroke: ${colour('accepting')}; }
.picture .terminal > .outline { fill: ${colour('accepting')}; fill-opacity: 0.1; }
.picture .nonterminal > .outline { fill: ${colour('accent')}; fill-opacity: 0.1; stroke: ${colour('accent')}; }
.picture .focus > .outline { stroke: ${colour('accent')}; stroke-width: 2.5; }
.picture .conflict > .outline, .picture .conflict > .wire { stroke: ${colour('conflict')}; stroke-width: 2; }
.picture .conflict > .solid, .picture .edge.conflict > text, .picture text.conflict { fill: ${colour('conflict')}; }
.picture text.faint, .picture .faint > text { fill: ${colour('muted')}; }
.picture text.partial { fill: ${colour('accent')}; }
.picture .partial > .outline, .picture .dashed > .outline, .picture .dashed > .wire { stroke-dasharray: 5 3; }
.picture .faint > .wire, .picture .faint > .solid, .picture .faint > .outline { opacity: 0.5; }
`;
}
