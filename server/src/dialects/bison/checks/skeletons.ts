import type { Report } from '../../../text/diagnostic';
import type { Span } from '../../../text/span';
import { didYouMean, listed } from '../../../text/wording';
import { Suggestions } from '../../suggestions';
import type { Definition } from '../definitions';
import { blaming, choiceOf, usesOf } from '../flags';
import { definitionOf, type BisonModel } from '../model';
import { settingsOf } from '../syntax';
import {
  CODE_QUALIFIERS,
  CPP,
  JAVA_AND_D,
  LANGUAGES,
  SKELETONS,
  VARIABLES,
  type Skeleton,
} from '../variables';
import { checkUnreadVariables, checkValueForms } from './variables';

interface Fault {
  readonly span: Span;
  readonly message: string;
}

/**
 * A build can choose the skeleton with `-L` or `-S`. So where the file does not choose and the build is not
 * known, a setting is an error only if every skeleton fails on it.
 */
export function checkAgainstSkeletons(model: BisonModel, report: Report): void {
  const candidates = possibleSkeletons(model, report);
  const suggestions = new Suggestions();
  const faults = candidates.map((skeleton) => [
    ...variableFaults(model, skeleton, suggestions),
    ...directiveFaults(model, skeleton, suggestions),
    ...combinationFaults(model, skeleton),
  ]);
  const places = faults.map((own) => new Set(own.map(({ span }) => span.start)));
  const fewest = Math.min(...places.map(({ size }) => size));
  const likeliest = places.findIndex(({ size }) => size === fewest);
  if (fewest > 0) {
    for (const { span, message } of faults[likeliest] ?? []) report('invalid-declaration', span, message);
  } else if (likeliest > 0) {
    const [{ span, message }] = faults[0];
    const cure = `Bison fails here unless the build picks another skeleton, such as ${candidates[likeliest]}.`;
    report('not-portable', span, `${message} ${cure}`);
  }
  if (likeliest < 0) return;
  checkValueForms(model, candidates[likeliest], report);
  checkUnreadVariables(model, candidates[likeliest], candidates.length === 1, report);
}

/** The skeletons that the build may use, the default first. There are none for a skeleton of the user's own, which may accept anything. */
function possibleSkeletons(model: BisonModel, report: Report): readonly Skeleton[] {
  const { file, options } = model;
  const named = choiceOf(model, '%skeleton');
  if (named) {
    const known = SKELETONS.filter((skeleton) => skeleton === named.value);
    // A name without a slash is looked up among Bison's own.
    if (known.length === 0 && !/\/|^(?:c|c\+\+|d|java)-skel\.m4$/.test(named.value ?? '')) {
      const cure = didYouMean(named.value ?? '', SKELETONS) || ' The path of your own needs a slash.';
      const message = `Bison has no skeleton ${named.text}, so it writes no parser.${cure}`;
      // Bison prints m4's complaint, yet exits with success.
      report('invalid-declaration', named, message, { severity: 'warning' });
    }
    return known;
  }
  const generalized = settingsOf(file, '%glr-parser', '%nondeterministic-parser').at(0);
  const language = choiceOf(model, '%language');
  if (!language) {
    const fitting = SKELETONS.filter((name) => name.startsWith('glr') === (generalized !== undefined));
    return options.build ? fitting.slice(0, 1) : fitting;
  }
  const own = LANGUAGES.get(language.value?.toLowerCase() ?? '') ?? [];
  if (generalized && own.length === 1)
    report('invalid-declaration', generalized, `Bison has no GLR parser for ${language.value}.`);
  return generalized ? own.slice(1) : own.slice(0, 1);
}

export function valueFault(
  { name, value, nameToken, valueToken }: Definition,
  values: readonly string[] | undefined,
): Fault | undefined {
  if (!values || values.includes(value)) return undefined;
  const words = values.filter((word) => /^[a-z-]+$/.test(word));
  const message = `${name} takes ${listed(words, words.length, 'or')}.${didYouMean(value, words)}`;
  return { span: valueToken ?? nameToken, message };
}

