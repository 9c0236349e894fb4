import { groupBy, uniqueBy } from '../../../collections/groups';
import type { ScopeComment } from '../../../dialects/driver-comments';
import type { WordList } from '../../../dialects/word-lists';
import { languageOf, type Emitted } from '../../../emit/textmate/generate';
import { afterPattern, beforePattern, wordPatterns } from '../../../emit/textmate/neighbour-patterns';
import { refineScopes, type Refinement, type Variant } from '../../../emit/textmate/refine';
import type { SymbolId } from '../../../grammar/grammar';
import { Budget } from '../../../text/budget';
import { diagnostic, type Diagnostic } from '../../../text/diagnostic';
import { limitMessage, runUnlessTooLarge } from '../../../text/limits';
import { FILE_START } from '../../../text/span';
import type { Task } from '../../../text/task';
import type { RunnableLexer } from '../../analysis';
import type { Pair } from '../../pair/pair';
import { findKeywordScopes } from './keyword-roles';
import { isSpelledAs, readLexicon, type Lexeme, type Lexicon } from './lexicon';
import { ANY_NAME, findNameContexts } from './name-contexts';
import { NameSites, type Role, type Site } from './name-sites';
import { Outline } from './outline';
import { faultOf, readRoleComments } from './role-comments';

const NAME_SCOPES: Readonly<Record<Role, string | undefined>> = {
  plain: undefined,
  function: 'entity.name.function',
  call: 'entity.name.function.call',
  type: 'entity.name.type',
  member: 'variable.other.property',
  key: 'variable.other.property',
  label: 'entity.name.label',
};

/** A standard scope for a token between certain others. Without a scope, the token keeps its own. */
interface Case {
  readonly scope: string | undefined;
  readonly before: readonly SymbolId[];
  readonly after: readonly SymbolId[];
}

/** What the grammar's rules say of a token. */
interface Reading {
  readonly cases: readonly Case[];
  readonly usual: string | undefined;
  /** The keywords that may follow it. */
  readonly followers: readonly SymbolId[];
}

/**
 * Refines the scopes of an emitted grammar by what the paired grammar and the comments say.
 * `chosen` holds the scopes that comments give to the lexer's rules. Gives the faults in comments. Throws
 * `LimitExceeded`.
 */
export function* addRoles(
  lexer: RunnableLexer,
  emitted: Emitted,
  chosen: ReadonlyMap<number, string>,
  pair: Pair | undefined,
): Task<Diagnostic[]> {
  const { lists, comments, diagnostics, reportInGrammar } = readRoleComments(lexer, pair);
  if (!pair && lists.length === 0) return diagnostics;
  const { limits } = lexer.compiled;
  const budget = Budget.of('textMateSteps', limits);
  const lexicon = yield* readLexicon(budget, emitted, chosen, pair);
  const outline = pair && new Outline(pair.tokens.grammar, lexicon);
  const readings =
    outline && (yield* runUnlessTooLarge(readGrammar(Budget.of('textMateSteps', limits), outline)));
  if (outline && !readings) {
    const sentence =
      'The roles of names and keywords take too many steps to find, so the TextMate grammar has none.';
    diagnostics.push(
      diagnostic('limit-exceeded', FILE_START, limitMessage(sentence, 'textMateSteps', limits.textMateSteps)),
    );
  }
  for (const comment of comments) {
    const fault = pair && faultOf(comment, lexicon, pair.tokens.grammar);
    if (fault) reportInGrammar('invalid-scope', comment.annotation, fault);
  }
  const language = languageOf(emitted.grammar.scopeName);
  const refinements = new Map<string, Refinement>();
  for (const lexeme of lexicon.lexemes) {
    if (budget.isDueAfter(1 + (comments.length + lists.length) / 8)) yield;
    const own = comments.filter(({ tokens }) => tokens.some((id) => lexeme.terminals.includes(id)));
    const refinement = refinementOf(lexeme, lexicon, language, readings?.get(lexeme), own, lists);
    const scopes = new Set([refinement.otherwise, ...refinement.variants.map(({ scope }) => scope)]);
    if (scopes.size === 1 && scopes.has(lexeme.scope)) continue;
    refinements.set(lexeme.scope, refinement);
    emitted.scopes.refinements.set(lexeme.scope, scopes);
  }
  refineScopes(emitted.grammar, refinements);
  return diagnostics;
}

