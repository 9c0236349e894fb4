import type { Flavor, TokenKind } from './syntax';

export interface Operand {
  readonly kinds: readonly TokenKind[];
  /** The words for the operand in "expected ...". */
  readonly description: string;
  readonly optional?: boolean;
  readonly repeats?: boolean;
}

export interface DirectiveSyntax {
  /** `grammar`: before the first `%%` or between rules. `prologue`: only before it. `rule`: only in a rule. */
  readonly place: 'grammar' | 'prologue' | 'rule';
  /** `symbols` is a list of symbols with their tags, numbers and aliases. */
  readonly operands: readonly Operand[] | 'symbols';
  /** The one generator that has it. Without this, Bison has it. */
  readonly only?: Flavor;
}

const SYMBOL_KINDS: readonly TokenKind[] = ['name', 'character', 'string'];
const code: Operand = { kinds: ['code'], description: 'code in braces' };
const integer: Operand = { kinds: ['integer'], description: 'a number' };
const name: Operand = { kinds: ['name'], description: 'a name' };
const string: Operand = { kinds: ['string'], description: 'a string in double quotes' };
const symbol: Operand = { kinds: SYMBOL_KINDS, description: 'a symbol' };
const tag: Operand = { kinds: ['tag'], description: 'a name in angle brackets' };
const value: Operand = { kinds: ['name', 'string', 'code'], description: 'a value' };
const target: Operand = {
  kinds: [...SYMBOL_KINDS, 'tag', 'default-tag'],
  description: 'a symbol or a <type>',
};
const optional = (operand: Operand): Operand => ({ ...operand, optional: true });
const several = (operand: Operand): Operand => ({ ...operand, repeats: true });

const symbols: DirectiveSyntax = { place: 'grammar', operands: 'symbols' };
const anywhere = (...operands: Operand[]): DirectiveSyntax => ({ place: 'grammar', operands });
const prologue = (...operands: Operand[]): DirectiveSyntax => ({ place: 'prologue', operands });
const inRule: DirectiveSyntax = { place: 'rule', operands: [] };

export const DIRECTIVES: ReadonlyMap<string, DirectiveSyntax> = new Map([
  ['%token', symbols],
  ['%nterm', symbols],
  ['%type', symbols],
  ['%left', symbols],
  ['%right', symbols],
  ['%nonassoc', symbols],
  ['%precedence', symbols],
  ['%start', anywhere(several(symbol))],
  ['%destructor', anywhere(code, several(target))],
  ['%printer', anywhere(code, several(target))],
  ['%default-prec', anywhere()],
  ['%no-default-prec', anywhere()],
  ['%code', anywhere(optional(name), code)],
  ['%union', anywhere(optional(name), code)],
  ['%debug', prologue()],
  ['%define', prologue(name, optional(value))],
  ['%error-verbose', prologue()],
  ['%expect', prologue(integer)],
  ['%expect-rr', prologue(integer)],
  ['%file-prefix', prologue(string)],
  ['%fixed-output-files', prologue()],
  ['%glr-parser', prologue()],
  ['%header', prologue(optional(string))],
  ['%initial-action', prologue(code)],
  ['%language', prologue(string)],
  ['%lex-param', prologue(several(code))],
  ['%locations', prologue()],
  ['%name-prefix', prologue(string)],
  ['%no-lines', prologue()],
  ['%nondeterministic-parser', prologue()],
  ['%output', prologue(string)],
  ['%param', prologue(several(code))],
  ['%parse-param', prologue(several(code))],
  ['%pure-parser', prologue()],
  ['%require', prologue(string)],
  ['%skeleton', prologue(string)],
  ['%token-table', prologue()],
  ['%verbose', prologue()],
  ['%yacc', prologue()],
  ['%ident', { ...prologue({ ...string, kinds: ['string', 'character'] }), only: 'byacc' }],
  [
    '%error',
    { ...prologue(several({ ...symbol, kinds: [...SYMBOL_KINDS, 'rule-name', ':'] })), only: 'goyacc' },
  ],
  ['%dprec', inRule],
  ['%empty', inRule],
  ['%merge', inRule],
  ['%prec', inRule],
]);

/** The directives that can stand in a rule, and what each takes there. */
export const MODIFIERS: ReadonlyMap<string, Operand | undefined> = new Map([
  ['%empty', undefined],
  ['%prec', symbol],
  ['%dprec', integer],
  ['%merge', tag],
  ['%expect', integer],
  ['%expect-rr', integer],
]);

/** Directives that may be written with `=` before their string. */
export const TAKES_EQUALS = ['%file-prefix', '%name-prefix', '%output'];

/** Directives that are out of date in any spelling. */
export const SUPERSEDED = ['%error-verbose', '%fixed-output-files', '%name-prefix', '%pure-parser'];

const SYNONYMS = new Map([
  ['%term', '%token'],
  ['%binary', '%nonassoc'],
  ['%defines', '%header'],
]);

/** The first Yacc's spellings, which byacc still reads. */
const BYACC_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['%0', '%token'],
  ['%<', '%left'],
  ['%>', '%right'],
  ['%2', '%nonassoc'],
  ['%=', '%prec'],
]);

const GOYACC_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['%=', '%prec'],
  ['%struct', '%union'],
]);

const POSIX_DIRECTIVES = '%token %type %left %right %nonassoc %start %union %prec';

const OWN_DIRECTIVES = {
  byacc: `${POSIX_DIRECTIVES} %code %debug %destructor %empty %error-verbose %expect %expect-rr %ident
    %initial-action %lex-param %locations %parse-param %pure-parser %token-table %yacc`.split(/\s+/),
  goyacc: `${POSIX_DIRECTIVES} %error`.split(' '),
};

export function hasDirective(flavor: Flavor, directive: string): boolean {
  return flavor === 'bison' ? !DIRECTIVES.get(directive)?.only : OWN_DIRECTIVES[flavor].includes(directive);
}

const ALLOWS_UNDERSCORES = [
  '%default-prec',
  '%error-verbose',
  '%expect-rr',
  '%fixed-output-files',
  '%name-prefix',
  '%no-default-prec',
  '%no-lines',
  '%pure-parser',
  '%token-table',
];

/** Today's spelling of a directive, if it is one. */
export function directiveNamed(written: string, flavor: Flavor): string | undefined {
  const dashed = written.replaceAll('_', '-');
  if (ALLOWS_UNDERSCORES.includes(dashed)) return dashed;
  const spelling =
    flavor === 'byacc'
      ? (BYACC_SPELLINGS.get(written) ?? dashed.toLowerCase())
      : ((flavor === 'goyacc' ? GOYACC_SPELLINGS.get(written) : undefined) ?? written);
  const directive = SYNONYMS.get(spelling) ?? spelling;
  const syntax = DIRECTIVES.get(directive);
  return syntax && (syntax.only ?? flavor) === flavor ? directive : undefined;
}
