import { relatedTo, type Report } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import { counted } from '../../text/wording';
import type { Reference } from '../parameterized/editing-index';
import { reportUndefined, type Model } from '../parameterized/model';
import type { Action, Word } from '../parameterized/syntax';
import { Suggestions } from '../suggestions';
import { wordsIn } from '../words-in';

const SINGLE =
  '%tokentype %lexer %monad %importedidentity %expect %error %errorhandlertype %attributetype'.split(' ');
/** Strings, primes, characters and `\$` hide a `$`. */
const IN_CODE = /"(?:[^"\\\n]|\\[^]){0,10000}"|[\p{L}\p{N}]'|'(?:\\.|[^'\\])'|\\\$|\$(\d+|>)/gu;

export function checkSymbols(model: Model, report: Report): void {
  const { file, symbols, productions } = model;
  const declared = new Map<string, Span>();
  const declare = (name: Word, what: string) => {
    const earlier = declared.get(name.text);
    if (earlier)
      report(
        'duplicate-definition',
        name,
        `${name.text} ${what}.`,
        relatedTo(earlier, 'It is defined here.'),
      );
    else declared.set(name.text, name);
  };
  for (const { symbol } of file.tokens) declare(symbol, 'is already a token');
  const tokens = new Set(declared.keys());
  file.rules
    .filter(({ parameters }) => parameters.length === 0)
    .forEach(({ name }, at, plain) => {
      if (tokens.has(name.text)) declare(name, 'is a token, so it cannot have a rule');
      else if (plain[at - 1]?.name.text !== name.text)
        declare(name, 'already has a rule. Happy wants all its alternatives in one place');
    });
  for (const { symbol } of file.tokens)
    if (symbols.find(symbol.key)?.role) report('duplicate-definition', symbol, `${symbol.text} is built in.`);
  reportUndefined(model, report, ({ name }) => `${name} has no rule, and is not declared by %token.`);
  const suggestions = new Suggestions();
  const ranked = file.levels.flatMap((level) => level.symbols.map(({ text }) => text));
  for (const mark of new Set(productions.map(({ origin }) => origin?.alternative.mark))) {
    if (!mark || symbols.find(mark.key)?.precedence) continue;
    const message = `No %left, %right or %nonassoc names ${mark.text}.${suggestions.for(mark.text, ranked)}`;
    report('undefined-symbol', mark, message);
  }
}

export function checkCode(model: Model, report: Report): void {
  const { keywords, separator } = model.file;
  for (const directive of SINGLE) {
    const [first, ...others] = keywords.filter(({ text }) => text === directive);
    for (const other of others) {
      const message = `A grammar can have only one ${directive}.`;
      report('duplicate-definition', other, message, relatedTo(first, 'The first is here.'));
    }
  }
  if (separator && !keywords.some(({ text }) => text === '%tokentype'))
    report(
      'invalid-declaration',
      separator,
      "Happy needs the tokens' type. Write %tokentype { Token } before this.",
    );
  for (const { action, terms } of new Set(
    model.productions.flatMap(({ origin }) => origin?.alternative ?? []),
  )) {
    if (!action) continue;
    for (const reference of referencesIn(action, terms.length + 1)) {
      const written = model.file.text.slice(reference.start, reference.end);
      if ((reference.position ?? 0) > terms.length || (written === '$>' && terms.length === 0))
        report(
          'invalid-reference',
          reference,
          `There is no ${written}: the alternative has ${counted(terms.length, 'symbol')}.`,
        );
      else if (written === '$>' && model.file.text[reference.start - 1] === '<') {
        const message = 'Happy reads $> as the last value here, and from 2.2 on fails. Write <\\$> for fmap.';
        report('invalid-reference', reference, message, { severity: 'warning' });
      }
    }
  }
  checkTypes(model, report);
}

/** A parameter in a rule's type stands for the type of its argument, which must be a token or a plain rule with one. */
function checkTypes({ productions, symbols }: Model, report: Report): void {
  for (const { call, template } of new Set(productions.flatMap(({ origin }) => origin?.instance ?? []))) {
    const needed = new Set(template.type && wordsOfType(template.type).map(({ text }) => text));
    call.args.forEach(({ term, name }, at) => {
      const entry = term.kind === 'symbol' ? symbols.find(term.key) : undefined;
      const parameter = template.parameters[at].text;
      if (!needed.has(parameter) || (entry?.isToken && !entry.role) || entry?.type !== undefined) return;
      const why = entry ? 'has no type signature' : 'is a call, whose type Happy does not work out';
      report(
        'untyped-value',
        call.site,
        `The type of ${template.name.text} needs that of ${name}, which ${why}.`,
      );
    });
  }
}

export function referencesIn({ start, text }: Action, position: number): Reference[] {
  return [...text.matchAll(IN_CODE)].flatMap(({ 0: whole, 1: subject, index }) => {
    const span = { start: start + index, end: start + index + whole.length };
    return subject ? { ...span, position: subject === '>' ? position - 1 : Number(subject) } : [];
  });
}

/** Happy takes any run that starts in lower case, even inside a longer name. */
export function wordsOfType({ start, text }: Word): Word[] {
  return wordsIn(text, start, /\p{Ll}[\p{L}\p{N}]*/gu);
}
