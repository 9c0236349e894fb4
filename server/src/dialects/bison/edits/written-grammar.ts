import type { ProductionId } from '../../../grammar/grammar';
import { parseInFlavor } from '../flavor';
import { buildModel, type BisonModel } from '../model';
import type { BisonProduction } from '../rules';
import type { Alternative, Part, Rule, Setting, SymbolDeclaration } from '../syntax';

/** A production and where it is written. */
export interface Place {
  readonly production: BisonProduction;
  readonly alternative: Alternative;
  readonly rule: Rule;
}

const MODERN_DIRECTIVES = /^%(?:code|define|empty|nterm|param|precedence|require)$/;

/** Leads from the productions of a sound Bison file back to its syntax. */
export class WrittenGrammar {
  readonly model: BisonModel;
  readonly places: readonly Place[];
  /** The declarations before the first `%%`. */
  readonly header: readonly (Setting | SymbolDeclaration)[];
  readonly symbolDeclarations: readonly SymbolDeclaration[];
  readonly isModernBison: boolean;

  constructor(readonly text: string) {
    const file = parseInFlavor(text);
    this.model = buildModel(file, () => {});
    const productions = this.model.productions.filter(({ parent }) => !parent);
    this.places = file.statements
      .flatMap((rule) =>
        rule.kind === 'rule' ? rule.alternatives.map((alternative) => ({ rule, alternative })) : [],
      )
      .map((place, index) => ({ ...place, production: productions[index] }));
    const declarations = file.statements.filter((statement) => statement.kind !== 'rule');
    this.header = declarations.filter(({ start }) => start < file.separators[0].start);
    this.symbolDeclarations = declarations.filter((declaration) => declaration.kind === 'symbols');
    this.isModernBison =
      file.flavor === 'bison' &&
      (declarations.some(({ directive }) => MODERN_DIRECTIVES.test(directive.text)) ||
        productions.some(({ modifiers }) => modifiers.has('%empty')));
  }

  /** Nothing for a start rule or a mid-rule action, which are not written as alternatives. */
  placeOf(id: ProductionId): Place | undefined {
    const wanted = this.model.productions[id - this.model.starts.length];
    return this.places.find(({ production }) => production === wanted);
  }
}

export function partEnd(part: Part): number {
  return ((part.kind === 'modifier' ? part.operand : part.label) ?? part.token).end;
}
