import type { Report } from '../../../text/diagnostic';
import { blaming, usesOf } from '../flags';
import { hasLocations } from '../locations';
import { definitionOf, type BisonModel } from '../model';
import { referencesIn, resolveReference } from '../references';
import { settingsOf } from '../syntax';
import { CPP, VARIABLES, wantsCode, type Skeleton } from '../variables';

/** Bison takes a keyword in quotes and code without braces, with a warning. */
export function checkValueForms({ definitions }: BisonModel, skeleton: Skeleton, report: Report): void {
  for (const definition of definitions) {
    const { name, value, valueToken } = definition;
    const { readBy, values } = VARIABLES.get(name) ?? {};
    if (!valueToken || !(readBy === 'bison' || readBy?.includes(skeleton))) continue;
    const isType = name === 'api.value.type';
    const isCode = wantsCode(name) || (isType && skeleton === 'lalr1.java');
    const isKeyword = isType
      ? valueToken.kind === 'string' && skeleton !== 'lalr1.d'
      : values && (!values.includes('') || (name === 'api.pure' && skeleton === 'yacc.c'));
    if (isCode ? valueToken.kind === 'code' : !isKeyword || valueToken.kind === 'name') continue;
    const message = `The value of ${name} should be written ${isCode ? `{${value}}` : value}.`;
    report('deprecated', valueToken, blaming(definition, message));
  }
}

/** A skeleton reads some variables only beside another setting, and fails on a variable that it has not read. */
export function checkUnreadVariables(
  model: BisonModel,
  skeleton: Skeleton,
  isCertain: boolean,
  report: Report,
): void {
  for (const definition of model.definitions) {
    const { name, nameToken } = definition;
    const readBy = VARIABLES.get(name)?.readBy;
    const lack =
      readBy === 'bison' || readBy?.includes(skeleton) ? lackFor(name, model, skeleton) : undefined;
    // Nearly every build asks for the header by a flag.
    if (!lack || (lack === HEADER && !model.options.build)) continue;
    const message = blaming(definition, `${skeleton} reads ${name} only with ${lack}, and fails without.`);
    const isSure = model.options.build !== undefined || (isCertain && lack !== LOCATIONS);
    if (isSure) report('invalid-declaration', nameToken, message);
    else report('not-portable', nameToken, `${message} A flag of the build may make up for that.`);
  }
}

const HEADER = '%header or -d';
const LOCATIONS = '%locations';

function lackFor(name: string, model: BisonModel, skeleton: Skeleton): string | undefined {
  const valueOf = (other: string) => definitionOf(model, other)?.value;
  const header = usesOf(model, '%header').length > 0 ? undefined : HEADER;
  const ownLocations = () =>
    !hasLocations(model)
      ? LOCATIONS
      : valueOf('api.location.type') === undefined
        ? undefined
        : "Bison's own location type";
  switch (name) {
    case 'api.header.include':
      return header;
    case 'api.location.type':
      return skeleton === 'lalr1.java' || hasLocations(model) ? undefined : LOCATIONS;
    case 'api.filename.type':
    case 'api.location.file':
    case 'define_location_comparison':
      return ownLocations();
    case 'api.location.include': {
      const file = valueOf('api.location.file');
      return (
        ownLocations() ?? (file === 'none' ? 'a location file' : file === undefined ? header : undefined)
      );
    }
    case 'api.value.automove':
      return readsValues(model, skeleton) ? undefined : 'an action that uses a value such as $1';
    case 'api.value.union.name':
      return settingsOf(model.file, '%union').length > 0 || valueOf('api.value.type')?.startsWith('union')
        ? undefined
        : 'a union';
    case 'parse.lac.es-capacity-initial':
      return valueOf('parse.lac') === 'full' ? undefined : '%define parse.lac full';
    default:
      return undefined;
  }
}

/** For C++, Bison writes the default action `$$ = $1` out. */
function readsValues({ file, productions }: BisonModel, skeleton: Skeleton): boolean {
  return productions.some((production) => {
    const { action, lhs, rhs } = production;
    if (!action) return CPP.includes(skeleton) && lhs.symbol.type !== undefined && rhs.length > 0;
    return referencesIn(file.text, action.token).some(
      ({ sigil, subject }) =>
        sigil === '$' && subject && resolveReference(subject, production).kind === 'position',
    );
  });
}