function* readGrammar(budget: Budget, outline: Outline): Task<Map<Lexeme, Reading>> {
  const lexemes = outline.lexicon.lexemes.filter(
    ({ isChosen, terminals }) => !isChosen && terminals.length > 0,
  );
  const readings = new Map<Lexeme, Reading>();
  const keywords = yield* findKeywordScopes(budget, outline);
  // A word such as `int` or `true` has its scope already.
  for (const lexeme of lexemes.filter(({ scope, kind }) => scope.startsWith(`keyword.control.${kind}.`)))
    readings.set(lexeme, { cases: [], usual: keywords.get(lexeme.terminals[0]), followers: [] });

  const names = lexemes.filter(({ isName }) => isName);
  if (names.length === 0) return readings;
  // The sets of neighbours take a bit for each terminal at each place.
  const places = outline.rules.reduce((sum, { rhs }) => sum + rhs.length, 0);
  if (budget.isDueAfter(places * (1 + outline.grammar.terminalCount / 128))) yield;
  const finder = new NameSites(outline);
  for (const alike of groupBy(names, ({ terminals }) => terminals.join()).values()) {
    const { sites, followers } = yield* finder.find(budget, alike[0].terminals);
    const usual = usualRole(outline, alike[0], sites);
    const contexts = alike[0].isBareName ? yield* findNameContexts(budget, outline, sites, usual) : [];
    const cases = contexts.map(({ role, before, after }) => ({ scope: NAME_SCOPES[role], before, after }));
    for (const lexeme of alike) readings.set(lexeme, { cases, usual: NAME_SCOPES[usual], followers });
  }
  return readings;
}

/** A bare name is a call where variables have a token of their own, and a function needs no parentheses. */
function usualRole(outline: Outline, { isBareName, terminals }: Lexeme, sites: readonly Site[]): Role {
  const roles = new Set(sites.map(({ role }) => role));
  if (roles.size === 1) return sites[0].role;
  if (!isBareName)
    return roles.has('call') && /\b(?:system|builtin)\b/.test(outline.words[terminals[0]]) ? 'call' : 'plain';
  const hasVariables = outline.lexicon.lexemes.some(
    (other) =>
      other.isName &&
      !other.isBareName &&
      other.terminals.some(
        (id) => outline.operands.has(id) && /\b(?:var|variable|binding)\b/.test(outline.words[id]),
      ),
  );
  const needsNoParentheses = sites.some(
    ({ role, after }) =>
      role === 'function' && after.some(({ terminal }) => outline.textOf(terminal) !== '('),
  );
  return hasVariables && needsNoParentheses && roles.has('call') && !roles.has('member') ? 'call' : 'plain';
}

function refinementOf(
  lexeme: Lexeme,
  lexicon: Lexicon,
  language: string,
  reading: Reading | undefined,
  comments: readonly ScopeComment[],
  lists: readonly WordList[],
): Refinement {
  const whole = (standard: string | undefined) => {
    if (standard === undefined) return lexeme.scope;
    const kind = lexeme.kind.replace(/[^\p{L}\p{N}_-]/gu, '_');
    const needsKind = lexeme.scope.endsWith(`.${kind}.${language}`) && !standard.endsWith(`.${kind}`);
    return [standard, ...(needsKind ? [kind] : []), language].join('.');
  };
  const spelled = (terminals: readonly SymbolId[]) =>
    terminals.flatMap((id) => lexicon.spellings.get(id) ?? []);
  const variantOf = ({ scope, before, after }: Case): Variant[] => {
    const [earlier, later] = [spelled(before), spelled(after)];
    const keywords = after.includes(ANY_NAME) ? spelled(reading?.followers ?? []) : undefined;
    if ((before.length > 0 && earlier.length === 0) || (after.length > 0 && later.length === 0 && !keywords))
      return [];
    const atStart = before.length > 0 ? afterPattern(earlier, lexicon) : '';
    const atEnd = after.length > 0 ? beforePattern(later, keywords, lexicon) : '';
    return [{ scope: whole(scope), atStart, atEnd }];
  };

  const ofWords = lists.flatMap(({ scope, words }): Variant[] => {
    const own = lexeme.takesWords ? words : words.filter((word) => isSpelledAs(lexeme.spellings, word));
    if (own.length === 0) return [];
    const spellings = own.map((text) => ({
      text,
      isAnyCase: lexeme.spellings.at(0)?.isAnyCase ?? lexicon.isAnyCase,
    }));
    const [atStart, atEnd] = wordPatterns(spellings);
    return [{ scope: whole(scope), atStart, atEnd }];
  });
  // A comment says that a token comes after another, which then stands before it.
  const stated = comments.map(({ scope, after, before }) => ({ scope, before: after, after: before }));
  const everywhere = stated.find(({ before, after }) => before.length + after.length === 0);
  const cases = [
    ...stated.filter((each) => each.before.length + each.after.length > 0),
    ...(everywhere ? [] : (reading?.cases ?? [])),
  ];
  const variants = uniqueBy(
    [...ofWords, ...cases.flatMap(variantOf)],
    (each) => `${each.atStart} ${each.atEnd}`,
  );
  return { variants, otherwise: whole(everywhere?.scope ?? reading?.usual) };
}
