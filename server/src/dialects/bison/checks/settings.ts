import type { Report } from '../../../text/diagnostic';
import { FILE_START } from '../../../text/span';
import { didYouMean, listed } from '../../../text/wording';
import { flagsNamed } from '../../build';
import type { Definition } from '../definitions';
import { blaming, choiceOf, runsSkeleton } from '../flags';
import type { BisonModel } from '../model';
import { related } from '../symbol-table';
import { settingsOf, type BisonFile, type Token } from '../syntax';
import { LANGUAGES, VARIABLES } from '../variables';
import { checkAgainstSkeletons, valueFault } from './skeletons';
import { checkCodeOfTypes, checkMovedValues } from './value-code';
import { checkVersions } from './versions';

const BISON_VERSION = [3, 8, 2];

/** Checks the declarations that configure the generator. */
export function checkSettings(model: BisonModel, report: Report): void {
  const { file, definitions } = model;
  if (file.flavor !== 'bison') return;
  checkDefinitions(definitions, report);
  checkChoices(model, report);
  for (const { operands } of settingsOf(file, '%require')) checkVersion(operands[0], report);
  for (const { operands } of settingsOf(file, '%param', '%lex-param', '%parse-param')) {
    for (const code of operands.filter(({ start, end }) => !/\b[A-Za-z_]/.test(file.text.slice(start, end))))
      report('invalid-declaration', code, 'A parameter needs a name, as in {int *count}.');
  }
  for (const { directive, operands } of settingsOf(file, '%name-prefix').slice(0, 1)) {
    const message = `%name-prefix is superseded by %define api.prefix {${operands[0].value}}, which also renames types.`;
    report('deprecated', directive, message);
  }
  for (const { directive } of settingsOf(file, '%fixed-output-files'))
    report('deprecated', directive, 'This is the old form of %output "y.tab.c".');
  for (const { written } of flagsNamed(model.options.build, 'fixed-output-files'))
    report('deprecated', FILE_START, `The build's ${written} is deprecated. Write -o y.tab.c.`);
  checkRepeats(file, report);
  if (runsSkeleton(model)) checkAgainstSkeletons(model, report);
  checkCodeOfTypes(model, report);
  checkMovedValues(model, report);
  checkVersions(model, report);
}

function checkDefinitions(definitions: readonly Definition[], report: Report): void {
  const seen = new Map<string, Definition>();
  for (const definition of definitions) {
    const { name, value, nameToken, valueToken, setting } = definition;
    const earlier = seen.get(name);
    seen.set(name, definition);
    if (earlier) {
      // Bison compares with the earlier value as it escaped it for m4.
      const code =
        earlier.value === value && !/[$@[\]]/.test(value) ? 'ignored-declaration' : 'duplicate-definition';
      const cause = earlier.flag ?? earlier.setting.directive.text;
      const message = `${name} is already defined${cause === '%define' ? '' : ` by ${cause}`}.`;
      report(code, setting, message, related(earlier.flag ? undefined : earlier.setting));
    } else if (
      nameToken.text !== name &&
      nameToken !== valueToken &&
      !/^%(?:debug|locations)/.test(nameToken.text)
    ) {
      const modern = valueToken ? name : `${name} ${value}`.trim();
      report('deprecated', nameToken, `${definition.flag ?? 'This'} is the old form of %define ${modern}.`);
    }
    const variable = VARIABLES.get(name);
    const fault = variable?.readBy === 'bison' ? valueFault(definition, variable.values) : undefined;
    if (fault) report('invalid-declaration', fault.span, blaming(definition, fault.message));
  }
}

function checkRepeats(file: BisonFile, report: Report): void {
  for (const directive of ['%file-prefix', '%name-prefix', '%yacc']) {
    const [first, ...later] = settingsOf(file, directive);
    for (const setting of later)
      report('ignored-declaration', setting, `${directive} is already given.`, related(first));
  }
}

function checkChoices({ file, options }: BisonModel, report: Report): void {
  for (const directive of ['%language', '%skeleton']) {
    const [flag, second] = flagsNamed(options.build, directive.slice(1));
    if (second)
      report('duplicate-definition', FILE_START, `The build has both ${flag.written} and ${second.written}.`);
    // A flag overrides the file.
    if (flag) continue;
    const [first, ...later] = settingsOf(file, directive);
    for (const setting of later)
      report('duplicate-definition', setting, `A file can have only one ${directive}.`, related(first));
  }
  const language = choiceOf({ file, options }, '%language');
  if (!language || LANGUAGES.has(language.value?.toLowerCase() ?? '')) return;
  const known = [...LANGUAGES.keys()].map((name) => `"${name}"`);
  const message = `${language.start === language.end ? "The build's -L" : '%language'} takes ${listed(known, known.length, 'or')}.${didYouMean(language.text, known)}`;
  report('invalid-declaration', language, message);
}

function checkVersion(version: Token, report: Report): void {
  const parts = /^(\d+)\.(\d\d?)(?:\.(\d\d?)(\..*)?)?$/.exec(version.value ?? '');
  if (!parts) return report('invalid-declaration', version, '%require takes a version such as "3.8".');
  const difference = BISON_VERSION.map((own, index) => Number(parts[index + 1] ?? 0) - own).find(Boolean);
  if (difference ? difference > 0 : parts[4])
    report('invalid-declaration', version, `This asks for a Bison newer than ${BISON_VERSION.join('.')}.`);
}
