// The comments that the preview writes into a file. The playground writes them too, so nothing here needs VS Code.
import type { Place, PreviewQueries } from '../../../server/src/protocol/preview';
import type { ArgumentOf, ResultOf } from '../panel-messages';

export type AskPreview = <Query extends keyof PreviewQueries>(
  query: Query,
  argument: ArgumentOf<PreviewQueries[Query]>,
) => Promise<ResultOf<PreviewQueries[Query]>>;

export interface PlacedText extends Place {
  readonly text: string;
}

export const NO_SCOPE_EDIT =
  'A scope can change only for text that a rule of the lexer matches, while no file has errors.';

/** The comment that states the guess at a lexer's rule. It asks again, since the page may show that of an earlier text. */
export async function guessComment(ask: AskPreview, rule: number): Promise<PlacedText | undefined> {
  const [{ parse, problem }, place] = await Promise.all([
    ask('summary', { columns: 'utf-16' }),
    ask('placeOf', { side: 'lexer', index: rule }),
  ]);
  const text = parse?.guesses?.find((guess) => guess.rule === rule)?.comment;
  if (problem || !text || !place) return undefined;
  const start = { line: place.range.start.line, character: 0 };
  return { path: place.path, range: { start, end: start }, text };
}
