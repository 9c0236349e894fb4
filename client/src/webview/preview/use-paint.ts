import { useLayoutEffect } from 'preact/hooks';
import type { HighlightingView, RuleRef, Span, Summary } from '../../../../server/src/protocol/preview';
import { useAnswer } from '../common/use-answer';
import { scopeClass } from './highlighting';
import { host } from './host';
import type { Mark } from './sample-editor';
import { tokenClass, tokenTitle } from './token-look';
import type { SampleState } from './use-sample';

/** Colours the part of the sample that is in view: by kind, or else by TextMate scope, and then it gives the scopes. */
export function useColours(
  { editor, revision, scrolls }: SampleState,
  marked: RuleRef | undefined,
  showsScopes: boolean,
): HighlightingView | undefined {
  return useAnswer(async () => {
    if (revision === 0) return undefined;
    const { text, visibleSpans: spans } = editor;
    const view = showsScopes ? await host.call('highlighting', { spans }) : null;
    const marks = view ? scopeMarks(view) : await kindMarks(spans, marked);
    if (editor.text === text) editor.paint('tokens', marks);
    return view ?? undefined;
  }, [revision, scrolls, marked?.side, marked?.index, showsScopes]);
}

/** Marks the sample's errors, and what is selected. */
export function useMarks(
  { editor }: SampleState,
  summary: Summary | undefined,
  emphasis: readonly Mark[],
): void {
  useLayoutEffect(() => {
    editor.paint(
      'errors',
      summary?.parse?.errors.map((error) => markOf(error, 'squiggle', error.message)) ?? [],
    );
  }, [summary]);
  useLayoutEffect(() => editor.paint('emphasis', emphasis), [JSON.stringify(emphasis), summary]);
}

export function markOf({ start, end }: Span, className: string, title?: string): Mark {
  return { start, end, className, title };
}

async function kindMarks(spans: readonly Span[], marked: RuleRef | undefined): Promise<Mark[]> {
  const { tokens, marks } = await host.call('paint', { spans, marked });
  return [
    ...marks.map((span) => markOf(span, 'marked')),
    ...tokens.map((token) => markOf(token, tokenClass(token), tokenTitle(token))),
  ];
}

function scopeMarks({ runs, disagreements }: HighlightingView): Mark[] {
  return [
    ...disagreements.map((span) => markOf(span, 'squiggle mild')),
    ...runs.map((run) => markOf(run, scopeClass(run.scopes), run.scopes.toReversed().join('\n'))),
  ];
}
