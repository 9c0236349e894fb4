import type { Associativity, ProductionId } from '../../../grammar/grammar';
import { insertion, replacement, type TextEdit } from '../../../text/edit';
import type { Span } from '../../../text/span';
import {
  gapAfter,
  type ConflictCounts,
  type ExtractionPlan,
  type GrammarEditor,
  type InliningPlan,
  type LevelPlace,
  type NewLevel,
  type RuleExpectation,
} from '../../grammar-editor';
import { mustRunBefore } from '../checks/versions';
import { definitionOf } from '../model';
import { settingsOf, type Setting, type SymbolDeclaration } from '../syntax';
import { extractInBison, selectedInBison } from './extract';
import { inlineInBison } from './inline';
import { unrollInBison } from './unroll';
import { partEnd, WrittenGrammar } from './written-grammar';

const DIRECTIVES: Record<Associativity, string> = {
  left: '%left',
  right: '%right',
  nonassoc: '%nonassoc',
  none: '%precedence',
};
const EXPECTATIONS = [
  ['shiftReduce', '%expect', 'shift'],
  ['reduceReduce', '%expect-rr', 'reduce'],
] as const;

export class BisonEditor implements GrammarEditor {
  readonly inline = (plan: InliningPlan) => inlineInBison(this.written, plan);
  readonly unroll = (loop: ProductionId, name: string) => unrollInBison(this.written, loop, name);
  readonly selected = (selection: Span) => selectedInBison(this.written, selection);
  readonly extract = (plan: ExtractionPlan) => extractInBison(this.written, plan);

  constructor(private readonly written: WrittenGrammar) {}

  /** A file that any Yacc reads should stay one. */
  get neutralAssociativity(): Associativity {
    return this.written.isModernBison ? 'none' : 'nonassoc';
  }

  precedenceMark(token: string): string {
    return `%prec ${token}`;
  }

  addLevels(levels: readonly NewLevel[], place: LevelPlace | undefined): TextEdit[] {
    const anchor = place
      ? this.declarationAt(place.declaration)
      : this.written.header.findLast(({ directive }) => directive.text === '%token');
    const gap = gapAfter(this.written.text, anchor?.directive);
    const lines = levels.map(
      ({ associativity, tokens }) => DIRECTIVES[associativity] + gap + tokens.join(' '),
    );
    return [this.written.declare(lines, anchor, place?.side === 'below')];
  }

  declareToken(name: string, type: string | undefined): TextEdit[] {
    return [this.written.declareSymbol('%token', name, type)];
  }

  joinLevel(declaration: Span, tokens: readonly string[]): TextEdit[] | undefined {
    // A tag would give the new tokens its type.
    if (this.declarationAt(declaration)?.symbols.at(-1)?.tag) return undefined;
    return [insertion(declaration.end, ` ${tokens.join(' ')}`)];
  }

  setAssociativity(declaration: Span, associativity: Associativity): TextEdit[] | undefined {
    const directive = this.declarationAt(declaration)?.directive;
    return directive && [replacement(directive, DIRECTIVES[associativity])];
  }

  setRulePrecedence(production: ProductionId, token: string): TextEdit[] | undefined {
    const place = this.written.placeOf(production);
    if (!place) return undefined;
    const operand = place.production.modifiers.get('%prec')?.operand;
    if (operand) return [replacement(operand, token)];
    const { parts, opener } = place.alternative;
    const last = parts.at(parts.at(-1)?.kind === 'action' ? -2 : -1);
    return [insertion(last ? partEnd(last) : opener.end, ` ${this.precedenceMark(token)}`)];
  }

  useIelr(): TextEdit[] | undefined {
    const { model, header } = this.written;
    if (model.file.flavor !== 'bison') return undefined;
    const line = '%define lr.type ielr';
    const current = definitionOf(model, 'lr.type');
    if (current?.flag || mustRunBefore('2.5', model)) return undefined;
    if (current) return [replacement(current.setting, line)];
    const lastDefinition = header.findLast(({ directive }) => directive.text === '%define');
    return [this.declareSetting([line], lastDefinition)];
  }

  get expected(): Partial<ConflictCounts> {
    const [shiftReduce, reduceReduce] = EXPECTATIONS.map(([, directive]) => {
      const setting = this.expectation(directive);
      return setting && Number(setting.operands[0].text);
    });
    return { shiftReduce, reduceReduce };
  }

  get ruleExpectations(): RuleExpectation[] {
    const { productions, starts } = this.written.model;
    return productions.flatMap(({ modifiers }, index) =>
      EXPECTATIONS.flatMap(([, directive, rivals]) => {
        const span = modifiers.get(directive)?.operand;
        return span
          ? { production: starts.length + index, directive, rivals, count: Number(span.text), span }
          : [];
      }),
    );
  }

  expect(counts: Partial<ConflictCounts>): { edits: TextEdit[]; spelling: string } | undefined {
    if (this.written.model.file.flavor === 'goyacc') return undefined;
    const changes = EXPECTATIONS.flatMap(([kind, directive]) => {
      const count = counts[kind];
      return count === undefined
        ? []
        : { count, line: `${directive} ${count}`, setting: this.expectation(directive) };
    });
    const edits = changes.flatMap(({ count, setting }) =>
      setting ? replacement(setting.operands[0], String(count)) : [],
    );
    const added = changes.filter(({ setting }) => !setting).map(({ line }) => line);
    if (added.length > 0)
      edits.push(this.declareSetting(added, this.expectation('%expect') ?? this.expectation('%expect-rr')));
    return { edits, spelling: changes.map(({ line }) => line).join(' and ') };
  }

  private expectation(directive: string): Setting | undefined {
    return settingsOf(this.written.model.file, directive).at(-1);
  }

  private declarationAt({ start }: Span): SymbolDeclaration | undefined {
    return this.written.symbolDeclarations.find((declaration) => declaration.start === start);
  }

  /** After a setting of its kind, or else before the first declaration of symbols. */
  private declareSetting(lines: readonly string[], kin: Span | undefined): TextEdit {
    const anchor = kin ?? this.written.header.find(({ kind }) => kind === 'symbols');
    return this.written.declare(lines, anchor, !kin);
  }
}
