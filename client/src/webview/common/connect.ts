import type { ArgumentOf, CallMessage, Calls, PageMessage, ResultOf } from '../../panel-messages';

declare function acquireVsCodeApi(): {
  postMessage(message: CallMessage): void;
  getState(): unknown;
  setState(state: unknown): void;
};

/** The page's end of a `PanelHost`. Call it once. */
export function connect<PageCalls extends Calls<PageCalls>, Events>() {
  const vscode = acquireVsCodeApi();
  const waiting = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  const listeners = new Set<{ name: string; listener(value: never): void }>();
  let lastId = 0;

  window.addEventListener('message', ({ data }: MessageEvent<PageMessage>) => {
    if (data.kind === 'event') {
      for (const { name, listener } of [...listeners]) if (name === data.name) listener(data.value as never);
      return;
    }
    const caller = waiting.get(data.id);
    waiting.delete(data.id);
    if (data.kind === 'result') caller?.resolve(data.value as never);
    else caller?.reject(new Error(data.cause));
  });
  // VS Code hears keys at the window, and would act on one that the page has already used.
  document.addEventListener('keydown', (event) => event.defaultPrevented && event.stopPropagation());

  return {
    call: <Method extends keyof PageCalls & string>(
      method: Method,
      argument: ArgumentOf<PageCalls[Method]>,
    ) =>
      new Promise<ResultOf<PageCalls[Method]>>((resolve, reject) => {
        waiting.set(++lastId, { resolve, reject });
        vscode.postMessage({ id: lastId, method, argument });
      }),
    /** Returns a function that stops listening. */
    on<Name extends keyof Events & string>(name: Name, listener: (value: Events[Name]) => void): () => void {
      const entry = { name, listener };
      listeners.add(entry);
      return () => listeners.delete(entry);
    },
    /** What `save` was last given. It outlives a reload, so an older version may have written it. */
    saved: () => vscode.getState(),
    save: (state: unknown) => vscode.setState(state),
  };
}
