import type * as Node from '../event-loop';

// A timer would wait four milliseconds, and a second in a hidden tab.
const { port1, port2 } = new MessageChannel();
const waiting: (() => void)[] = [];
port1.onmessage = () => waiting.shift()?.();

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    waiting.push(resolve);
    port2.postMessage(null);
  });
}

export const catchUncaught: typeof Node.catchUncaught = (report) => {
  self.addEventListener('error', (event) => (event.preventDefault(), report(event.error)));
  self.addEventListener('unhandledrejection', (event) => (event.preventDefault(), report(event.reason)));
};
