import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits, insertion, replacement } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, errorsOf } from '../support/analyze';

const CORPUS = process.env.LEGWORK_CORPUS;

/** The text without each token's precedence in turn. The token stays declared. */
function lostPrecedences({ grammar, mentions, file: { text } }) {
  const ranked = grammar.symbols.filter(({ precedence }) => precedence);
  return ranked.map((token) => {
    const { span, declaration, level } = token.precedence;
    const isAlone = ranked.every((other) => other === token || other.precedence.level !== level);
    const isDeclaredElsewhere = mentions.some(
      (each) =>
        grammar.symbols[each.symbol] === token &&
        each.role === 'declaration' &&
        each.span.start !== span.start,
    );
    const isBare = grammar.policy.resolution === 'yacc' && !isDeclaredElsewhere && /^\w/.test(token.name);
    const declared = isBare ? `%token ${token.type ? `<${token.type}> ` : ''}${token.name}\n` : '';
    return isAlone
      ? applyEdits(text, [replacement(declaration, declared)])
      : applyEdits(text, [insertion(declaration.start, declared), replacement(span, '')]);
  });
}

/** The text with a new infix, prefix or postfix operator for each nonterminal that has an infix one. */
function newOperators({ grammar: { productions, symbols, terminalCount, policy }, file: { text } }) {
  const infix = productions.filter(
    ({ lhs, rhs }) => rhs.length === 3 && rhs[0] === lhs && rhs[1] < terminalCount && rhs[2] === lhs,
  );
  return [...new Map(infix.map((rule) => [rule.lhs, rule])).values()].flatMap(({ lhs, span }) => {
    const { name, type } = symbols[lhs];
    const forms = [
      [`${name} NEW_OP ${name}`, '$1, $3'],
      [`NEW_OP ${name}`, '$2'],
      [`${name} NEW_OP`, '$1'],
    ];
    return forms.map(([rhs, operands]) => {
      if (policy.resolution !== 'yacc') return `${text}\n${name} ::= ${rhs}. { }\n`;
      const rule = `${rhs} { ${type ? `$$ = make(${operands});` : ''} } | `;
      return applyEdits(text, [insertion(span.start, rule)]).replace(/^%%/m, '%token NEW_OP\n%%');
    });
  });
}

const loud = ({ diagnostics }) =>
  diagnostics.flatMap(({ severity, message }) =>
    severity === 'warning' || severity === 'error' ? message : [],
  );

(CORPUS ? describe : describe.skip)('one mistake in a real grammar', () => {
  for (const [title, mistakes] of Object.entries({
    'a lost precedence': lostPrecedences,
    'a new operator': newOperators,
  })) {
    it(`gives one or two new warnings or errors in nine cases of ten: ${title}`, () => {
      const counts = [];
      for (const name of readdirSync(CORPUS, { recursive: true, encoding: 'utf8' })) {
        if (!/\.yy?$/.test(name)) continue;
        const analysis = analyzeText(name, readFileSync(join(CORPUS, name), 'utf8'));
        if (!analysis.tables || errorsOf(analysis).length > 0) continue;
        const old = new Set(loud(analysis));
        for (const text of mistakes(analysis)) {
          const edited = runToEnd(analysis.version.withText(text).analysis());
          if (edited.tables?.conflicts.length > analysis.tables.conflicts.length)
            counts.push(loud(edited).filter((message) => !old.has(message)).length);
        }
      }
      const few = counts.filter((count) => count === 1 || count === 2).length;
      console.log(`      ${few} of ${counts.length}`);
      assert.ok(few > 0 && few >= 0.9 * counts.length);
    }).timeout(0);
  }
});
