import type { Report } from '../../../text/diagnostic';
import { textOf, type Span } from '../../../text/span';
import type { BisonModel } from '../model';
import { actionReferences, isNamed } from '../references';
import { settingsOf } from '../syntax';

/** What each release added, by its NEWS file: directives, variables with or without a value, and skeletons. */
const ADDED: Readonly<Record<string, string>> = {
  '2.4': '%code %language api.pure lalr1.java',
  '2.5': 'api.push-pull lr.type parse.lac parse.lac.es-capacity-initial parse.lac.memory-trace',
  '2.6': 'api.prefix',
  '2.7': 'api.pure=full api.location.type api.position.type',
  '3.0': `%empty %precedence %param api.namespace api.token.constructor api.token.prefix api.value.type
    lr.default-reduction lr.keep-unreachable-state parse.assert parse.error parse.trace`,
  '3.2': 'api.value.automove api.location.file api.location.include',
  '3.3': `api.parser.abstract api.parser.annotations api.parser.class api.parser.extends api.parser.final
    api.parser.implements api.parser.public api.parser.strictfp`,
  '3.4': 'api.header.include',
  '3.5': 'api.token.raw',
  '3.6': 'parse.error=detailed parse.error=custom api.symbol.prefix YYEOF YYerror YYUNDEF',
  '3.7': 'api.filename.type api.package',
  '3.8': '%header glr2.cc',
};

const RELEASE_OF = new Map(
  Object.entries(ADDED).flatMap(([release, names]) => names.split(/\s+/).map((name) => [name, release])),
);

/** Negative if `a` is the earlier. */
function compareVersions(a: string, b: string): number {
  const [first, second] = [a, b].map((version) => version.split('.').map((part) => parseInt(part)));
  return [0, 1, 2].map((at) => (first[at] || 0) - (second[at] || 0)).find(Boolean) ?? 0;
}

function requiredVersion({ file }: BisonModel): string | undefined {
  const versions = settingsOf(file, '%require').map(({ operands }) => operands.at(0)?.value ?? '');
  return versions
    .filter((version) => /^\d+\.\d/.test(version))
    .sort(compareVersions)
    .at(-1);
}

/** The file must also do for a Bison before `release`. Before 3.0 there is no `%empty` or `%precedence`. */
export function mustRunBefore(release: string, model: BisonModel): boolean {
  const versions = [model.options.bisonVersion, requiredVersion(model)];
  return versions.some((version) => version !== undefined && compareVersions(version, release) < 0);
}

/** Reports, once for each, what the oldest Bison that the file must do for lacks. */
export function checkVersions(model: BisonModel, report: Report): void {
  const { bisonVersion } = model.options;
  const required = requiredVersion(model);
  const isSet = bisonVersion !== undefined && (!required || compareVersions(bisonVersion, required) < 0);
  const oldest = isSet ? bisonVersion : required;
  if (oldest === undefined) return;
  const seen = new Set<string>();
  for (const [what, span, release] of featuresOf(model)) {
    if (!release || seen.has(what) || compareVersions(release, oldest) <= 0) continue;
    seen.add(what);
    const limit = isSet ? `bisonVersion is ${oldest}` : `%require allows ${oldest}`;
    report('needs-newer-version', span, `${what} needs Bison ${release}, but ${limit}.`);
  }
}

function* featuresOf(model: BisonModel): Iterable<[what: string, span: Span, release: string | undefined]> {
  const { file, table } = model;
  for (const statement of file.statements) {
    if (statement.kind === 'rule') continue;
    const { directive } = statement;
    const written = textOf(file.text, directive);
    if (directive.kind === 'directive') yield [written, directive, RELEASE_OF.get(written)];
    if (statement.kind === 'symbols') {
      for (const { alias } of statement.symbols)
        if (alias?.kind === 'translated-string') yield ['An alias in _(...)', alias, '3.6'];
      continue;
    }
    const [first, second] = statement.operands;
    if (written === '%require') yield ['This file', statement, first.value];
    if (written === '%skeleton') yield [first.text, first, RELEASE_OF.get(first.value ?? '')];
    if (written === '%defines' && first) yield ['A file name after %defines', first, '2.4'];
    if (written === '%start' && second) yield ['A second start symbol', second, '3.8'];
    if (/^%(?:lex|parse)-param/.test(written) && second)
      yield ['A second parameter on one line', second, '3.0'];
    for (const operand of statement.operands)
      if (operand.kind.endsWith('tag')) yield [`${written} for a type`, operand, '2.4'];
  }
  for (const { name, value, nameToken, valueToken, setting, flag } of model.definitions) {
    if (flag || setting.directive.text !== '%define' || nameToken.text !== name) continue;
    const ofValue = RELEASE_OF.get(`${name}=${value}`);
    const release = ofValue ?? RELEASE_OF.get(name);
    yield [`%define ${name}${ofValue ? ` ${value}` : ''}`, setting, release ?? '2.4'];
    // One message for a line is enough, and the later release says more.
    if (valueToken?.kind === 'code' && compareVersions(release ?? '2.4', '3.0') < 0)
      yield ['A %define value in braces', valueToken, '3.0'];
  }
  for (const production of model.productions) {
    const { lhs, rhs, action, modifiers, parent } = production;
    for (const { token } of modifiers.values())
      yield [
        `${token.text} in a rule`,
        token,
        token.text.startsWith('%expect') ? '3.3' : RELEASE_OF.get(token.text),
      ];
    if (action?.token.kind === 'predicate') yield ['A predicate', action.token, '3.0'];
    if (parent && action?.tag) yield ['A typed mid-rule action', action.tag, '3.1'];
    const named =
      [lhs, ...rhs].find(({ label }) => label)?.label ??
      actionReferences(file.text, production).find(({ subject }) => subject && isNamed(subject));
    if (named) yield ['A named reference', named, '2.5'];
  }
  for (const { spelled: symbol, span } of table.mentions) {
    const written = symbol.role && textOf(file.text, span);
    if (written && !symbol.isDeclared) yield [written, span, RELEASE_OF.get(written)];
  }
}
