/**
 * Starts the language server in a web worker. `read` gives a file of `dist/`. The worker starts from a blob,
 * since neither a remote extension nor a page on the disk may start one from its address.
 */
export async function startServer(read: (name: string) => Promise<Uint8Array<ArrayBuffer>>): Promise<Worker> {
  const script = new Blob([await read('web/server.js')], { type: 'text/javascript' });
  const worker = new Worker(URL.createObjectURL(script));
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = async ({ data: name, ports: [reply] }: MessageEvent<string>) =>
    reply.postMessage(await read(name).catch(() => `Cannot load ${name}.`));
  worker.postMessage(null, [port2]);
  return worker;
}
