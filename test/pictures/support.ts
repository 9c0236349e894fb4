import assert from 'node:assert/strict';
import { pictureOf } from '../../server/src/features/pictures/pictures';
import { analyzeText } from '../support/analyze';

export function picture(path, text, subject, maxStates = undefined) {
  const result = pictureOf(analyzeText(path, text), subject, maxStates);
  assert.equal(result.message, undefined);
  return result;
}

export const textsOf = ({ lines }) => lines.map(({ text }) => text);

/** Each edge as `from -label-> to`, where a node goes by its first line. */
export function edgesOf({ content: { nodes, edges } }) {
  const nameOf = (key) => textsOf(nodes.find((node) => node.key === key))[0] ?? '';
  return edges.map((edge) => `${nameOf(edge.from)} -${textsOf(edge).join('; ')}-> ${nameOf(edge.to)}`.trim());
}
