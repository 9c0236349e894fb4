import { remembered } from '../../collections/memo';
import type { ReturnedToken } from '../../lexer/action';
import {
  ALL_CHARS,
  difference,
  hasChar,
  intersection,
  unionOf,
  type CharSet,
} from '../../lexer/charset/charset';
import { kindName, type Lexer } from '../../lexer/lexer';
import { literal, type Pattern } from '../../lexer/pattern';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { bestOutcome, effectOf, likelyOutcomes, outcomeOf, textsWithCases, type Match } from './effects';
import type { LexerModel, Reader } from './model';
import { charsIn } from './rule-shape';
import {
  cluesOf,
  codeScope,
  colourOf,
  DIRECTIVE_SCOPE,
  ESCAPE,
  innerScope,
  keywordScope,
  modeScope,
  nameOf,
  QUOTING_WORD,
  readerScope,
  signScope,
  stepsForClues,
  WHITE_SPACE,
  withDirectives,
  type Clues,
} from './scope-choice';

export interface TokenScope {
  /** Names its entries in the repository. */
  readonly kind: string;
  /** The whole scope, such as `keyword.control.if.calc`. */
  readonly name: string;
}

/** The words that some rules give another token for. */
export interface KeywordKinds {
  readonly rules: ReadonlySet<number>;
  readonly keywords: readonly Keyword[];
}

export interface Keyword {
  readonly word: string;
  readonly kind: string;
  readonly isAnyCase: boolean;
  /** Of a keyword that has a rule of its own. */
  readonly pattern?: Pattern;
}

const STEPS_PER_KEYWORD = 32;

const SIGN_NAMES = new Map(
  `! bang " quote # hash $ dollar % percent & ampersand ' apostrophe ( open-paren ) close-paren * star + plus
  , comma - minus . dot / slash : colon ; semicolon < less = equals > greater ? question @ at [ open-bracket
  \\ backslash ] close-bracket ^ caret \` backtick { open-brace | bar } close-brace ~ tilde`
    .split(/\s+/)
    .flatMap((word, at, words) => (at % 2 === 0 ? [[word, words[at + 1]] as const] : [])),
);

/** Where a rule returns the character that it matched, each of these has a scope of its own. */
const CHARACTER_GROUPS = [
  ['bracket', '()[]{}'],
  ['separator', ',:'],
  ['semicolon', ';'],
  ['dot', '.'],
  ['operator', '!#$%&*+-/<=>?@\\^|~'],
] as const;

/** Gives each rule of each mode its scope. */
export class Scopes {
  clues: Clues[] = [];
  /** For each rule, the texts that its action has a case for. */
  readonly caseTexts: readonly (readonly string[])[];
  /** By the word, which is in lower case if any case will do. */
  readonly keywords = new Map<string, Keyword & TokenScope>();
  /** For a scope, those that stand for it where a token's role is known. */
  readonly refinements = new Map<string, ReadonlySet<string>>();
  private readonly lexer: Lexer;
  private readonly keywordRules = new Set<number>();
  private readonly firstModeRules: ReadonlySet<number>;
  /** The scope of each mode that holds the inside of a comment or a string. */
  private readonly modeScopes: (string | undefined)[] = [];
  private readonly known = new Map<string, TokenScope>();
  private readonly cluesByToken = new Map<string, Clues>();
  private readonly groups: readonly CharSet[];

