import { basename } from 'node:path';
import type { Analysis, GrammarAnalysis, LexerAnalysis } from '../../analysis/analysis';
import { winnerOf } from '../../analysis/mistakes/lexer-texts';
import type { Cure, Mistake } from '../../analysis/mistakes/mistake';
import { findMistakes } from '../../analysis/mistakes/mistakes';
import { codeNameOf } from '../../analysis/mistakes/token-values';
import { pairUp, type Pair } from '../../analysis/pair/pair';
import { examplesOf, planKinds } from '../../analysis/parse/plan-kinds';
import { isStartSymbol } from '../../grammar/grammar';
import { replacement, type TextEdit } from '../../text/edit';
import { textOf } from '../../text/span';
import type { Task } from '../../text/task';
import { listed } from '../../text/wording';
import { addedErrors, addsFault, analyzeEdited } from './edited';
import { freshUnaryName } from './fresh-names';
import { beside, candidate, isRanked, level } from './levels';
import type { QuickFix } from './quick-fix';

interface Change {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** The cures for a mistake that have been tried: it goes, and no other fault comes. */
export function* findMistakeFixes(
  analysis: Analysis,
  pairs: readonly Pair[],
  found: Mistake,
): Task<QuickFix[]> {
  const pair = pairs.length === 1 ? pairs[0] : undefined;
  const fixes: QuickFix[] = [];
  for (const cure of found.cures) {
    const target = cure.kind === 'drop-sign' ? pair?.lexer : analysis;
    // A template's text is not the one that was read.
    if (!target || target.kind === 'unknown' || !target.lowered.repairs) continue;
    const changes =
      target.kind === 'lexer' ? lexerChanges(target, pair, found, cure) : grammarChanges(target, cure);
    for (const { title, edits } of changes) {
      const edited = yield* analyzeEdited(target, edits);
      // A destructor rightly shows each rule that leaks the value.
      if (cure.kind === 'destructor' ? addedErrors(target, edited).length > 0 : addsFault(target, edited))
        continue;
      if (
        edited.kind === 'grammar' &&
        edited.causes.length > (target.kind === 'grammar' ? target.causes.length : 0)
      )
        continue;
      const [grammar, lexer] = edited.kind === 'lexer' ? [pair?.grammar, edited] : [edited, pair?.lexer];
      const newPair = grammar?.kind === 'grammar' && lexer ? yield* pairUp(grammar, lexer) : undefined;
      const before = yield* findMistakes(analysis, pairs);
      const after = yield* findMistakes(target === analysis ? edited : analysis, newPair ? [newPair] : []);
      // These name only the first of several faults, so the next one may take their place.
      const isSummary = found.code === 'missing-destructor' || found.code === 'unusual-precedence';
      const isAlike = ({ code, message }: Mistake) =>
        code === found.code && (!isSummary || message === found.message);
      if (after.filter(isAlike).length >= before.filter(isAlike).length) continue;
      const partner = target === analysis ? undefined : target.file;
      const where = partner ? ` in ${basename(partner.path)}` : '';
      fixes.push({ kind: 'quickfix', title: title + where, edits, partner, diagnostics: [found] });
    }
  }
  return fixes;
}

function lexerChanges(lexer: LexerAnalysis, pair: Pair | undefined, found: Mistake, cure: Cure): Change[] {
  const written = lexer.lowered.written?.();
  switch (cure.kind) {
    case 'edit':
      return [cure];
    case 'move':
      return lexer.lowered.repairs?.(found) ?? [];
    case 'name':
      return pair ? nameToken(pair, cure.rule, found) : [];
    case 'drop-sign': {
      const dropped = written?.dropSign(cure.rule);
      const isCovered = dropped && [...dropped.signs].every((sign) => cure.signs.includes(sign));
      return isCovered ? [{ title: "Take the sign out of the number's pattern", edits: [dropped.edit] }] : [];
    }
    case 'end-rule': {
      const { name } = lexer.compiled.lexer.modes[cure.mode];
      const add = (effect: string, action: string) =>
        candidate(
          `Add an <<EOF>> rule for ${name} that ${effect}`,
          written && [written.addEndRule(name, cure.near, action)],
        );
      const invalid = pair && invalidToken(pair);
      return [
        ...(invalid ? add('causes a syntax error', `{ BEGIN(INITIAL); return ${invalid}; }`) : []),
        ...add('ends the program', `{ YY_FATAL_ERROR(${JSON.stringify(`unclosed ${cure.opener}`)}); }`),
      ];
    }
    default:
      return [];
  }
}

/** Bison's header names a token that no rule takes. Its spelling is sure only in a plain parser in C. */
function invalidToken({ grammar, lexer, tokens }: Pair): string | undefined {
  const { lowered, file } = grammar;
  const isPlain = lowered.values?.().entryPoint === undefined && !lowered.readAs && !lowered.builtInPrefix;
  const isOld =
    grammar.version.options.bisonVersion !== undefined ||
    /^%(?:require|language|skeleton|yacc)\b/m.test(file.text);
  return lowered.values && isPlain && !isOld && !tokens.prefix && !lexer.file.text.includes('::')
    ? 'YYUNDEF'
    : undefined;
}

/** The tokens that no rule returns yet, and whose usual text this rule matches. */
function nameToken(pair: Pair, rule: number, { span }: Mistake): Change[] {
  const { grammar, lexer, tokens, producers } = pair;
  // Without the header, the name would not compile.
  if (!grammar.shape || !/#[ \t]*include[ \t]*"/.test(lexer.file.text)) return [];
  return planKinds(tokens.grammar, grammar.shape).kinds.flatMap((kind) => {
    const { name } = kind;
    const token = tokens.grammar.symbols.findIndex((symbol) => symbol.name === name);
    const fits = examplesOf(kind).some((text) => lexer.dfas?.some((dfa) => winnerOf(dfa, text) === rule));
    if (!fits || producers.has(token) || name.startsWith('"')) return [];
    return { title: `Return ${name}`, edits: [replacement(span, codeNameOf({ pair }, token))] };
  });
}

function grammarChanges({ grammar, lowered, file }: GrammarAnalysis, cure: Cure): Change[] {
  const editor = lowered.editor?.();
  if (!grammar || !editor) return [];
  const { symbols } = grammar;
  switch (cure.kind) {
    case 'destructor': {
      const { release } = cure;
      // The parser also destroys the start symbol when it accepts, and the program may still need that value.
      const owners = cure.symbols.filter((symbol) => !isStartSymbol(grammar, symbol));
      if (owners.length === 0) return [];
      const statement = (value: string) =>
        release.startsWith('delete') ? `${release} ${value};` : `${release}(${value});`;
      const title = `Add Bison's %destructor for ${listed(
        owners.map((symbol) => symbols[symbol].name),
        4,
      )}`;
      return candidate(title, lowered.values?.().addDestructor?.(owners, statement));
    }
    case 'raise': {
      const above = symbols[cure.above];
      const name = freshUnaryName(grammar, file.text);
      if (!isRanked(above)) return [];
      return candidate(
        `Give this rule a level of its own, above ${above.name}`,
        editor.addLevels([level(editor.neutralAssociativity, name)], beside(above, 'above')),
        editor.setRulePrecedence(cure.production, name),
      );
    }
    case 'swap-levels': {
      const [a, b] = cure.tokens.map((token) => symbols[token]);
      if (!isRanked(a) || !isRanked(b)) return [];
      const [first, second] = [a.precedence.declaration, b.precedence.declaration];
      const edits = [
        replacement(first, textOf(file.text, second)),
        replacement(second, textOf(file.text, first)),
      ];
      return candidate(`Swap the levels of ${a.name} and ${b.name}`, edits);
    }
    case 'left-associative': {
      const token = symbols[cure.token];
      if (!isRanked(token) || token.precedence.associativity === 'left') return [];
      return candidate(
        `Make the level of ${token.name} left-associative`,
        editor.setAssociativity?.(token.precedence.declaration, 'left'),
      );
    }
    default:
      return [];
  }
}
