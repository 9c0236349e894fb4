import { remembered } from '../../../collections/memo';
import { replacement, type TextEdit } from '../../../text/edit';
import { textOf, type Span } from '../../../text/span';
import { shortened } from '../../../text/wording';
import { statementAfter, type Repair } from '../../repair';
import { isRepetition, symbolsIn } from '../repetitions';
import type { BisonFile, Repetition, Token } from '../syntax';

const MARK_NAMES = new Map(
  ', comma|; semicolon|: colon|. dot|- minus|+ plus|* star|\n newline'
    .split('|')
    .map((each) => [each[0], each.slice(2)]),
);
const MAX_TITLE_LENGTH = 40;

/** Plain rules in place of the repetition at `span` and those spelled like it, or of all in the file. */
export function repetitionRepairs(file: BisonFile, span: Span, empty: () => string): Repair[] {
  const { repetitions, text } = file;
  const chosen = repetitions.find(({ start }) => start === span.start);
  if (!chosen) return [];
  const alike = repetitions.filter((each) => spelling(each) === spelling(chosen));
  const repair = (title: string, replaced: readonly Repetition[]) => ({
    title,
    edits: rewritten(file, replaced, empty()),
    intent: { mendsSyntax: true },
  });
  const shown = shortened(textOf(text, chosen).replace(/\s+/g, ' '), MAX_TITLE_LENGTH);
  const own = repair(`Write the rules for ${shown}`, alike);
  return alike.length === repetitions.length
    ? [own]
    : [own, repair(`Write the rules for all ${repetitions.length} repetitions and groups`, repetitions)];
}

/** Each new rule follows the first that needs it. Lists recurse on the left, which keeps the stack small. */
function rewritten(
  { text, statements }: BisonFile,
  replaced: readonly Repetition[],
  empty: string,
): TextEdit[] {
  const taken = new Set(text.match(/[\w.]+/g));
  const names = new Map<string, string>();
  const rules = statements.filter((statement) => statement.kind === 'rule');
  const added = new Map<Span, string[]>();
  const nameFor = (term: Token | Repetition, host: Span): string => {
    if (!isRepetition(term)) return term.text;
    return remembered(names, spelling(term), () => {
      const stem = likelyName(term);
      let name = stem;
      for (let number = 2; taken.has(name); number++) name = `${stem}_${number}`;
      taken.add(name);
      const bodies = term.alternatives.map((terms) => terms.map((each) => nameFor(each, host)).join(' '));
      const { suffix } = term;
      const isList = suffix === '*' || suffix === '+';
      const alternatives = [
        ...(suffix === '?' || suffix === '*' ? [''] : []),
        ...(suffix === '*' ? [] : bodies),
        ...(isList ? bodies.flatMap((body) => (body ? `${name} ${body}` : [])) : []),
      ];
      const body = [...new Set(alternatives)].map((each) => each || empty).join(' | ');
      remembered(added, host, () => []).push(`${name}: ${body} ;`);
      return name;
    });
  };
  let at = 0;
  const uses = replaced.map((repetition) => {
    while (rules[at].end < repetition.end) at++;
    const [before, after] = [text[repetition.start - 1], text.charAt(repetition.end)].map((next) =>
      /[\w.(]/.test(next) ? ' ' : '',
    );
    return replacement(repetition, before + nameFor(repetition, rules[at]) + after);
  });
  return [...uses, ...Array.from(added, ([host, lines]) => statementAfter(text, host, lines))];
}

function spelling(term: Token | Repetition): string {
  if (!isRepetition(term)) return term.text;
  return `(${term.alternatives.map((terms) => terms.map(spelling).join(' ')).join(' | ')})${term.suffix ?? ''}`;
}

/** `opt_expr`, `expr_list` or `expr_tail`, after the last name in it. */
function likelyName(repetition: Repetition): string {
  const symbols = symbolsIn(repetition);
  const wordOf = ({ text, value }: Token) =>
    MARK_NAMES.get(value ?? '') ?? /[A-Za-z]\w*/.exec(value ?? text)?.[0].toLowerCase();
  const named = symbols.findLast(({ kind }) => kind === 'name');
  const isChoice = repetition.alternatives.length === 2 && symbols.length === 2;
  const words = (isChoice ? symbols : [named ?? symbols[0]]).flatMap((symbol) => wordOf(symbol) ?? []);
  const stem = words.join('_or_') || 'part';
  if (repetition.suffix === '?') return `opt_${stem}`;
  if (repetition.suffix === '+') return `nonempty_${stem}_list`;
  if (repetition.suffix === undefined) return words.length > 1 ? stem : `${stem}_choice`;
  return named && symbols[0].kind !== 'name' && !isChoice ? `${stem}_tail` : `${stem}_list`;
}
