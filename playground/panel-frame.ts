import { answerCall, type CallMessage, type Calls, type Handlers } from '../client/src/panel-messages';
import { applyTheme } from './theme';

/** Shows one of the extension's panels in a frame, and stands in for VS Code's webview. */
export class PanelFrame<PageCalls extends Calls<PageCalls>, Events> {
  readonly element = document.createElement('iframe');
  private isStarted = false;

  constructor(
    private readonly bundle: string,
    title: string,
    private readonly handlers: Handlers<PageCalls>,
  ) {
    this.element.title = title;
  }

  /** Loads the panel, once the frame is in the page. */
  start(onDrop: (event: DragEvent) => void): void {
    if (this.isStarted) return;
    this.isStarted = true;
    const styles = ['colours.css', `pages/${this.bundle}.css`].map(
      (href) => `<link rel="stylesheet" href="${href}">`,
    );
    this.element.srcdoc = `<!doctype html><html lang="en">${styles.join('')}<div id="page"></div>`;
    this.element.onload = () => {
      const { contentWindow: frame, contentDocument: page } = this.element;
      if (!frame || !page?.getElementById('page')) return;
      let state: unknown;
      const api = {
        postMessage: async (call: CallMessage) =>
          frame.postMessage(await answerCall(this.handlers, call), '*'),
        getState: () => state,
        setState: (saved: unknown) => (state = saved),
      };
      Object.assign(frame, { acquireVsCodeApi: () => api });
      for (const type of ['dragover', 'drop'] as const)
        page.addEventListener(type, onDrop, { capture: true });
      applyTheme(page);
      page.body.append(Object.assign(page.createElement('script'), { src: `pages/${this.bundle}.js` }));
    };
  }

  send<Name extends keyof Events & string>(name: Name, value: Events[Name]): void {
    this.element.contentWindow?.postMessage({ kind: 'event', name, value }, '*');
  }
}
