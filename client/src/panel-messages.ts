/** The methods that a page may call, each with one argument of plain data. */
export type Calls<Self> = { readonly [Method in keyof Self]: (argument: never) => unknown };

export type ArgumentOf<Method> = Method extends (argument: infer Argument) => unknown ? Argument : never;
export type ResultOf<Method> = Method extends (argument: never) => infer Result ? Awaited<Result> : never;

/** From a page to the extension. */
export interface CallMessage {
  readonly id: number;
  readonly method: string;
  readonly argument: unknown;
}

/** From the extension to a page. */
export type PageMessage =
  | { readonly kind: 'result'; readonly id: number; readonly value: unknown }
  | { readonly kind: 'failure'; readonly id: number; readonly cause: string }
  | { readonly kind: 'event'; readonly name: string; readonly value: unknown };

export type Handlers<PageCalls> = {
  readonly [Method in keyof PageCalls]: (
    argument: ArgumentOf<PageCalls[Method]>,
  ) => ResultOf<PageCalls[Method]> | PromiseLike<ResultOf<PageCalls[Method]>>;
};

export async function answerCall<PageCalls>(
  handlers: Handlers<PageCalls>,
  { id, method, argument }: CallMessage,
): Promise<PageMessage> {
  try {
    if (!Object.hasOwn(handlers, method)) throw new Error(`There is no method ${method}.`);
    return { kind: 'result', id, value: await handlers[method as keyof PageCalls](argument as never) };
  } catch (error) {
    // A language client may throw the protocol's error, which is no `Error`.
    return { kind: 'failure', id, cause: (error as Partial<Error> | undefined)?.message ?? String(error) };
  }
}
