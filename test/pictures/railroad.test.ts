import assert from 'node:assert/strict';
import fc from 'fast-check';
import { railroadGraph } from '../../server/src/emit/railroad/as-graph';
import { drawRailroads } from '../../server/src/emit/railroad/draw';
import { ruleTrack } from '../../server/src/emit/railroad/rule-track';
import { seeded } from '../support/seeds';
import { picture } from './support';

const LONGEST = 5;
const alternatives = fc.array(fc.string({ unit: fc.constantFrom(...'SSab'), maxLength: 3 }), {
  minLength: 1,
  maxLength: 4,
});

function railroadOf(rule) {
  const occurrence = (text) => ({ symbol: 'Sab'.indexOf(text), track: { kind: 'terminal', text } });
  return {
    name: 'S',
    track: ruleTrack(
      0,
      rule.map((parts) => [...parts].map(occurrence)),
    ),
  };
}

/** The short texts of the least language in which `step` finds nothing new. */
function leastLanguage(step) {
  for (let texts = []; ;) {
    const next = [...new Set(step(texts))].sort();
    if (next.length === texts.length) return next;
    texts = next;
  }
}

const extended = (starts, symbol, own) =>
  starts
    .flatMap((start) => (symbol === 'S' ? own : [symbol]).map((text) => start + text))
    .filter(({ length }) => length <= LONGEST);

function textsAlong({ nodes, edges }, own) {
  const reached = new Map([[`${nodes[0].key} `, [nodes[0].key, '']]]);
  for (const [key, text] of reached.values()) {
    for (const { to } of edges.filter(({ from }) => from === key)) {
      const symbol = nodes.find((node) => node.key === to).lines[0]?.text ?? '';
      for (const longer of extended([text], symbol, own)) reached.set(`${to} ${longer}`, [to, longer]);
    }
  }
  return [...reached.values()].filter(([key]) => key === nodes.at(-1).key).map(([, text]) => text);
}

function spelled(track) {
  if (track.kind === 'loop') return `loop(${spelled(track.body)}; ${track.count ?? spelled(track.back)})`;
  if (track.kind === 'choice') return `(${track.parts.map(spelled).join('|')})`;
  return track.text ?? track.parts.map(spelled).join(' ');
}

describe('railroad diagrams', () => {
  it("have the rule's language, with or without loops", () => {
    const property = fc.property(alternatives, (rule) => {
      const graph = railroadGraph([railroadOf(rule)]);
      assert.deepEqual(
        leastLanguage((own) => textsAlong(graph, own)),
        leastLanguage((own) =>
          rule.flatMap((parts) => [...parts].reduce((starts, symbol) => extended(starts, symbol, own), [''])),
        ),
      );
    });
    fc.assert(property, seeded(500));
  });

  it('keep their boxes apart and inside the picture', () => {
    const property = fc.property(fc.array(alternatives, { minLength: 1, maxLength: 3 }), (rules) => {
      const { stops, width, height } = drawRailroads(rules.map(railroadOf));
      const before = (a, b) => a.x + a.width <= b.x || a.y + a.height <= b.y;
      for (const a of stops) {
        assert.ok(a.x >= 0 && a.y >= 0 && a.x + a.width <= width && a.y + a.height <= height);
        assert.ok(stops.every((b) => a === b || before(a, b) || before(b, a)));
      }
    });
    fc.assert(property, seeded(200));
  });

  const drawn = (path, text, name) =>
    spelled(picture(path, text, { view: 'railroad', name }).content[0].track);

  it('turn lists into loops, and leave operators and actions alone', () => {
    const rule = (body) => drawn('a.y', `%token A\n%%\ns: ${body};`, 's');
    assert.equal(rule("A | s ',' A"), "loop(A; ',')");
    assert.equal(rule("A ',' s | A"), "loop(A; ',')");
    assert.equal(rule('%empty | s { } A'), '(|loop(A; ))');
    assert.equal(rule("A | 'b' | 'i' s"), "(A|'b'|'i' s)");
    assert.equal(rule("A | s '+' s"), "(A|s '+' s)");
  });

  it("show a lexer's patterns", () => {
    const pattern = (text) => drawn('a.l', `%%\n${text} ;\n`, text);
    assert.equal(pattern('"0x"[0-9a-f]{2,4}u?'), '"0x" loop([0-9a-f]; 2 to 4 times) (|u)');
    assert.equal(pattern('^a/b'), 'line start a followed by b');
  });
});