function variableFaults(model: BisonModel, skeleton: Skeleton, suggestions: Suggestions): Fault[] {
  const faultOf = (definition: Definition): Fault | undefined => {
    const { name, nameToken: span } = definition;
    const variable = VARIABLES.get(name);
    if (!variable)
      return { span, message: `There is no variable ${name}.${suggestions.for(name, VARIABLES.keys())}` };
    if (variable.readBy === 'bison') return undefined;
    if (!variable.readBy.includes(skeleton))
      return { span, message: `The skeleton ${skeleton} has no ${name}.` };
    return valueFault(definition, valuesIn(skeleton, definition)) ?? shapeFault(definition);
  };
  return model.definitions.flatMap((definition) => {
    const fault = faultOf(definition);
    return fault ? { ...fault, message: blaming(definition, fault.message) } : [];
  });
}

function valuesIn(skeleton: Skeleton, { name, valueToken }: Definition): readonly string[] | undefined {
  const values = VARIABLES.get(name)?.values;
  if (name === 'api.pure' && skeleton === 'glr.c') return values?.filter((value) => value !== 'full');
  // A type in braces can be anything.
  if (name !== 'api.value.type' || valueToken?.kind === 'code' || skeleton === 'lalr1.java') return values;
  const hasVariants = skeleton === 'lalr1.cc' || skeleton === 'glr2.cc';
  return ['union', 'union-directive', ...(hasVariants ? ['variant'] : []), 'yystype', 'none'];
}

function shapeFault({ name, value, nameToken, valueToken }: Definition): Fault | undefined {
  const span = valueToken ?? nameToken;
  if (name === 'api.namespace' && /^[ \t]*$|::[ \t]*(?:::|$)/m.test(value.trim()))
    return { span, message: 'This namespace lacks a name.' };
  if (name === 'api.value.union.name' && valueToken && valueToken.kind !== 'name')
    return { span, message: `${name} takes a name, without quotes or braces.` };
  if (name === 'api.location.file' && valueToken?.kind !== 'string' && !(valueToken?.text === 'none'))
    return { span, message: `${name} takes none, or a file name in double quotes.` };
  return undefined;
}

function directiveFaults(model: BisonModel, skeleton: Skeleton, suggestions: Suggestions): Fault[] {
  const qualifierFaults = settingsOf(model.file, '%code').flatMap(({ operands: [span] }) => {
    const places = CODE_QUALIFIERS.get(span.text);
    if (span.kind !== 'name' || places?.includes(skeleton)) return [];
    const message = places
      ? `The skeleton ${skeleton} has no %code ${span.text}.`
      : `There is no %code ${span.text}.${suggestions.for(span.text, CODE_QUALIFIERS.keys())}`;
    return { span, message };
  });
  const unsupported = [
    ...(JAVA_AND_D.includes(skeleton) ? ['%header'] : []),
    ...(skeleton === 'lalr1.java' ? ['%destructor'] : []),
  ];
  return [
    ...qualifierFaults,
    ...unsupported
      .flatMap((directive) => usesOf(model, directive))
      .map((span) => ({
        span,
        message: `The skeleton ${skeleton} has no ${span.text}.`,
      })),
  ];
}

/** A variable, the values that matter, and the directive that they exclude. */
const EXCLUSIONS: readonly (readonly [string, RegExp, string])[] = [
  ['api.prefix', /^/, '%name-prefix'],
  ['api.value.type', /^/, '%union'],
  ['api.value.type', /^union$/, '%yacc'],
  ['parse.error', /custom|detailed/, '%token-table'],
];

function combinationFaults(model: BisonModel, skeleton: Skeleton): Fault[] {
  const faults = EXCLUSIONS.flatMap(([name, values, directive]): Fault[] => {
    const definition = definitionOf(model, name);
    const use = usesOf(model, directive).at(0);
    if (!definition || !values.test(definition.value) || !use) return [];
    const message = blaming(definition, `This ${name} cannot be used together with ${use.text}.`);
    return [{ span: definition.setting, message }];
  });
  const constructors = definitionOf(model, 'api.token.constructor');
  const hasVariants = definitionOf(model, 'api.value.type')?.value === 'variant';
  if (constructors && constructors.value !== 'false' && CPP.includes(skeleton) && !hasVariants)
    faults.push({
      span: constructors.setting,
      message: 'api.token.constructor needs %define api.value.type variant.',
    });
  return faults;
}
