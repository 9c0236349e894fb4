import { symbolTerm, type Alternative, type Template, type Term, type Word } from './syntax';

/** No place of the file. */
const NOWHERE = { start: -1, end: -1 };

/** A parameter's name, or a call as the rule's name and then its arguments. */
type Sketch = string | readonly [string, ...Sketch[]];

/** A rule that the generator defines. A last entry of an alternative that is in braces is its action. */
export function builtIn(name: string, parameters: readonly string[], ...alternatives: Sketch[][]): Template {
  return {
    name: word(name),
    parameters: parameters.map(word),
    alternatives: alternatives.map(alternativeOf),
    isBuiltIn: true,
  };
}

function alternativeOf(sketches: readonly Sketch[]): Alternative {
  const last = sketches.at(-1);
  const action = typeof last === 'string' && last.startsWith('{') ? word(last) : undefined;
  const terms = (action ? sketches.slice(0, -1) : sketches).map(termOf);
  return { ...NOWHERE, opener: NOWHERE, terms, action: action && { ...action, kind: 'action' } };
}

function termOf(sketch: Sketch): Term {
  if (typeof sketch === 'string') return symbolTerm(word(sketch));
  const [name, ...args] = sketch;
  const suffix = /^\W/.test(name) ? name : undefined;
  return { ...NOWHERE, kind: 'call', callee: word(name), suffix, args: args.map(termOf) };
}

function word(text: string): Word {
  return { ...NOWHERE, text };
}
