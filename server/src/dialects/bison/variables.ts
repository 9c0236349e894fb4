export const SKELETONS = [
  'yacc.c',
  'glr.c',
  'lalr1.cc',
  'glr.cc',
  'glr2.cc',
  'lalr1.java',
  'lalr1.d',
] as const;
export type Skeleton = (typeof SKELETONS)[number];

/** A `%define` variable. */
export interface Variable {
  /** The skeletons that read it. The others fail on it. `bison`: it is read before any skeleton runs. */
  readonly readBy: readonly Skeleton[] | 'bison';
  /** The only values of the variable, where the empty one stands for none. Without a list it takes any. */
  readonly values?: readonly string[];
}

const C: readonly Skeleton[] = ['yacc.c', 'glr.c'];
export const CPP: readonly Skeleton[] = ['lalr1.cc', 'glr.cc', 'glr2.cc'];
const JAVA: readonly Skeleton[] = ['lalr1.java'];
export const JAVA_AND_D: readonly Skeleton[] = ['lalr1.java', 'lalr1.d'];
const BOOLEAN = ['', 'true', 'false'];

export const VARIABLES: ReadonlyMap<string, Variable> = new Map<string, Variable>([
  ['api.filename.type', { readBy: CPP }],
  ['api.header.include', { readBy: [...C, 'glr.cc'] }],
  ['api.location.file', { readBy: CPP }],
  ['api.location.include', { readBy: CPP }],
  ['api.location.type', { readBy: SKELETONS }],
  ['api.namespace', { readBy: CPP }],
  ['api.package', { readBy: JAVA }],
  ['api.parser.abstract', { readBy: JAVA_AND_D, values: BOOLEAN }],
  ['api.parser.annotations', { readBy: JAVA_AND_D }],
  ['api.parser.class', { readBy: [...CPP, ...JAVA_AND_D] }],
  ['api.parser.extends', { readBy: JAVA_AND_D }],
  ['api.parser.final', { readBy: JAVA_AND_D, values: BOOLEAN }],
  ['api.parser.implements', { readBy: JAVA_AND_D }],
  ['api.parser.public', { readBy: JAVA_AND_D, values: BOOLEAN }],
  ['api.parser.strictfp', { readBy: JAVA, values: BOOLEAN }],
  ['api.position.type', { readBy: JAVA }],
  ['api.prefix', { readBy: SKELETONS }],
  ['api.pure', { readBy: C, values: [...BOOLEAN, 'full'] }],
  ['api.push-pull', { readBy: ['yacc.c', ...JAVA_AND_D], values: ['pull', 'push', 'both'] }],
  ['api.symbol.prefix', { readBy: SKELETONS }],
  ['api.token.constructor', { readBy: [...CPP, 'lalr1.d'], values: BOOLEAN }],
  ['api.token.prefix', { readBy: SKELETONS }],
  ['api.token.raw', { readBy: SKELETONS, values: BOOLEAN }],
  ['api.value.automove', { readBy: 'bison', values: BOOLEAN }],
  ['api.value.type', { readBy: SKELETONS }],
  ['api.value.union.name', { readBy: C }],
  ['define_location_comparison', { readBy: CPP, values: BOOLEAN }],
  ['init_throws', { readBy: JAVA }],
  ['lex_throws', { readBy: JAVA }],
  ['locations', { readBy: SKELETONS, values: BOOLEAN }],
  ['lr.default-reduction', { readBy: 'bison', values: ['most', 'consistent', 'accepting'] }],
  ['lr.keep-unreachable-state', { readBy: 'bison', values: BOOLEAN }],
  ['lr.type', { readBy: 'bison', values: ['lalr', 'ielr', 'canonical-lr', 'lr(0)'] }],
  ['parse.assert', { readBy: [...C, ...CPP], values: BOOLEAN }],
  ['parse.error', { readBy: SKELETONS, values: ['simple', 'verbose', 'detailed', 'custom'] }],
  ['parse.lac', { readBy: ['yacc.c', 'lalr1.cc', ...JAVA_AND_D], values: ['none', 'full'] }],
  ['parse.lac.es-capacity-initial', { readBy: ['yacc.c'] }],
  ['parse.lac.memory-trace', { readBy: ['yacc.c'], values: ['failures', 'full'] }],
  ['parse.trace', { readBy: SKELETONS, values: BOOLEAN }],
  ['posix', { readBy: ['yacc.c'], values: BOOLEAN }],
  ['throws', { readBy: JAVA }],
  ['tool.xsltproc', { readBy: 'bison' }],
]);

const CODE_VALUES =
  `api.location.type api.position.type api.prefix api.token.prefix api.namespace api.parser.class
  init_throws lex_throws throws`.split(/\s+/);

/** Bison warns unless the value is in braces. */
export function wantsCode(name: string): boolean {
  return CODE_VALUES.includes(name);
}

/** Old names that Bison still takes, with today's. */
export const RENAMED_VARIABLES: ReadonlyMap<string, string> = new Map([
  ['abstract', 'api.parser.abstract'],
  ['annotations', 'api.parser.annotations'],
  ['api.push_pull', 'api.push-pull'],
  ['api.tokens.prefix', 'api.token.prefix'],
  ['extends', 'api.parser.extends'],
  ['filename_type', 'api.filename.type'],
  ['final', 'api.parser.final'],
  ['implements', 'api.parser.implements'],
  ['lex_symbol', 'api.token.constructor'],
  ['location_type', 'api.location.type'],
  ['lr.default-reductions', 'lr.default-reduction'],
  ['lr.keep-unreachable-states', 'lr.keep-unreachable-state'],
  ['lr.keep_unreachable_states', 'lr.keep-unreachable-state'],
  ['namespace', 'api.namespace'],
  ['package', 'api.package'],
  ['parser_class_name', 'api.parser.class'],
  ['public', 'api.parser.public'],
  ['strictfp', 'api.parser.strictfp'],
  ['stype', 'api.value.type'],
]);

/** Each `%code` qualifier, with the skeletons that have a place for it. */
export const CODE_QUALIFIERS: ReadonlyMap<string, readonly Skeleton[]> = new Map([
  ['requires', [...C, ...CPP]],
  ['provides', [...C, ...CPP]],
  ['top', [...C, ...CPP]],
  ['imports', JAVA_AND_D],
  ['init', JAVA_AND_D],
  ['lexer', JAVA_AND_D],
  ['epilogue', [...C, 'glr.cc', ...JAVA_AND_D]],
  ['pre-printer', C],
  ['post-printer', C],
  ['yy_bison_internal_hook', ['lalr1.cc']],
]);

/** The deterministic and then the GLR skeleton of each `%language`, in lower case. */
export const LANGUAGES: ReadonlyMap<string, readonly Skeleton[]> = new Map([
  ['c', C],
  ['c++', ['lalr1.cc', 'glr.cc']],
  ['java', JAVA],
  ['d', ['lalr1.d']],
]);
