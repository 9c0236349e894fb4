import type { Colour } from './views';

const HUES = 6;

const USUAL_NAMES: readonly (readonly [RegExp, Colour])[] = [
  [/comment/i, 'comment'],
  [/string|quote|(?:^|_)(?:str|text|char)(?:_|$)/i, 'string'],
  [/number|integer|float|(?:^|_)(?:num|int|intval|real|digits?|literal)(?:_|$)/i, 'number'],
  [/ident|(?:^|_)(?:id|name|var|variable)(?:_|$)/i, 'name'],
];

/** A kind's colour depends on its name alone, so that no edit to the grammar changes another kind's colour. */
export function colourOf(kind: string): Colour {
  const usual = USUAL_NAMES.find(([names]) => names.test(kind));
  if (usual) return usual[1];
  // The two of a pair of brackets look alike.
  const name = kind
    .replace(/[)\]}]/, '(')
    .replace(/[[{]/, '(')
    .replace(/open|close|left|right|start|end/i, '');
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = (hash * 31 + name.charCodeAt(at)) % 65521;
  return `hue-${hash % HUES}`;
}
