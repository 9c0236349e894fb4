import { ErrorCodes, Message, ResponseError, type Connection } from 'vscode-languageserver/node';

/** A refused request goes to this method's handler, since only a handler can answer. */
const REFUSED = '$/legwork/refused';

/** Lets through only the messages that LSP allows before `initialize`, after it, and after `shutdown`. */
export class Lifecycle {
  phase: 'starting' | 'running' | 'shut-down' = 'starting';

  attach(connection: Connection): void {
    connection.onShutdown(() => void (this.phase = 'shut-down'));
    connection.onRequest(REFUSED, ({ refusal }: { refusal: ResponseError }) => refusal);
  }

  handleMessage<Result>(message: Message, next: (message: Message) => Result): Result | undefined {
    if (Message.isNotification(message))
      return this.phase === 'running' || message.method === 'exit' ? next(message) : undefined;
    const refusal = Message.isRequest(message) && this.refusalOf(message.method);
    if (!refusal) return next(message);
    const refused = { ...message, method: REFUSED, params: { refusal } };
    return next(refused);
  }

  private refusalOf(method: string): ResponseError | undefined {
    if (this.phase === 'shut-down')
      return new ResponseError(ErrorCodes.InvalidRequest, 'The server has shut down. Send exit.');
    if ((method === 'initialize') === (this.phase === 'starting')) return undefined;
    return method === 'initialize'
      ? new ResponseError(ErrorCodes.InvalidRequest, 'The server is initialized already.')
      : new ResponseError(ErrorCodes.ServerNotInitialized, 'Send initialize first.');
  }
}
