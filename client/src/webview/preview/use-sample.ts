import { useLayoutEffect, useMemo, useReducer, useState } from 'preact/hooks';
import type { Sample } from '../../preview/page-calls';
import { host } from './host';
import { SampleEditor } from './sample-editor';

export interface SampleState {
  readonly editor: SampleEditor;
  readonly sample: Sample | undefined;
  /** Grows when the sample or the grammar changes. */
  readonly revision: number;
  /** Grows when other text comes into view. */
  readonly scrolls: number;
}

export function useCounter(): [number, () => void] {
  const [count, add] = useReducer<number, null>((before) => before + 1, 0);
  return [count, () => add(null)];
}

/** Keeps the text box and the extension's sample the same. `onCaret` must not change between renders. */
export function useSample(onCaret: (offset: number, isTyping: boolean) => void): SampleState {
  const [sample, setSample] = useState<Sample>();
  const [revision, revise] = useCounter();
  const [scrolls, onScroll] = useCounter();
  const editor = useMemo(
    () =>
      new SampleEditor({
        onCaret,
        onScroll,
        onType(edits) {
          void host.call('type', edits);
          revise();
        },
      }),
    [],
  );

  useLayoutEffect(() => {
    host.on('changed', revise);
    host.on('sample', (loaded) => {
      editor.load(
        `${loaded.source} ${loaded.label} ${loaded.start ?? ''}`,
        loaded.text,
        loaded.source === 'file',
      );
      setSample(loaded);
      revise();
    });
    host.on('edits', (edits) => {
      editor.apply(edits);
      revise();
    });
  }, []);
  return { editor, sample, revision, scrolls };
}
