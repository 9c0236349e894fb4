import type { ProductionId } from '../../../grammar/grammar';
import {
  insertion,
  lineEndAt,
  linesAfter,
  linesBefore,
  replacement,
  type TextEdit,
} from '../../../text/edit';
import type { Span } from '../../../text/span';
import {
  gapAfter,
  type ExtractionPlan,
  type GrammarEditor,
  type InliningPlan,
  type LevelPlace,
  type NewLevel,
} from '../../grammar-editor';
import { directivesOf } from '../directives';
import type { LemonModel } from '../model';
import type { Declaration } from '../syntax';
import { extractInLemon, selectedInLemon } from './extract';
import { inlineInLemon } from './inline';

export class LemonEditor implements GrammarEditor {
  readonly neutralAssociativity = 'nonassoc';
  readonly inline = (plan: InliningPlan) => inlineInLemon(this.model, plan);
  readonly selected = (selection: Span) => selectedInLemon(this.model, selection);
  readonly extract = (plan: ExtractionPlan) => extractInLemon(this.model, plan);

  constructor(private readonly model: LemonModel) {}

  precedenceMark(token: string): string {
    return `[${token}]`;
  }

  addLevels(levels: readonly NewLevel[], place: LevelPlace | undefined): TextEdit[] {
    const { model } = this;
    const { text } = model.file;
    const neighbour = place && this.declarationAt(place.declaration);
    const directives = new Map(
      [...directivesOf(model.file.flavor)].map(([directive, meaning]) => [meaning, directive]),
    );
    const gap = gapAfter(text, neighbour?.directive);
    const lines = levels.map(
      ({ associativity, tokens }) =>
        `${directives.get(associativity === 'none' ? 'nonassoc' : associativity)}${gap}${tokens.join(' ')}.`,
    );
    if (neighbour) return [(place.side === 'above' ? linesAfter : linesBefore)(text, neighbour, lines)];

    // Tokens are numbered as they appear, so the levels come after the declarations that lead the file.
    const [firstRule] = model.rules;
    const last = model.declarations.findLast(({ start }) => start < firstRule.start);
    const conditional = model.file.conditionals.findLast(({ start }) => start < firstRule.start);
    const endif = conditional && text.startsWith('%endif', conditional.start) ? conditional : undefined;
    const anchor = endif && endif.start > (last?.start ?? -1) ? endif : last;
    return [anchor ? linesAfter(text, anchor, lines) : linesBefore(text, firstRule, lines)];
  }

  /** Last in the file, since tokens are numbered as they appear. */
  declareToken(name: string): TextEdit[] | undefined {
    const { text, flavor } = this.model.file;
    const lineEnd = lineEndAt(text, text.length);
    const line = `${text.endsWith('\n') ? '' : lineEnd}%token ${name}.${lineEnd}`;
    return flavor === 'lemon' ? [insertion(text.length, line)] : undefined;
  }

  joinLevel(declaration: Span, tokens: readonly string[]): TextEdit[] | undefined {
    const last = this.declarationAt(declaration)?.tokens.at(-1);
    return last && [insertion(last.end, ` ${tokens.join(' ')}`)];
  }

  setRulePrecedence(production: ProductionId, token: string): TextEdit[] | undefined {
    if (production === 0 || this.model.file.flavor === 'lemon-mint') return undefined;
    const { precedence, period } = this.model.rules[production - 1];
    if (precedence) return [replacement(precedence, token)];
    return period && [insertion(period.end, ` ${this.precedenceMark(token)}`)];
  }

  private declarationAt({ start }: Span): Declaration | undefined {
    return this.model.declarations.find((declaration) => declaration.start === start);
  }
}
