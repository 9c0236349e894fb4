import { useLayoutEffect, useMemo, useReducer, useRef, useState } from 'preact/hooks';
import type { Sample } from '../../preview/page-calls';
import { host } from './host';
import { SampleEditor } from './sample-editor';
import { UnsavedText } from './unsaved-text';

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
  const unsaved = useMemo(() => new UnsavedText(), []);
  const id = useRef('');
  const editor: SampleEditor = useMemo(
    () =>
      new SampleEditor({
        onCaret,
        onScroll,
        onType(edits) {
          unsaved.keep(id.current, editor.text);
          void host.call('type', edits);
          setSample((before) =>
            before?.replaced === undefined ? before : { ...before, replaced: undefined },
          );
          revise();
        },
      }),
    [],
  );

  useLayoutEffect(() => {
    host.on('changed', revise);
    host.on('sample', (loaded) => {
      const isNew = loaded.id !== id.current;
      id.current = loaded.id;
      // So that the keyboard can undo a generated sample too.
      if (isNew && loaded.replaced !== undefined) editor.load(loaded.id, loaded.replaced, false);
      editor.load(loaded.id, loaded.text, loaded.source === 'file');
      const typed = unsaved.take(loaded.id);
      if (typed !== undefined) editor.replace(typed);
      setSample(loaded);
      revise();
    });
    host.on('generated', () => editor.view.focus());
    host.on('edits', (edits) => {
      editor.apply(edits);
      revise();
    });
  }, []);
  return { editor, sample, revision, scrolls };
}
