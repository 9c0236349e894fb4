import { groupBy } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import type { Report } from '../../text/diagnostic';
import { spanOf, type Span } from '../../text/span';
import { counted, listed } from '../../text/wording';
import { Suggestions } from '../suggestions';
import { namedSet, setNames } from './named-sets';
import { OPERATORS } from './operators';
import type { Definition, LegsSyntax, Name, Use } from './syntax';

const MAX_RELATED = 8;
const MAX_NAMED = 5;

export function isBuiltInName(name: string): boolean {
  return OPERATORS.has(name) || name === 'priority' || namedSet(name) !== undefined;
}

/** What each `$name` stands for: a built-in, or else a fragment, or else a token. */
export class PatternNames {
  private readonly definitions = new Map<string, Definition>();
  private readonly uses: ReadonlyMap<Definition | undefined, Use[]>;
  private readonly suggestions = new Suggestions();

  constructor(private readonly syntax: LegsSyntax) {
    const all = [...syntax.fragments, ...syntax.tokens];
    for (const definition of all) {
      if (!this.definitions.has(definition.name.text)) this.definitions.set(definition.name.text, definition);
    }
    const uses = all.flatMap(({ uses }) => uses);
    this.uses = groupBy(uses, ({ name }) => this.definitionOf(name.text));
  }

  definitionOf(name: string): Definition | undefined {
    return isBuiltInName(name) ? undefined : this.definitions.get(name);
  }

  usesOf(definition: Definition): readonly Use[] {
    return this.uses.get(definition) ?? [];
  }

  /** Reports what is wrong whatever the arguments are, and returns the uses that cannot be expanded. */
  check(reportAlways: Report): Set<Use> {
    const { fragments, tokens, hasGaps } = this.syntax;
    const report: Report = hasGaps ? () => undefined : reportAlways;
    const faulty = new Set<Use>();
    for (const fragment of fragments) this.checkFragment(fragment, report);
    for (const definition of [...fragments, ...tokens]) {
      for (const use of definition.uses) {
        const fault = this.faultOf(use, definition);
        if (!fault) continue;
        faulty.add(use);
        const target = this.definitionOf(use.name.text);
        const related = [
          ...(target ? [note(target.name, `The definition of $${use.name.text}.`)] : []),
          ...this.useNotes(definition),
        ];
        const code = target || OPERATORS.has(use.name.text) ? 'wrong-arguments' : 'undefined-symbol';
        report(code, { start: use.start, end: use.name.end }, fault, { related });
      }
    }
    this.checkRecursion(faulty, report);
    return faulty;
  }

  private useNotes(definition: Definition) {
    return this.usesOf(definition)
      .slice(0, MAX_RELATED)
      .map((use) => note(use, `$${use.name.text} is used here.`));
  }

  private checkFragment(fragment: Definition, report: Report): void {
    const { name, parameters = [] } = fragment;
    const duplicate = (later: Name, first: Name) =>
      report('duplicate-definition', later, `$${later.text} is already defined.`, {
        related: [note(first, 'The first definition.')],
      });
    const first = this.definitionOf(name.text);
    if (!first) report('duplicate-definition', name, `$${name.text} is built in. Choose another name.`);
    else if (first !== fragment) duplicate(name, first.name);
    else if (!this.uses.has(fragment)) report('unused-definition', name, `$${name.text} is never used.`);
    const seen = new Map<string, Name>();
    for (const parameter of parameters) {
      const earlier = remembered(seen, parameter.text, () => parameter);
      if (earlier !== parameter) duplicate(parameter, earlier);
    }
  }

  private faultOf({ name: { text }, args }: Use, { parameters = [] }: Definition): string | undefined {
    const given = `but is given ${args.length === 0 ? 'none' : args.length}`;
    const operator = OPERATORS.get(text);
    if (operator) {
      if (operator.takesSeveral ? args.length > 1 : args.length === 1) return undefined;
      const wanted = operator.takesSeveral ? '2 arguments or more' : '1 argument';
      return `$${text} takes ${wanted}, ${given}.${argumentAdvice(operator.takesSeveral ? 2 : 1, args.length)}`;
    }
    if (text === 'priority') return 'A priority stands before the colon: name $priority(1): pattern.';
    const target = this.definitionOf(text);
    if (!target) {
      const advice = namedSet(`Script_${text}`)
        ? ` Did you mean $Script_${text}?`
        : this.suggestions.for(`$${text}`, this.knownNames(parameters));
      return `There is no ${args.length > 0 ? 'template or set' : 'set or fragment'} named $${text}.${advice}`;
    }
    const wanted = target.parameters?.length ?? 0;
    if (wanted === args.length) return undefined;
    return `$${text} takes ${wanted === 0 ? 'no arguments' : counted(wanted, 'argument')}, ${given}.${argumentAdvice(wanted, args.length)}`;
  }

  private *knownNames(parameters: readonly Name[]): Iterable<string> {
    for (const { text } of parameters) yield `$${text}`;
    for (const names of [setNames(), this.definitions.keys(), OPERATORS.keys()])
      for (const name of names) yield `$${name}`;
  }

  /** A depth-first search with its own stack, since a chain of fragments can be long. */
  private checkRecursion(faulty: Set<Use>, report: Report): void {
    const finished = new Set<Definition>();
    for (const root of this.definitions.values()) {
      const path = finished.has(root) ? [] : [{ definition: root, next: 0 }];
      const depths = new Map([[root, 0]]);
      const reported = new Set<Definition>();
      for (let top; (top = path.at(-1));) {
        const use = top.definition.uses.at(top.next++);
        if (!use) {
          finished.add(top.definition);
          path.pop();
          continue;
        }
        const target = this.definitionOf(use.name.text);
        if (!target || finished.has(target) || faulty.has(use)) continue;
        const depth = depths.get(target);
        if (depth === undefined) {
          depths.set(target, path.push({ definition: target, next: 0 }) - 1);
          continue;
        }
        faulty.add(use);
        if (reported.has(target)) continue;
        reported.add(target);
        const through = path
          .slice(depth + 1, depth + 1 + MAX_NAMED)
          .map(({ definition }) => `$${definition.name.text}`);
        const unnamed = path.length - depth - 1 - through.length;
        if (unnamed > 0) through.push(`${unnamed} more`);
        const message =
          `$${use.name.text} uses itself${through.length > 0 ? ` through ${listed(through)}` : ''}. ` +
          'A pattern cannot be recursive: repeat with *, or nest with a mode.';
        const related = [
          note(target.name, `The definition of $${use.name.text}.`),
          ...this.useNotes(target).filter(({ span }) => span.start !== use.start),
        ];
        report('recursive-pattern', use, message, { related });
      }
    }
  }
}

function argumentAdvice(wanted: number, given: number): string {
  if (wanted === 0) return ' Put a space before a group that follows it.';
  if (given === 0) return ' Its ( must follow the name without a space.';
  return given > wanted ? ' Write \\, for a comma in an argument.' : '';
}

function note(span: Span, message: string) {
  return { span: spanOf(span), message };
}
