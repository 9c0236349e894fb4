import { argumentsAt } from '../token-ranges';
import type { CToken } from '../tokenizer';
import type { ActionBudget } from './action-budget';
import type { Macro } from './definitions';

/** Expands the file's own macros, as the preprocessor would. */
export class MacroExpander {
  /** The most definitions that any macro met so far has. */
  variants = 1;
  private readonly active = new Set<string>();

  /** Of a macro with several definitions, number `variant` counts, or else the last. */
  constructor(
    private readonly macros: ReadonlyMap<string, readonly Macro[]>,
    private readonly variant: number,
    private readonly budget: ActionBudget,
  ) {}

  expand(tokens: readonly CToken[], into: CToken[] = []): CToken[] {
    this.budget.enter(tokens.length);
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      const macro = token.kind === 'name' ? this.macroNamed(token.text) : undefined;
      if (!macro || (macro.parameters && tokens[at + 1]?.text !== '(')) {
        into.push(token);
        continue;
      }
      const ranges = macro.parameters ? argumentsAt(tokens, at + 1) : [];
      const body = this.substitute(
        macro,
        ranges.map(({ from, to }) => tokens.slice(from, to)),
      );
      at = ranges.at(-1)?.to ?? at;
      this.active.add(token.text);
      this.expand(body, into);
      this.active.delete(token.text);
    }
    this.budget.leave();
    return into;
  }

  private macroNamed(name: string): Macro | undefined {
    const all = this.macros.get(name);
    if (!all || this.active.has(name) || SCANNER_VARIABLES.has(name)) return undefined;
    this.variants = Math.max(this.variants, all.length);
    const macro = all[Math.min(this.variant, all.length - 1)];
    // `#define NUMBER 258` gives a token its name, which says more than the number.
    const isNumber = !macro.parameters && macro.body.length === 1 && macro.body[0].kind === 'number';
    return isNumber ? undefined : macro;
  }

  private substitute({ parameters = [], body }: Macro, values: readonly CToken[][]): CToken[] {
    const result: CToken[] = [];
    let lastWasArgument = false;
    body.forEach((token, at) => {
      if (token.text === '##' || token.text === '#') return;
      const before = body[at - 1]?.text;
      const index = parameters.indexOf(token.text);
      let pieces = index < 0 ? [token] : (values[index] ?? []);
      if (token.text === '__VA_ARGS__' && index >= 0) pieces = withCommas(values.slice(index), token);
      if (before === '#') pieces = [{ ...token, kind: 'string', text: '""' }];
      else if (index >= 0 && before !== '##' && body[at + 1]?.text !== '##') pieces = this.expand(pieces);
      const left = result.at(-1);
      if (before === '##' && left && left.kind !== 'punctuator' && pieces.length > 0) {
        const place = lastWasArgument ? left : pieces[0];
        // Pasting can double a token's length with each macro.
        this.budget.spend(left.text.length + pieces[0].text.length);
        result[result.length - 1] = { ...place, kind: left.kind, text: left.text + pieces[0].text };
        pieces = pieces.slice(1);
        lastWasArgument ||= index >= 0;
      } else lastWasArgument = index >= 0;
      for (const piece of pieces) result.push(piece);
    });
    return result;
  }
}

/** A reentrant lexer may define these again for its last section, with the same meaning. */
const SCANNER_VARIABLES = new Set(['yytext', 'yyleng']);

function withCommas(values: readonly CToken[][], place: CToken): CToken[] {
  const comma: CToken = { ...place, kind: 'punctuator', text: ',' };
  return values.flatMap((value, index) => (index > 0 ? [comma, ...value] : value));
}