  /** `language` ends every scope. `chosen` holds the scopes that comments give to rules. */
  static *choose(
    budget: Budget,
    model: LexerModel,
    language: string,
    chosen: ReadonlyMap<number, string>,
    keywords?: KeywordKinds,
  ): Task<Scopes> {
    const { lexer } = model;
    const scopes = new Scopes(model, language, chosen);
    for (const [rule, { pattern }] of lexer.rules.entries()) {
      scopes.clues.push(cluesOf(lexer.rules[rule], bestOutcome(lexer, rule).token));
      if (budget.isDueAfter(stepsForClues(pattern))) yield;
    }
    scopes.clues = withDirectives(scopes.clues, lexer.rules);
    yield* scopes.findModeScopes(budget);
    for (const rule of keywords ? scopes.rulesForWords(keywords.rules) : []) scopes.keywordRules.add(rule);
    for (const keyword of keywords?.keywords ?? []) {
      if (budget.isDueAfter(STEPS_PER_KEYWORD)) yield;
      const { word, kind } = keyword;
      const name = `${keywordScope(word)}.${kind.replace(/\W/g, '_')}.${language}`;
      scopes.keywords.set(word, { ...keyword, name });
    }
    for (const [rule, host] of model.folded) {
      if (budget.isDueAfter(STEPS_PER_KEYWORD)) yield;
      const mode = lexer.modes.findIndex(({ rules }) => rules.includes(host));
      const [{ pattern }, { shape }] = [lexer.rules[rule], scopes.clues[rule]];
      const isAnyCase =
        hasChar(shape.chars, shape.example.charCodeAt(0) ^ 0x20) && /^[a-z]/i.test(shape.example);
      scopes.keywordRules.add(host);
      scopes.keywords.set(shape.example, {
        ...scopes.of(mode, rule),
        word: shape.example,
        isAnyCase,
        pattern,
      });
    }
    return scopes;
  }

  private constructor(
    readonly model: LexerModel,
    private readonly language: string,
    private readonly chosen: ReadonlyMap<number, string>,
  ) {
    const lexer = (this.lexer = model.lexer);
    const groups = CHARACTER_GROUPS.map(([, chars]) => charsIn(chars));
    this.groups = [...groups, difference(ALL_CHARS, unionOf(groups))];
    this.firstModeRules = new Set(lexer.modes[lexer.startMode].rules);
    this.caseTexts = lexer.rules.map((_, rule) => textsWithCases(lexer, rule));
  }

  /** `first` is the token's first character, and `bytes` all of it. */
  of(copy: number, rule: number, first?: number, bytes?: string): TokenScope {
    const mode = this.model.modeOrigins[copy];
    const reader = this.model.readers.get(mode);
    if (reader) return this.inReader(reader, rule);
    const text = this.caseTexts[rule]?.find((each) => each === bytes);
    const { token } = outcomeOf(this.lexer, mode, { rule, text });
    const group =
      first === undefined || token.kind !== 'first-character'
        ? -1
        : (this.groupsOf(rule)?.findIndex((chars) => hasChar(chars, first)) ?? -1);
    return remembered(this.known, [mode, rule, group, text].join(), () => {
      const [sign, signs] = group < 0 ? [] : (CHARACTER_GROUPS[group] ?? ['character']);
      const ofCharacter = group < 0 ? undefined : signs ? signScope(signs[0]) : 'meta.text';
      const guess = this.standardScope(mode, { rule, text }, ofCharacter);
      const standard = this.chosen.get(this.model.ruleOrigins[rule]) ?? guess;
      const kind = sign ?? this.kindOf(rule, token);
      const parts = kind === undefined || standard.endsWith(`.${kind}`) ? [standard] : [standard, kind];
      return { kind: kind ?? guess.replaceAll('.', '-'), name: [...parts, this.language].join('.') };
    });
  }

  private inReader({ opener, escape }: Reader, rule: number): TokenScope {
    const whole = this.of(opener.mode, opener.rule, undefined, opener.text);
    if (rule !== escape || !whole.name.startsWith('string')) return whole;
    return { kind: 'escape', name: `${ESCAPE}.${this.language}` };
  }

  /** The whole scope of a token, which may be a keyword. `returned` is what its action surely returns. */
  ofToken(mode: number, rule: number, first?: number, bytes?: string, returned?: ReturnedToken): string {
    const { name } = this.of(mode, rule, first, bytes);
    if (bytes === undefined || this.modeScopes[mode] || name !== this.of(mode, rule).name) return name;
    const anyCase = this.keywords.get(bytes.toLowerCase());
    const keyword = this.keywords.get(bytes) ?? (anyCase?.isAnyCase ? anyCase : undefined);
    if (keyword && this.keywordRules.has(rule)) return keyword.name;
    if (returned?.kind !== 'name' || !this.model.guessed.has(rule) || this.chosen.has(rule)) return name;
    const other = `${codeScope(this.cluesFor(rule, returned))}.${this.kindOf(rule, returned)}.${this.language}`;
    return this.isInCode(mode, rule) && colourOf(other) !== colourOf(name) ? other : name;
  }

