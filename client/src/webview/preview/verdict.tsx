import type { GuessView, Problem, Summary } from '../../../../server/src/protocol/preview';
import { counted, formatNumber } from '../common/numbers';
import { Icon, Notice } from '../common/controls';
import { ErrorList, type ErrorHandlers } from './error-list';
import { host, showRule } from './host';

const MAX_GUESSES = 3;

export function ProblemNotice({ problem: { message, place, isStale } }: { problem: Problem }) {
  return (
    <Notice tone={isStale ? 'warning' : 'error'}>
      {isStale && <strong>Stale: showing the last version that worked. </strong>}
      {place ? (
        <button class="link" onClick={() => host.call('openPlace', place)}>
          {message}
        </button>
      ) : (
        message
      )}
    </Notice>
  );
}

/** One line on how the sample fared, and then its syntax errors. */
export function Verdict({
  summary: { tokens, parse, problem },
  ...handlers
}: ErrorHandlers & { summary: Summary }) {
  const isGood = parse ? parse.accepted : tokens.faulty === 0;
  const facts = [
    parse && counted(tokens.all, 'token'),
    tokens.faulty > 0 && `${formatNumber(tokens.faulty)} invalid`,
    tokens.uncertain > 0 && `${formatNumber(tokens.uncertain)} uncertain`,
    parse && `deepest stack ${formatNumber(parse.maxStackDepth)}`,
  ];
  const rejected = parse?.errorCount ? `Rejected with ${counted(parse.errorCount, 'error')}` : 'Rejected';
  return (
    <>
      <div class="toolbar verdict" role="status">
        <Icon name={isGood ? 'pass' : 'error'} tone={isGood ? 'good' : 'error'} />
        <strong>{parse ? (isGood ? 'Accepted' : rejected) : counted(tokens.all, 'token')}</strong>
        <span class="muted clipped">{facts.filter(Boolean).join(' · ')}</span>
      </div>
      {parse?.guesses && <GuessNotice guesses={parse.guesses} canWrite={!problem} />}
      {parse && parse.errorCount > 0 && <ErrorList parse={parse} {...handlers} />}
    </>
  );
}

function GuessNotice({ guesses, canWrite }: { guesses: readonly GuessView[]; canWrite: boolean }) {
  const rest = guesses.length - MAX_GUESSES;
  return (
    <Notice tone="warning">
      <strong>This rests on a guess.</strong>
      {guesses.slice(0, MAX_GUESSES).map(({ rule, message, comment }) => (
        <span class="guess">
          {message}{' '}
          <button class="link" onClick={() => showRule({ side: 'lexer', index: rule }, 'open')}>
            Go to Rule
          </button>
          {comment && canWrite && (
            <>
              {' · '}
              <button class="link" title={comment.trim()} onClick={() => host.call('writeComment', rule)}>
                Write Comment
              </button>
            </>
          )}
        </span>
      ))}
      {rest > 0 && <span class="guess muted">and {counted(rest, 'more rule')}</span>}
    </Notice>
  );
}
