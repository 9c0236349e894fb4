import { indentationRules, type Lexer, type Rule } from '../../lexer/lexer';
import { returnedKind } from '../../lexer/token-kind';
import { failure, type Failure } from '../../text/failure';
import { noSuch } from './picture';
import type { Subject } from './subject';

/** The names of the tokens that a rule's action returns. */
export function returnedKinds({ action }: Rule): string[] {
  return [...new Set(action?.outcomes.flatMap(({ token }) => returnedKind(token) ?? []))];
}

/** The rules that the author wrote and that match text, so not those for the default, the end of input or indentation. */
export function writtenRules(lexer: Lexer): number[] {
  const { rules, modes, defaultRule } = lexer;
  const others = new Set([defaultRule, ...modes.map(({ endRule }) => endRule), ...indentationRules(lexer)]);
  return [...rules.keys()].filter((rule) => !others.has(rule));
}

export function rulesOf(lexer: Lexer, { name = '', nth }: Subject): number[] | Failure {
  const written = writtenRules(lexer);
  const named = written.filter((rule) => lexer.rules[rule].name === name);
  if (named.length > 0) return nth === undefined ? named : [named[nth] ?? named[0]];
  if (indentationRules(lexer).some((rule) => lexer.rules[rule].name === name))
    return failure(`${name} comes from indentation, so it has no pattern to draw.`);
  const returning = written.filter((rule) => returnedKinds(lexer.rules[rule]).includes(name));
  const names = written.flatMap((rule) => [lexer.rules[rule].name, ...returnedKinds(lexer.rules[rule])]);
  return returning.length > 0 ? returning : noSuch('token', name, names);
}

export function subjectOfRule({ rules }: Lexer, rule: number, view: Subject['view']): Subject {
  const { name } = rules[rule];
  return { view, name, nth: rules.slice(0, rule).filter((earlier) => earlier.name === name).length };
}
