import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/**
 * The answer to a question that is asked again whenever `inputs` change. The last answer stays until the
 * next comes, and only one question is under way at a time, so fast typing or scrolling builds no queue.
 */
export function useAnswer<Answer>(
  ask: () => Promise<Answer> | undefined,
  inputs: readonly unknown[],
): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const { current: queue } = useRef({ isBusy: false, next: undefined as typeof ask | undefined });

  async function work(): Promise<void> {
    queue.isBusy = true;
    for (let next; (next = queue.next);) {
      queue.next = undefined;
      try {
        setAnswer(await next());
      } catch (error) {
        reportError(error);
      }
    }
    queue.isBusy = false;
  }

  useLayoutEffect(() => {
    queue.next = ask;
    if (!queue.isBusy) void work();
  }, inputs);
  return answer;
}
