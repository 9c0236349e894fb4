import { once } from '../../collections/memo';
import { EMPTY_ACTION, type NameUse } from '../../lexer/action';
import type { Lexer, Mode, Rule } from '../../lexer/lexer';
import { anyOf, MATCHES_NOTHING } from '../../lexer/pattern';
import type { Report } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { FILE_START, textOf } from '../../text/span';
import type { Reference } from '../lowered';
import { patternSettings } from './options';
import { RuleActions } from './rule-actions';
import { StartConditions } from './start-conditions';
import { findOption, type FlexSyntax, type Name } from './syntax';

export type FlexDialect = 'flex' | 'reflex';

/** A Flex or RE/flex file with its names resolved. Rule `n` is `syntax.rules[n]`, and the default rule is the last. */
export interface FlexFile {
  readonly dialect: FlexDialect;
  readonly syntax: FlexSyntax;
  /** The `action` and `otherCode` fields of the lexer analyze the code on first use. */
  readonly lexer: Lexer;
  readonly actions: RuleActions;
  /** Every name that stands for a definition or a start condition, where it is declared and where it is used. */
  readonly references: readonly Reference[];
}

export function lowerFlex(
  syntax: FlexSyntax,
  dialect: FlexDialect,
  limits: Limits,
  report: Report,
): FlexFile {
  const { text } = syntax;
  const isReflex = dialect === 'reflex';
  const conditions = new StartConditions(syntax, isReflex, limits, report);
  const modesByNumber = conditions.modes.map(({ name }) => name);
  const modeNames = new Set(modesByNumber);
  const code = { text, otherCode: syntax.code, actions: syntax.rules.map(({ action }) => action) };
  const actions = new RuleActions({ ...code, modeNames, modesByNumber, isReflex }, syntax, report);
  const rules = lowerRules(syntax, actions, isReflex);
  const defaultRule = rules.length;
  const home = syntax.separators.at(0) ?? FILE_START;
  const alphabet = [0, isReflex ? 256 : patternSettings(syntax).alphabetSize];
  rules.push({ name: 'default', span: home, pattern: anyOf(alphabet), action: EMPTY_ACTION });

  conditions.place(syntax.rules);
  const modes = conditions.modes.map(({ name, span, rules, endRule }): Mode => ({
    name,
    span,
    rules: [...rules, defaultRule],
    operations: new Map(),
    endRule,
  }));
  const usesAnchors = syntax.rules.some(
    ({ pattern }) =>
      typeof pattern === 'object' && (pattern.anchors?.length || (isReflex && pattern.trailingContext)),
  );
  const lexer: Lexer = {
    rules,
    modes,
    startMode: 0,
    tieBreak: 'first-rule',
    readsBytes: true,
    readsLatin1: syntax.hasLatin1Patterns,
    anchors: usesAnchors ? { tabSize: Number(findOption(syntax, 'tabs')?.value?.text) || 8 } : undefined,
    defaultRule,
    modesByName: new Map(modes.map(({ name }, mode) => [name, mode])),
    get otherCode() {
      return actions.otherCode();
    },
    get source() {
      return isReflex ? undefined : actions.source();
    },
  };
  const references = once((): Reference[] => {
    for (const { name, span } of usesInCode(lexer, 'modeUses'))
      conditions.noteUse({ start: span.start, end: span.end, text: name });
    return [...definitionReferences(syntax), ...conditions.references];
  });
  return {
    dialect,
    syntax,
    lexer,
    actions,
    get references() {
      return references();
    },
  };
}

/** The tokens or start conditions that the actions and the other code name. */
export function usesInCode(lexer: Lexer, kind: 'tokenUses' | 'modeUses'): NameUse[] {
  return [...lexer.rules.map(({ action }) => action), lexer.otherCode].flatMap((code) => code?.[kind] ?? []);
}

function lowerRules(syntax: FlexSyntax, actions: RuleActions, isReflex: boolean): Rule[] {
  const { text } = syntax;
  const rejects = isReflex ? [] : rulesThatReject(syntax, actions);
  const movesStops = isReflex && /\b(?:push|pop|clear|insert|delete)_stops?\(|\b(?:stops|tabs)\(/.test(text);
  // With a getter of its own, each rule would be a slow kind of object.
  const lazyAction = {
    enumerable: true,
    get(this: Rule & { readonly index: number }) {
      return this.isIgnored ? EMPTY_ACTION : actions.of(this.index);
    },
  };
  return syntax.rules.map(({ patternSpan, pattern }, index) => {
    const read = typeof pattern === 'object' ? pattern : undefined;
    const hasMovedStop = movesStops && read?.anchors?.some((anchor) => /[ijk]/.test(anchor));
    const rule = {
      index,
      name: textOf(text, patternSpan),
      span: patternSpan,
      pattern: read?.pattern ?? MATCHES_NOTHING,
      broken: pattern === undefined,
      needsLineStart: read?.needsLineStart,
      trailingContext: read?.trailingContext,
      mayDecline: rejects[index],
      isIgnored: read?.isIgnored,
      approximation: hasMovedStop ? 'an indent anchor whose stops code moves' : read?.approximation,
    };
    return Object.defineProperty(rule, 'action', lazyAction);
  });
}

/** Whether Flex builds a scanner that can back out of a match. */
export function keepsAllMatches(syntax: FlexSyntax): boolean {
  return (
    (findOption(syntax, 'reject')?.isOn ?? syntax.rules.some(({ namesReject }) => namesReject)) ||
    syntax.rules.some(
      ({ pattern }) => typeof pattern === 'object' && pattern.trailingContext?.cut.kind === 'longest-head',
    )
  );
}

function rulesThatReject(syntax: FlexSyntax, actions: RuleActions): boolean[] {
  if (!keepsAllMatches(syntax)) return [];
  const rejects = syntax.rules.map((_, rule) => actions.mayReject(rule));
  // The option is for a REJECT in another file's macro, which any action could use.
  const isHidden = findOption(syntax, 'reject')?.isOn && !rejects.includes(true);
  return isHidden ? rejects.fill(true) : rejects;
}

function definitionReferences({ definitions, rules }: FlexSyntax): Reference[] {
  const indices = new Map(definitions.map(({ name }, index) => [name.text, index] as const).reverse());
  const own = definitions.filter(({ includedFrom }) => includedFrom === undefined);
  const names: Name[] = [
    ...own.flatMap(({ name, uses }) => [name, ...uses]),
    ...rules.flatMap(({ uses }) => uses),
  ];
  return names.flatMap((name) => {
    const index = indices.get(name.text);
    return index === undefined ? [] : [{ start: name.start, end: name.end, kind: 'definition', index }];
  });
}
