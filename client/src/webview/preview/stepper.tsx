import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Choice, DrawnNode, StepView } from '../../../../server/src/protocol/preview';
import { formatNumber } from '../common/numbers';
import { classes, Icon, IconButton } from '../common/controls';
import { RichTextView } from '../common/rich-text';
import { showRule } from './host';
import { TreeDrawing } from './tree-drawing';

export interface StepPlace {
  readonly step: number;
  readonly choices: readonly Choice[];
}

interface StepperProps {
  readonly view: StepView;
  readonly place: StepPlace;
  onMove(place: StepPlace): void;
  onPick(node: DrawnNode): void;
}

export function Stepper({ view, place, onMove, onPick }: StepperProps) {
  const { choices } = place;
  const last = view.stepCount - 1;
  // Not the view's step: a key that is held down outruns the answers.
  const step = Math.min(place.step, last);
  const goTo = (wanted: number) => onMove({ step: Math.max(0, Math.min(wanted, last)), choices });
  const choose = (option: number) => {
    const earlier = choices.filter((choice) => choice.step < view.step);
    onMove({ step: view.step, choices: [...earlier, { step: view.step, option }] });
  };
  const forest = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => forest.current?.scrollTo({ left: forest.current.scrollWidth }), [view]);

  function onKeyDown(event: KeyboardEvent): void {
    const wanted = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 0, End: last }[event.key];
    if (wanted === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    goTo(wanted);
  }

  return (
    <div class="stepper" onKeyDown={onKeyDown}>
      <div class="toolbar">
        <IconButton
          icon="debug-restart"
          label="First Step (Home)"
          isDisabled={step === 0}
          onClick={() => goTo(0)}
        />
        <IconButton
          icon="arrow-left"
          label="Step Back (Left)"
          isDisabled={step === 0}
          onClick={() => goTo(step - 1)}
        />
        <IconButton
          icon="arrow-right"
          label="Step Forward (Right)"
          isDisabled={step === last}
          onClick={() => goTo(step + 1)}
        />
        <IconButton
          icon="debug-continue"
          label={view.nextConflict === undefined ? 'Last Step (End)' : 'Next Conflict or Error'}
          isDisabled={step === last}
          onClick={() => goTo(view.nextConflict ?? last)}
        />
        <input
          type="range"
          aria-label="Step"
          max={last}
          value={step}
          onInput={({ currentTarget }) => goTo(currentTarget.valueAsNumber)}
        />
        <span class="muted step-count">
          Step {formatNumber(view.step + 1)} of {formatNumber(view.stepCount)}
        </span>
      </div>
      <div class="step" tabIndex={0} aria-label="This step">
        <div role="status">
          <RichTextView content={view.action} />
        </div>
        {view.actions.length > 0 && <Conflict view={view} onChoose={choose} />}
        {choices.length > 0 && (
          <p class="detour">
            With your {choices.length > 1 ? 'choices' : 'choice'}, the sample is{' '}
            <strong>{view.isAccepted ? 'accepted' : 'rejected'}</strong>.{' '}
            <button class="link" onClick={() => onMove({ step: choices[0].step, choices: [] })}>
              Undo
            </button>
          </p>
        )}
        <h2 class="heading">Stack</h2>
        <Stack view={view} />
        <h2 class="heading">State {view.stack.at(-1)?.state}</h2>
        <ul class="items code" aria-label="Items">
          {view.items.map(({ text, rule, isActive }) => (
            <li class={classes(isActive && 'active')}>
              <button onClick={() => showRule(rule, 'show')} onDblClick={() => showRule(rule, 'open')}>
                {text}
              </button>
            </li>
          ))}
          {view.itemCount > view.items.length && (
            <li class="muted">and {formatNumber(view.itemCount - view.items.length)} more</li>
          )}
        </ul>
        {view.forest.length > 0 && <h2 class="heading">Forest</h2>}
        <div class="forest" ref={forest}>
          <TreeDrawing drawing={view.forest} onPick={onPick} />
        </div>
      </div>
    </div>
  );
}

function Conflict({ view, onChoose }: { view: StepView; onChoose(action: number): void }) {
  return (
    <fieldset class="conflict">
      <legend>
        <Icon name="warning" tone="warning" /> Conflict on <code class="chip">{view.lookahead.symbol}</code>
      </legend>
      {view.actions.map(({ label, isTaken }, action) => (
        <label>
          <input type="radio" name="action" checked={isTaken} onChange={() => onChoose(action)} />
          <span>
            <span class="code">{label}</span>
            {action === 0 && <span class="muted"> (the parser's choice)</span>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

function Stack({ view: { stack, stackDepth, lookahead } }: { view: StepView }) {
  return (
    <ol class="stack code" aria-label="Stack">
      {stackDepth > stack.length && (
        <li class="more muted">{formatNumber(stackDepth - stack.length)} more</li>
      )}
      {stack.map(({ state, symbol, isTaken }) => (
        <li class={classes(isTaken && 'taken')} title={`State ${state}`}>
          {symbol}
          <span class="muted state">{state}</span>
        </li>
      ))}
      <li class="lookahead" title="The next token">
        {lookahead.symbol}
        <span class="muted state">next</span>
      </li>
    </ol>
  );
}
