import type { ArgumentOf, ResultOf } from '../client/src/panel-messages';
import type { PageCalls, PageEvents } from '../client/src/pictures/page-calls';
import { PICTURES_REQUEST, type PictureQueries } from '../server/src/protocol/pictures';
import type { Editors } from './editors';
import { PanelFrame } from './panel-frame';

/** The extension's page of pictures, with the playground's answers to its calls. */
export function picturesFrame(editors: Editors): PanelFrame<PageCalls, PageEvents> {
  const ask = <Query extends keyof PictureQueries>(
    uri: string,
    query: Query,
    argument: ArgumentOf<PictureQueries[Query]>,
  ): Promise<ResultOf<PictureQueries[Query]>> =>
    editors.client.request(PICTURES_REQUEST, { uri, query, argument });

  return new PanelFrame<PageCalls, PageEvents>('pictures', 'Pictures', {
    start: () => ({ uri: editors.mainUri }),
    locate: ({ uri, view }) =>
      ask(uri, 'locate', { view, position: editors.editorAt(uri)?.cursor ?? { line: 0, character: 0 } }),
    draw: ({ uri, subject }) => ask(uri, 'draw', subject),
    async save({ uri, subject }) {
      const file = await ask(uri, 'export', { subject, format: 'svg' });
      if ('refused' in file) return editors.tell(file.message);
      const href = URL.createObjectURL(new Blob([file.text], { type: 'image/svg+xml' }));
      Object.assign(document.createElement('a'), {
        href,
        download: `${editors.editorAt(uri)?.name}.svg`,
      }).click();
    },
    showSource: ({ uri, range, takesFocus }) =>
      editors.mark({ path: uri, range }, takesFocus ? 'open' : 'show'),
    listStates: () =>
      editors.tell('The playground has no listing of states. The extension and “legwork states” have one.'),
  });
}
