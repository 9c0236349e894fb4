import type { Report } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import { counted } from '../../text/wording';
import type { Reference } from '../parameterized/editing-index';
import type { Expanded, Origin, Slot } from '../parameterized/expand';
import type { Model } from '../parameterized/model';
import type { Action, Term } from '../parameterized/syntax';
import type { LramaFile } from './parser';

interface LramaReference extends Reference {
  readonly written: string;
  /** `$:1` is the value's place on the stack. */
  readonly sigil: '$' | '@' | '$:';
  readonly isOwn: boolean;
  readonly hasType: boolean;
}

/** Only a block comment hides a reference. A string or a line comment does not. */
const REFERENCE =
  /\/\*[^]*?(?:\*\/|$)|(\$:|@|\$(<\w+>)?)(?:(\$)|(\d+)|([A-Za-z_]\w*)|\[([A-Za-z_.][\w.-]*)\])/g;

export function referencesIn({ start: offset, text }: Action): LramaReference[] {
  return [...text.matchAll(REFERENCE)].flatMap((match): LramaReference | [] => {
    const [written, opener, type, own, number, bare, bracketed] = match;
    if (!opener) return [];
    const [start, end] = [offset + match.index, offset + match.index + written.length];
    const name = bare ?? bracketed;
    const nameEnd = bracketed ? end - 1 : end;
    const sigil = opener === '@' || opener === '$:' ? opener : '$';
    return {
      start,
      end,
      written,
      sigil,
      isOwn: own !== undefined,
      hasType: type !== undefined,
      isLocation: sigil === '@',
      // `$0` lies before the rule, and the left side has that position.
      position: own ? 0 : number ? Number(number) || -1 : undefined,
      name: name ? { text: name, start: nameEnd - name.length, end: nameEnd } : undefined,
    };
  });
}

export function checkReferences(file: LramaFile, { productions }: Model, report: Report): void {
  const hasUnion = file.keywords.some(({ text }) => text === '%union');
  const reported = new Set<number>();
  const once: Report = (code, span, ...rest) => {
    if (!reported.has(span.start)) report(code, span, ...rest);
    reported.add(span.start);
  };
  for (const reference of file.looseCode.flatMap(referencesIn)) {
    const message = `${reference.written} means nothing outside a rule. Here only $$ and @$ do.`;
    if (!reference.isOwn || reference.sigil === '$:') report('invalid-reference', reference, message);
  }
  for (const production of productions) {
    const { origin } = production;
    // Lrama pastes the action of an inline rule into the one that uses it, and reads the result.
    if (!origin || origin.inlined.some(({ action }) => action)) continue;
    [...origin.slots.map(({ written }) => written), origin.alternative.action].forEach((action, before) => {
      if (action?.kind === 'action') checkAction(production, origin, action, before, hasUnion, once);
    });
  }
}

/** `before` is the number of symbols before the action. */
function checkAction(
  { lhs, rhs }: Expanded,
  { rule, instance, slots }: Origin,
  action: Action,
  before: number,
  hasUnion: boolean,
  report: Report,
): void {
  const left = instance ? [instance.key] : [rule.name.text, (rule.name as Term).label?.text];
  const names = [left, ...slots.map(({ written, value }) => [lramaName(value.term), written.label?.text])];
  const context = instance ? `In ${instance.call.name}, ` : '';
  for (const reference of referencesIn(action)) {
    const { written, sigil, isOwn, hasType, name } = reference;
    const span: Span = instance && rule.isBuiltIn ? instance.call.site : reference;
    const wanted = name && argumentFor(name.text, slots);
    const found = names.flatMap((each, at) => (wanted && each.includes(wanted) ? at : []));
    const position = reference.position ?? found[0];
    const fail = (message: string) => report('invalid-reference', span, context + message);
    if (name && found.length === 0) fail(`${written} names no symbol of this alternative.`);
    else if (found.length > 1)
      fail(`${written} is ambiguous: ${counted(found.length, 'symbol')} have the name ${wanted}.`);
    else if (sigil === '$:' && position === 0) fail(`${written} has no place on the stack yet.`);
    else if (sigil !== '@' && position > before)
      fail(`${written} is out of reach: the action follows ${counted(before, 'symbol')}.`);
    else if (sigil !== '@' && position < 0 && rhs.length === 0)
      fail(`${written} fails in Lrama when the alternative is empty.`);
    else if (sigil === '$' && hasUnion && !hasType) {
      const owner =
        isOwn || position === 0 ? (rhs.at(before) ?? lhs) : rhs.at(position < 0 ? -1 : position - 1);
      const isTyped = owner?.type ?? (owner?.role === 'midrule' && instance?.call.term.type);
      const what = owner?.role === 'midrule' ? 'the mid-rule action' : owner?.name;
      if (!isTyped)
        report('untyped-value', span, `${context}${written} has no type, since ${what} has none.`);
    }
  }
}

/** `$X` for a parameter becomes `$NUM` for its argument, and only then is looked up. */
function argumentFor(name: string, slots: readonly Slot[]): string {
  const bound = new Map(
    slots.flatMap(({ written, value }) =>
      written === value.term ? [] : [[lramaName(written), lramaName(value.term)]],
    ),
  );
  return [...bound].reduce(
    (current, [parameter, argument]) => (current === parameter ? argument : current),
    name,
  );
}

/** To Lrama a call goes by the name of its rule, so `X?` is `option`. */
export function lramaName(term: Term): string {
  return term.kind === 'call' ? term.callee.text : term.kind === 'symbol' ? term.text : '';
}
