import type { HighlightingView, Span } from '../../../../server/src/protocol/preview';
import { Icon } from '../common/controls';
import { host } from './host';

/** Roughly how the default themes colour a scope. The first that fits decides. */
const COLOURS: readonly (readonly [RegExp, string])[] = [
  [/^comment/, 'colour-comment'],
  [/^invalid/, 'tone-error'],
  [/^string/, 'colour-string'],
  [/^constant\.numeric/, 'colour-number'],
  [/^constant\.character\.escape/, 'colour-hue-4'],
  [/^keyword\.operator(?!\.wordlike)/, 'colour-plain'],
  [/^keyword\.control/, 'colour-hue-1'],
  [/^(?:keyword|storage|constant|variable\.language|meta\.preprocessor|entity\.name\.tag)/, 'colour-hue-0'],
  [/^(?:entity\.name|support)\.function/, 'colour-hue-3'],
  [/^(?:entity\.name|support)/, 'colour-hue-2'],
  [/^(?:variable|entity)/, 'colour-name'],
];

export function scopeClass(scopes: readonly string[]): string {
  const colours = scopes.flatMap((scope) => COLOURS.find(([names]) => names.test(scope))?.[1] ?? []);
  return colours.at(-1) ?? 'colour-plain';
}

/** Offers to change the scope of the token that was clicked. */
export function ChosenScope({ view, token }: { view: HighlightingView; token: Span | undefined }) {
  const run = token && view.runs.find(({ start, end }) => start <= token.start && token.start < end);
  if (view.isRefused) return null;
  return (
    <aside class="chosen-scope" aria-label="Chosen token">
      {run ? (
        <>
          <span class={`code clipped ${scopeClass(run.scopes)}`}>{run.text}</span>
          <span class="code clipped muted">{run.scopes.at(-1)}</span>
          <span class="spacer" />
          <button class="link" onClick={() => host.call('changeScope', run.start)}>
            Change Scope…
          </button>
        </>
      ) : (
        <span class="muted">Click a token to change its scope.</span>
      )}
    </aside>
  );
}

export function Highlighting({ view, onPick }: { view: HighlightingView; onPick(offset: number): void }) {
  const { headline, runs, disagreements } = view;
  const isGood = disagreements.length === 0 && !view.isRefused;
  const examples = new Map<string | undefined, HighlightingView['runs'][number]>();
  for (const run of runs) if (!examples.has(run.scopes.at(-1))) examples.set(run.scopes.at(-1), run);
  return (
    <div class="highlighting">
      <p role="status">
        <Icon name={isGood ? 'pass' : 'warning'} tone={isGood ? 'good' : 'warning'} /> {headline}
      </p>
      {disagreements.map(({ start, text, expected, found }) => (
        <button class="disagreement" onClick={() => onPick(start)}>
          <code class="chip">{text}</code> has <span class="code">{found}</span> in place of{' '}
          <span class="code">{expected}</span>
        </button>
      ))}
      <h2 class="heading">Scopes in view</h2>
      {Array.from(examples, ([scope, { start, text, scopes }]) => (
        <button class="scope code" onClick={() => onPick(start)}>
          <span class={`clipped ${scopeClass(scopes)}`}>{text}</span>
          <span class="clipped muted">{scope}</span>
        </button>
      ))}
    </div>
  );
}
