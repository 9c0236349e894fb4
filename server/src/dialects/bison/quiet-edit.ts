import { textOf, type Span } from '../../text/span';
import { runToEnd } from '../../text/task';
import { actionFacts } from './checks/actions';
import { codeLanguage } from './embedded-code';
import { scan, type ScanOptions } from './scanner';
import type { BisonFile } from './syntax';

/**
 * Whether Bison's checks would say the same of `edited`, which differs from the file only in `changed`. They never
 * look inside a comment, and see a rule's action only as its `ActionFacts`. The scanner itself says whether the
 * edited piece is still one comment or one action.
 */
export function isQuietEdit(
  file: BisonFile,
  options: ScanOptions,
  leaving: () => RegExp,
  changed: Span,
  edited: string,
): boolean {
  const holds = ({ start, end }: Span) => start < changed.start && changed.end < end;
  const rule = file.statements.find(holds);
  const parts = rule?.kind === 'rule' ? rule.alternatives.flatMap((alternative) => alternative.parts) : [];
  const action = parts.find(({ token }) => token.kind === 'code' && holds(token))?.token;
  const piece = action ?? file.comments.find(holds);
  if (!piece || codeLanguage(edited) !== options.language) return false;
  const shift = edited.length - file.text.length;
  const before = whatChecksSee(file.text.slice(piece.start, piece.end), options, leaving);
  return (
    before !== undefined &&
    before === whatChecksSee(edited.slice(piece.start, piece.end + shift), options, leaving)
  );
}

/** Nothing unless the text is one plain comment or action. */
function whatChecksSee(piece: string, options: ScanOptions, leaving: () => RegExp): string | undefined {
  const text = `%% ${piece}\n;`;
  const { tokens, comments, remarks, foreignLiterals, isFaultless } = runToEnd(scan(text, options));
  const first = comments.at(0) ?? tokens[1];
  const isWhole = first.start === 3 && first.end === 3 + piece.length;
  if (!isFaultless || !isWhole || remarks.length + foreignLiterals.length > 0) return undefined;
  if (first !== tokens[1]) return piece.slice(0, 2);
  const { references, ...facts } = actionFacts(text, tokens[1], leaving);
  return JSON.stringify([facts, references.map((reference) => textOf(text, reference))]);
}
