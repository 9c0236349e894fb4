import assert from 'node:assert/strict';
import { analyzeText } from '../support/analyze';
import { fixed, menuAt } from './offered';

const HEAD = '%token NUM NAME\n%%\n';

describe('the fix for a repetition in a Bison file', () => {
  for (const [written, name, rules] of [
    ['NUM?', 'opt_num', '/* empty */ | NUM'],
    ['NUM*', 'num_list', '/* empty */ | num_list NUM'],
    ['NUM+', 'nonempty_num_list', 'NUM | nonempty_num_list NUM'],
    ["(',' NUM)*", 'num_tail', "/* empty */ | num_tail ',' NUM"],
    ["('+' | '-')", 'plus_or_minus', "'+' | '-'"],
    ["';'?", 'opt_semicolon', "/* empty */ | ';'"],
  ])
    it(`writes the rules for ${written}`, () => {
      const text = fixed(`${HEAD}s: NAME ‸${written} { f($2); } ;\n`, 'Write the rules');
      assert.equal(text, `${HEAD}s: NAME ${name} { f($2); } ;\n${name}: ${rules} ;\n`);
    });

  it('takes a group that touches a name for no call', () =>
    assert.match(fixed(`${HEAD}s: NUM‸(',' NUM)* ;\n`, 'Write the rules'), /s: NUM num_tail ;/));

  it('replaces those that are spelled alike, or all, with names that the file does not have', () => {
    const marked = `${HEAD}s: '[' ‸NUM? ']' | '(' (NUM? NAME)+ ')' opt_num ;\nopt_num: %empty | '<' NUM? '>' ;\n`;
    const [own, all] = menuAt(marked).values();
    assert.equal(own.match(/NUM\?/g).length, 1);
    assert.deepEqual(analyzeText('a.y', all).diagnostics, []);
    assert.deepEqual(all.split('\n').slice(2), [
      "s: '[' opt_num_2 ']' | '(' nonempty_name_list ')' opt_num ;",
      'opt_num_2: %empty | NUM ;',
      'nonempty_name_list: opt_num_2 NAME | nonempty_name_list opt_num_2 NAME ;',
      "opt_num: %empty | '<' opt_num_2 '>' ;",
      '',
    ]);
  });

  it('is not offered where the quotes of a token are missing', () => {
    for (const rule of ['s ‸+ s', 's‸*s', '‸( s )'])
      assert.equal(menuAt(`${HEAD}s: NUM | ${rule} ;`).size, 0, rule);
  });
});
