import { basename } from 'node:path';
import type { Pair } from '../../analysis/pair/pair';
import { uniqueBy } from '../../collections/groups';
import type { Action } from '../../lexer/action';
import { quoted } from '../../lexer/charset/readable';
import { diagnostic, type Diagnostic, type Severity } from '../../text/diagnostic';
import { didYouMean, listed } from '../../text/wording';
import { readGrammarCode } from './grammar-code';

/** A rule that passes on more characters than this is a catch-all. */
const MAX_LISTED_CHARACTERS = 32;

/** `pairs` share their lexer. A token is a fault only when none of their grammars knows it. */
export function notInGrammarDiagnostics(pairs: readonly Pair[]): Diagnostic[] {
  const [{ tokens, liveRules }] = pairs;
  const names = pairs.map(({ grammar }) => basename(grammar.file.path));
  const grammars = listed(names, 3, 'or');
  const found = [...liveRules].flatMap((rule) => {
    const { action } = tokens.lexer.rules[rule];
    return action
      ? [...strayNames(pairs, action, grammars), ...strayCharacters(pairs, rule, action, grammars)]
      : strayKind(pairs, rule, grammars);
  });
  // Many rules may return a token through one macro or function.
  return uniqueBy(found, ({ span, spelling }) => `${span.start} ${spelling}`)
    .filter(({ spelling }) => !pairs.some(({ grammar }) => readGrammarCode(grammar).handles(spelling)))
    .map(({ span, message, severity }) => diagnostic('token-not-in-grammar', span, message, { severity }));
}

/** A token that no grammar knows. */
interface Stray extends Pick<Diagnostic, 'span' | 'message'> {
  readonly spelling: string;
  readonly severity?: Severity;
}

function strayKind(pairs: readonly Pair[], index: number, grammars: string): Stray[] {
  const [{ tokens }] = pairs;
  const rule = tokens.lexer.rules[index];
  if (pairs.some(({ tokens }) => tokens.ofKind(rule).length > 0 || tokens.isLayout(index))) return [];
  const names = tokens.codeNames().map((name) => name.slice(tokens.prefix.length));
  const message = `No token of ${grammars} has the name or the text of ${rule.name}.${didYouMean(rule.name, names)}`;
  return [{ spelling: `kind ${rule.name}`, span: rule.span, message }];
}

function strayNames(pairs: readonly Pair[], { tokenUses, outcomes }: Action, grammars: string): Stray[] {
  const [{ tokens }] = pairs;
  return tokenUses.flatMap(({ name, span }): Stray[] => {
    if (pairs.some(({ tokens }) => tokens.ofCodeName(name) !== undefined)) return [];
    const known = tokens.codeNames();
    const advice = known.includes(tokens.prefix + name)
      ? ` Did you mean ${tokens.prefix}${name}?`
      : didYouMean(name, known);
    // The name may be a variable from a header, or a step on the way to a computed token.
    const looksLikeToken =
      /^[A-Z_]/.test(name) || advice !== '' || known.some((other) => other.startsWith(name.slice(0, 1)));
    const lacksPrefix = advice === '' && !name.startsWith(tokens.prefix);
    const isDoubtful =
      !looksLikeToken || lacksPrefix || outcomes.some(({ token }) => token.kind === 'unknown');
    const message = `${name} is not a token of ${grammars}.${advice}`;
    return [{ spelling: name, span, message, severity: isDoubtful ? 'hint' : undefined }];
  });
}

function strayCharacters(pairs: readonly Pair[], rule: number, action: Action, grammars: string): Stray[] {
  const { outcomes, isCertain } = action;
  const [{ tokens, firstBytes }] = pairs;
  const isStray = (code: number) =>
    pairs.every(({ tokens }) => tokens.ofReturned({ kind: 'character', code }) === undefined);
  const stray = (codes: readonly number[], severity: Severity): Stray => {
    const spelling = listed(codes.map((code) => `'${quoted([code]).slice(1, -1).replace('\\"', '"')}'`));
    const aliased = tokens.ofLiteral(String.fromCharCode(codes[0]));
    const advice = aliased === undefined ? '' : ` Did you mean ${tokens.grammar.symbols[aliased].name}?`;
    const message = `This rule can return ${spelling}, which ${codes.length > 1 ? 'are not tokens' : 'is not a token'} of ${grammars}.${advice}`;
    return { spelling, span: tokens.lexer.rules[rule].span, message, severity };
  };
  const computes = outcomes.some(({ token }) => token.kind === 'unknown');
  const plain = new Set(outcomes.flatMap(({ token }) => (token.kind === 'character' ? token.code : [])));
  const strays = [...plain].filter(isStray).map((code) => stray([code], computes ? 'hint' : 'warning'));
  const passedOn = (isCertain ? firstBytes.get(rule) : undefined) ?? [];
  // A catch-all leaves it to the parser to refuse a character, and a list may hold reserved ones to that end.
  const isCatchAll = passedOn.length > MAX_LISTED_CHARACTERS || passedOn.includes(1);
  const refused = isCatchAll ? [] : passedOn.filter(isStray);
  return refused.length > 0 ? [...strays, stray(refused, 'hint')] : strays;
}
