import type { Suggestions } from '../suggestions';
import { GENERATOR_NAMES, type LemonFlavor } from './flavor';

/** What a directive does, whatever its generator calls it. */
export type Meaning =
  | 'left'
  | 'right'
  | 'nonassoc'
  | 'token'
  | 'fallback'
  | 'wildcard'
  | 'class'
  | 'type'
  | 'destructor'
  | 'capture'
  | 'start'
  | 'token-type'
  | 'default-type'
  /** Code for the generated file. Lemon also takes it from a `<file>`. */
  | 'code'
  /** Any other value, which has no bearing on the tables. */
  | 'setting';

/** The directives that take nothing but a list of tokens. */
export const TOKEN_LISTS: readonly Meaning[] = ['left', 'right', 'nonassoc', 'token', 'fallback', 'wildcard'];

type Spellings = Partial<Record<Meaning, string>>;

const SHARED: Spellings = { fallback: 'fallback', start: 'start_symbol', 'token-type': 'token_type' };
const CLASSIC: Spellings = {
  ...SHARED,
  left: 'left',
  right: 'right',
  nonassoc: 'nonassoc',
  type: 'type',
  'default-type': 'default_type',
};

const DIRECTIVES: Record<LemonFlavor, ReadonlyMap<string, Meaning>> = {
  lemon: tableOf({
    ...CLASSIC,
    token: 'token',
    wildcard: 'wildcard',
    class: 'token_class',
    destructor: 'destructor',
    code: 'include code token_destructor default_destructor syntax_error parse_accept parse_failure stack_overflow',
    setting: 'name token_prefix extra_argument extra_context realloc free stack_size stack_size_limit',
  }),
  citron: tableOf({
    ...SHARED,
    left: 'left_associative',
    right: 'right_associative',
    nonassoc: 'nonassociative',
    type: 'nonterminal_type',
    'default-type': 'default_nonterminal_type',
    token: 'token',
    wildcard: 'wildcard',
    class: 'token_set',
    capture: 'capture_errors',
    code: 'preface epilogue extra_class_members',
    setting: 'class_name tokencode_prefix nonterminalcode_prefix',
  }),
  'lemon-mint': tableOf({ ...CLASSIC, code: 'code include', setting: 'extra_argument trace' }),
};

function tableOf(spellings: Spellings): ReadonlyMap<string, Meaning> {
  const entries = Object.entries(spellings) as [Meaning, string][];
  return new Map(
    entries.flatMap(([meaning, names]) => names.split(' ').map((name) => [`%${name}`, meaning])),
  );
}

/** Each directive of a generator, with its `%`. */
export function directivesOf(flavor: LemonFlavor): ReadonlyMap<string, Meaning> {
  return DIRECTIVES[flavor];
}

export function unknownDirectiveMessage(
  directive: string,
  flavor: LemonFlavor,
  suggestions: Suggestions,
): string {
  if (flavor === 'lemon' && /^%(?:if|ifn?def)$/.test(directive))
    return `${directive} must start its line, with a space and a name after it.`;
  if (flavor === 'lemon' && /^%(?:else|endif)$/.test(directive))
    return `${directive} must start its line, and a line end must follow.`;
  const meaning = directivesOf('lemon').get(directive) ?? directivesOf('citron').get(directive);
  const own = directivesOf(flavor);
  const synonyms = [...own.keys()].filter((other) => own.get(other) === meaning);
  const advice =
    synonyms.length === 1 ? ` It calls this ${synonyms[0]}.` : suggestions.for(directive, own.keys());
  return `${GENERATOR_NAMES[flavor]} has no directive ${directive}.${advice}`;
}