  /** Whether the tokens that an action may return have different colours, or may be keywords that are not known. */
  coloursVary(rule: number): boolean {
    const { action } = this.lexer.rules[rule];
    if (!action || this.chosen.has(rule) || !this.firstModeRules.has(rule)) return false;
    const tokens = likelyOutcomes(action).map(({ token }) => token);
    const isLookedUp = this.keywordRules.has(rule) && this.keywords.size > 0;
    const isName = codeScope(this.clues[rule]) === 'variable.other';
    if (isName && !isLookedUp && tokens.some(({ kind }) => kind === 'unknown')) return true;
    const named = tokens.filter(({ kind }) => kind === 'name');
    return new Set(named.map((token) => colourOf(codeScope(this.cluesFor(rule, token))))).size > 1;
  }

  /** The rules whose text is looked up. A word may also enter a mode, and be looked up by the rule that ends it. */
  private rulesForWords(lookingUp: ReadonlySet<number>): number[] {
    const { lexer, clues } = this;
    const takesWords = (rule: number) => {
      const { firstChars, isOneChar } = clues[rule].shape;
      return intersection(firstChars, [0x41, 0x5b, 0x61, 0x7b]).length > 0 && !isOneChar;
    };
    const own = [...lookingUp].filter((rule) => takesWords(rule) && !clues[rule].isSkipped);
    if (own.length > 0) return own;
    const looksUp = (mode: number) => lexer.modes[mode].rules.some((rule) => lookingUp.has(rule));
    return [...this.firstModeRules].filter(
      (rule) =>
        takesWords(rule) &&
        !clues[rule].shape.isFixed &&
        this.modesEnteredBy(lexer.startMode, rule).some(looksUp),
    );
  }

  private isInCode(mode: number, rule: number): boolean {
    return !effectOf(this.lexer, mode, { rule }).operation;
  }

  /** The scopes of the tokens that may be keywords. Inside a comment or a string there are none. */
  withKeywords(): Set<string> {
    const rules = this.keywords.size > 0 ? [...this.keywordRules] : [];
    return new Set(
      this.lexer.modes.flatMap((own, mode) =>
        this.modeScopes[this.model.modeOrigins[mode]]
          ? []
          : rules.flatMap((rule) => (own.rules.includes(rule) ? this.of(mode, rule).name : [])),
      ),
    );
  }

  /** The sets of characters that get a scope each, for a rule that returns its text. */
  groupsOf(rule: number): readonly CharSet[] | undefined {
    const returnsText = rule >= 0 && bestOutcome(this.lexer, rule).token.kind === 'first-character';
    return returnsText && this.clues[rule].shape.isOneChar ? this.groups : undefined;
  }

  /** A `text` with a case of its own counts as a literal. */
  private cluesFor(index: number, token: ReturnedToken, text?: string): Clues {
    return remembered(this.cluesByToken, JSON.stringify([index, token, text]), () => {
      const rule = this.lexer.rules[index];
      const clues = cluesOf(text === undefined ? rule : { ...rule, pattern: literal(text) }, token);
      return { ...clues, isDirective: this.clues[index].isDirective };
    });
  }

  private kindOf(rule: number, token: ReturnedToken): string | undefined {
    if (rule < 0 || rule === this.lexer.defaultRule) return kindName(this.lexer, rule);
    if (token.kind === 'character')
      return SIGN_NAMES.get(String.fromCharCode(token.code)) ?? `character-${token.code}`;
    return nameOf(this.lexer.rules[rule], token)?.replace(/[^\p{L}\p{N}_-]/gu, '_');
  }

