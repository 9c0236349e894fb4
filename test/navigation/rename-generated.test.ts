import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seeded } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';
import { generate, run } from './generated';
import { CALC, editing } from './support';

const FRESH = 'Zq_fresh';

describe('rename, judged by Bison, Flex and the compiler', () => {
  needsPrograms('bison', 'flex', 'gcc');
  const folder = scratchFolder();
  const build = (files) => [
    generate(folder.path, false, files['calc.y']),
    generate(folder.path, true, files['scan.l']),
  ];
  const renamable = (files, name) => {
    const editor = editing({ [name]: files[name], ...files });
    const isFree = ({ entity, form }) => !entity.isBuiltIn && !entity.fixedBecause && form !== 'alias';
    return { editor, places: editor.source.index.occurrences.filter(isFree) };
  };
  const anyPlace = fc.noBias(fc.tuple(fc.constantFrom('calc.y', 'scan.l'), fc.nat()));

  it('changes nothing in the generated code but the name', () => {
    const before = build(CALC);
    const property = fc.property(anyPlace, ([name, pick]) => {
      const { editor, places } = renamable(CALC, name);
      const { start, entity } = places[pick % places.length];
      const files = editor.renamed(FRESH, start);
      assert.ok(files[name].includes(FRESH));
      const restored = build(files).map((code) => code.replaceAll(FRESH, entity.name.replace('TOK_', '')));
      assert.ok(restored[0] === before[0] && restored[1] === before[1], entity.name);
    });
    fc.assert(property, seeded(12));
  });

  it('leaves a program that does the same after every name has changed', () => {
    let files = CALC;
    let count = 0;
    for (const name of ['scan.l', 'calc.y']) {
      for (;;) {
        const { editor, places } = renamable(files, name);
        const place = places.findLast(({ entity }) => !entity.name.includes(FRESH));
        if (!place) break;
        files = editor.renamed(`${FRESH}${++count}`, place.start);
      }
    }
    // 6 tokens, 4 nonterminals, 4 labels, 2 definitions and 2 start conditions.
    assert.equal(count, 18);
    build(files);
    run(folder.path, 'gcc', ['-o', 'calc', 'calc.tab.c', 'scan.c']);
    const output = run(folder.path, './calc', [], 'let a = 2 + {DIGIT}; /* 1 */ -a - 1; "x" a;');
    assert.equal(output, 'sum -10\nTEXT 1 9\n');
  });
});
