import { NO_CHARS, unionOf, type CharSet } from '../../lexer/charset/charset';
import type { OperatorContext } from '../../lexer/dfa/pattern-operators';
import { anyOf, choice, repeat, sequence, type Pattern } from '../../lexer/pattern';
import { extentMeasurer } from '../../lexer/pattern-extent';
import { Budget } from '../../text/budget';
import type { DiagnosticCode, Report } from '../../text/diagnostic';
import { LimitExceeded, limitMessage, type Limits } from '../../text/limits';
import { spanOf, type Span } from '../../text/span';
import { charsOf } from './expressions';
import { OPERATORS } from './operators';
import type { PatternNames } from './pattern-names';
import type { Definition, Expression, SetMember, Use } from './syntax';

/** A group adds up to three levels: a repeat, a choice and a sequence. */
const LEVELS_PER_GROUP = 3;
const MAX_RELATED = 8;
const LIMIT_CAUSES: Partial<Record<keyof Limits, string>> = {
  patternParts: 'Written out, this pattern has too many parts, so it was',
  patternNesting: 'Written out, this pattern nests too deep, so it was',
  expansionSteps:
    "The file's templates and operators take too many steps to expand, so this pattern and later ones that need expansion were",
};

/** Ends the expansion of a definition. Its cause has been reported. */
class ExpansionAborted extends Error {}

/** Turns definitions into plain patterns. */
export class Expander {
  /** The pattern of each definition and use that is outside every template and has no error. */
  readonly expanded = new Map<Definition | Use, Pattern>();
  private readonly failed = new Set<Definition>();
  /** The innermost definition without parameters, and the templates and operators entered from it. */
  private context: { readonly definition?: Definition; readonly calls: Use[] } = { calls: [] };
  private depth = 0;
  private readonly budget: Budget;
  private readonly operatorContext: OperatorContext;

  constructor(
    private readonly text: string,
    private readonly names: PatternNames,
    private readonly faulty: ReadonlySet<Use>,
    private readonly limits: Limits,
    private readonly report: Report,
  ) {
    this.budget = Budget.of('expansionSteps', limits);
    this.operatorContext = { limits, extentOf: extentMeasurer(), spend: (steps) => this.spend(steps) };
  }

  /** The pattern of a definition, or undefined after an error in it or in one that it uses. */
  expand(definition: Definition): Pattern | undefined {
    const { body } = definition;
    if (!body || this.failed.has(definition) || this.expanded.has(definition))
      return this.expanded.get(definition);
    const { context, depth } = this;
    this.context = { definition, calls: [] };
    try {
      this.expanded.set(definition, body.kind === 'fixed' ? body.pattern : this.evaluate(body, []));
    } catch (error) {
      if (error instanceof LimitExceeded) this.reportLimit(error);
      else if (!(error instanceof ExpansionAborted)) throw error;
      this.failed.add(definition);
    }
    this.context = context;
    this.depth = depth;
    return this.expanded.get(definition);
  }

  private evaluate(expression: Expression, args: readonly Pattern[]): Pattern {
    const { patternNesting, patternParts } = this.limits;
    this.spend(1);
    if (++this.depth > patternNesting) throw new LimitExceeded('patternNesting', patternNesting);
    const pattern = this.build(expression, args);
    const { size, depth } = this.operatorContext.extentOf(pattern);
    if (size > patternParts) throw new LimitExceeded('patternParts', patternParts);
    if (depth > patternNesting * LEVELS_PER_GROUP) throw new LimitExceeded('patternNesting', patternNesting);
    this.depth--;
    return pattern;
  }

  private build(expression: Expression, args: readonly Pattern[]): Pattern {
    switch (expression.kind) {
      case 'fixed':
        return expression.pattern;
      case 'parameter':
        return args[expression.index];
      case 'sequence':
        return sequence(expression.parts.map((part) => this.evaluate(part, args)));
      case 'choice':
        return choice(expression.parts.map((part) => this.evaluate(part, args)));
      case 'repeat': {
        const body = this.evaluate(expression.body, args);
        return expression.max === 0 ? sequence([]) : repeat(body, expression.min, expression.max);
      }
      case 'set':
        return anyOf(
          expression.groups.reduce(
            (chars, { operation, members }) =>
              operation(chars, unionOf(members.map((member) => this.memberChars(member, args)))),
            NO_CHARS,
          ),
        );
      case 'use': {
        const pattern = this.call(expression, args);
        if (args.length === 0) this.expanded.set(expression, pattern);
        return pattern;
      }
    }
  }

  private call(use: Use, outerArgs: readonly Pattern[]): Pattern {
    if (this.faulty.has(use)) throw new ExpansionAborted();
    const args = use.args.map((arg) => this.evaluate(arg, outerArgs));
    const target = this.names.definitionOf(use.name.text);
    let pattern: Pattern | undefined;
    this.context.calls.push(use);
    if (!target) pattern = OPERATORS.get(use.name.text)?.apply(args, this.operatorContext);
    else if (!target.parameters) pattern = this.expand(target);
    else pattern = target.body && this.evaluate(target.body, args);
    if (!pattern) throw new ExpansionAborted();
    this.context.calls.pop();
    return pattern;
  }

  private memberChars(member: SetMember, args: readonly Pattern[]): CharSet {
    const pattern = this.evaluate(member.value, args);
    const chars = charsOf(pattern);
    if (chars) {
      this.spend(this.operatorContext.extentOf(pattern).size + (chars.length >> 6));
      return chars;
    }
    const written = this.text.slice(member.start, member.end);
    const template = this.context.calls.at(-1)?.name.text;
    const subject = template === undefined ? written : `In $${template}, ${written}`;
    const message = `${subject} stands in a set, but is not a set of single characters.`;
    this.reportHere('not-a-set', message, member);
    throw new ExpansionAborted();
  }

  private spend(steps: number): void {
    if (this.budget.isSpent) throw new ExpansionAborted();
    this.budget.spend(steps);
  }

  private reportLimit({ limit, value }: LimitExceeded): void {
    const cause = LIMIT_CAUSES[limit] ?? 'An operator here needs too many states, so this pattern was';
    this.reportHere('limit-exceeded', limitMessage(`${cause} not checked.`, limit, value));
  }

  /** Reports at the outermost use, with the way from there to the fault as related places. */
  private reportHere(code: DiagnosticCode, message: string, fault?: Span): void {
    const { definition, calls } = this.context;
    const related = calls.slice(0, MAX_RELATED).flatMap(({ name }) => {
      const template = this.names.definitionOf(name.text);
      return template ? { span: spanOf(template.name), message: `The definition of $${name.text}.` } : [];
    });
    if (fault && calls.length > 0) related.push({ span: spanOf(fault), message: 'It stands in a set here.' });
    const span = calls.at(0) ?? fault ?? definition?.name;
    if (span) this.report(code, span, message, { related });
  }
}
