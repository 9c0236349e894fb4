import { hoverTooltips, LSPClient, serverCompletion, serverDiagnostics } from '@codemirror/lsp-client';
import { startServer } from '../client/src/browser/start-server';
import { readBundle } from './bundles';

export const FOLDER = 'file:///playground';
/** A search for fixes in a large grammar takes a while. */
const TIMEOUT_MILLISECONDS = 300_000;

const clientCapabilities = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } } },
  experimental: { legworkPreview: true },
};

/** Starts the language server. Each listener hears the notifications of its name, and the client does too. */
export async function connect(
  listeners: Readonly<Record<string, (parameters: never) => void>>,
): Promise<LSPClient> {
  const worker = await startServer(readBundle);
  const handlers = Object.entries(listeners).map(([method, listener]) => [
    method,
    (_: LSPClient, parameters: unknown) => (listener(parameters as never), false),
  ]);
  const client = new LSPClient({
    rootUri: FOLDER,
    timeout: TIMEOUT_MILLISECONDS,
    notificationHandlers: Object.fromEntries(handlers),
    extensions: [{ clientCapabilities }, serverDiagnostics(), hoverTooltips(), serverCompletion()],
  }).connect({
    send: (message) => worker.postMessage(JSON.parse(message)),
    subscribe: (receive) => (worker.onmessage = ({ data }) => receive(JSON.stringify(data))),
    unsubscribe: () => (worker.onmessage = null),
  });
  await client.initializing;
  return client;
}