  private standardScope(mode: number, match: Match, ofCharacter: string | undefined): string {
    const { lexer } = this;
    const { rule, text } = match;
    if (rule < 0) return 'invalid.illegal';
    const { aborts, token } = outcomeOf(lexer, mode, match);
    const clues = lexer.rules[rule].action?.stated ? this.cluesFor(rule, token, text) : this.clues[rule];
    const outer = this.modeScopes[mode];
    if (rule === lexer.defaultRule) return outer ?? 'invalid.illegal';
    const { operation } = effectOf(lexer, mode, match);
    const entered =
      operation && operation.kind !== 'pop'
        ? this.modeScopes[this.model.modeOrigins[operation.mode]]
        : undefined;
    // An inclusive start condition lets the rules of code through, and they still return their tokens.
    const isCode = lexer.rules[rule].action && !clues.isSkipped && this.firstModeRules.has(rule);
    const leadsToCode = operation?.kind === 'push' && !entered;
    if (outer && leadsToCode) return 'punctuation.section.embedded';
    if (outer && !isCode) return innerScope(clues, outer);
    if (entered) return QUOTING_WORD.test(clues.shape.example) ? DIRECTIVE_SCOPE : entered;
    const endsOnAnything = token.kind === 'end' && clues.shape.isOneChar && !clues.shape.isFixed;
    const scope = ofCharacter ?? codeScope(clues);
    return scope !== WHITE_SPACE && (aborts || endsOnAnything) ? 'invalid.illegal' : scope;
  }

  /** Breadth first, so that a mode that only a string leads to can count as more of that string. */
  private *findModeScopes(budget: Budget): Task<void> {
    const { lexer, modeScopes } = this;
    const { readers, labels, modeOrigins } = this.model;
    for (const [mode, { opener }] of readers)
      modeScopes[mode] = readerScope(
        this.cluesFor(opener.rule, outcomeOf(lexer, opener.mode, opener).token, opener.text),
      );
    const seen = new Set([lexer.startMode]);
    for (const from of seen) {
      for (const rule of lexer.modes[from].rules) {
        if (budget.isDueAfter(2)) yield;
        for (const mode of this.modesEnteredBy(from, rule).map((copy) => modeOrigins[copy])) {
          if (seen.has(mode) || readers.has(mode)) continue;
          seen.add(mode);
          const { name, rules } = lexer.modes[mode];
          const holdsCode = rules.filter((other) => this.isOperand(other)).length >= 2;
          const isJump = effectOf(lexer, from, { rule }).operation?.kind !== 'push';
          const inherited = isJump && !holdsCode ? modeScopes[from] : undefined;
          // The name of a mode that takes no free text, such as one for a string of hexadecimal bytes, misleads.
          const isOwnText = (other: number) =>
            !this.firstModeRules.has(other) && hasChar(this.clues[other].shape.chars, 0x7a);
          const telling = /str/i.test(name) && !rules.some(isOwnText) ? '' : name;
          modeScopes[mode] = inherited ?? modeScope(telling, this.clues[rule], holdsCode);
        }
      }
    }
    for (const mode of labels.keys()) modeScopes[modeOrigins[mode]] ??= 'string.unquoted.heredoc';
  }

  /** By any way through its action. */
  private modesEnteredBy(from: number, rule: number): number[] {
    const { lexer } = this;
    const { operation } = effectOf(lexer, from, { rule });
    const uses = lexer.rules[rule].action?.modeUses ?? [];
    const named = uses.flatMap(({ name }) => lexer.modesByName?.get(name) ?? []);
    return operation && operation.kind !== 'pop' ? [operation.mode, ...named] : named;
  }

  /** Whether a rule of the first mode takes words or numbers. */
  private isOperand(rule: number): boolean {
    const { shape, isSkipped } = this.clues[rule];
    const isWord =
      intersection(shape.firstChars, [0x30, 0x3a, 0x61, 0x7b]).length > 0 && !hasChar(shape.chars, 0x20);
    return isWord && !isSkipped && this.firstModeRules.has(rule);
  }
}
