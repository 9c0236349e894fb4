import { instance } from '@viz-js/viz';
import assert from 'node:assert/strict';
import { pictureAsDot, pictureAsSvg } from '../../server/src/features/pictures/pictures';
import { stateListing } from '../../server/src/features/pictures/state-listing';
import { runGraphviz } from '../../server/src/host/graphviz-layout';
import { analyzeText } from '../support/analyze';
import { CHROMIUM, startChromium } from '../support/chromium';
import { needsPrograms, scratchFolder } from '../support/tools';
import { picture } from './support';

/** Each text, and how a reader should see it. */
const TEXTS = [
  ['"];x->y["', '"];x->y["'],
  ['\\N\\l\\', '\\N\\l\\'],
  ['</text><script>a()</script>', '</text><script>a()</script>'],
  ['&amp;&#65;&', '&amp;&#65;&'],
  ['a\nb\r\0\x1b[31m\x85\u202e\uffff\ud800', 'a\\nb\\r\\u0000\\u001b[31m\\u0085\\u202e\\uffff\\ud800'],
  ['{a|<b>} 字', '{a|<b>} 字'],
];

function picturesOf(text) {
  const lines = [{ text }, { text }];
  const nodes = ['table', 'round'].map((shape) => ({ key: shape, shape, lines, tooltip: text }));
  const graph = { direction: 'down', nodes, edges: [{ from: 'table', to: 'round', lines }] };
  const railroad = { name: text, track: { kind: 'terminal', text } };
  return [graph, [railroad]].map((content) => ({ title: text, notes: [text], content, links: [] }));
}

const GRAMMAR = '%%\ns: "<script>&\\"\\\\\x1b";\n';
const LEXER = '%x M\n%%\n"<script>&\\"\\\\\x1b" BEGIN(M);\n';
const SHOWN = '"<script>&\\"\\\\\\u001b"';
const fromFiles = () => [
  picture('a.y', GRAMMAR, { view: 'automaton' }),
  picture('a.y', GRAMMAR, { view: 'railroad' }),
  ...['mode', 'modes', 'railroad'].map((view) => picture('a.l', LEXER, { view })),
];

describe('names and patterns stay text', () => {
  it('in DOT, as Graphviz reads it', async () => {
    const graphviz = await instance();
    function drawnTexts(shown) {
      const svg = graphviz.renderString(pictureAsDot(shown), { format: 'svg' });
      const named = { amp: '&', lt: '<', gt: '>', quot: '"' };
      return Array.from(svg.matchAll(/<text[^>]*>(.*?)<\/text>/g), ([, text]) =>
        text.replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => named[name] ?? String.fromCodePoint(code)),
      );
    }
    for (const [text, seen] of TEXTS) {
      const [graph, railroad] = picturesOf(text).map(drawnTexts);
      assert.deepEqual(graph, Array(8).fill(seen));
      assert.deepEqual(railroad, [seen, seen, `${seen}:`, seen]);
    }
    for (const shown of fromFiles())
      assert.ok(
        drawnTexts(shown).some((text) => text.includes(SHOWN)),
        shown.title,
      );
  });

  it('in the listing', () => {
    const lines = stateListing(analyzeText('a.y', GRAMMAR)).state(0);
    assert.ok(lines.includes(`  ${SHOWN}  shift to state 1`), lines.join('\n'));
  });

  describe('in SVG', () => {
    needsPrograms(CHROMIUM);
    const profile = scratchFolder();

    it('as a browser reads it', async () => {
      const browser = await startChromium(profile.path);
      try {
        const page = await browser.newPage();
        async function drawnTexts(shown) {
          const elements = await page.evaluate(
            (svg) =>
              Array.from(
                new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('*'),
                (each) => [each.tagName, each.textContent],
              ),
            await pictureAsSvg(shown, runGraphviz),
          );
          for (const [tag] of elements) assert.match(tag, /^(svg|title|style|g|rect|path|text)$/);
          return elements.filter(([tag]) => tag === 'text').map(([, text]) => text);
        }
        for (const [text, seen] of TEXTS) {
          const [graph, railroad] = picturesOf(text);
          assert.deepEqual(await drawnTexts(graph), Array(8).fill(seen));
          assert.deepEqual(await drawnTexts(railroad), Array(4).fill(seen));
        }
        for (const shown of fromFiles())
          assert.ok(
            (await drawnTexts(shown)).some((text) => text.includes(SHOWN)),
            shown.title,
          );
      } finally {
        await browser.close();
      }
    });
  });
});
