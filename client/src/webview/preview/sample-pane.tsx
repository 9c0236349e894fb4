import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Summary } from '../../../../server/src/protocol/preview';
import type { Sample } from '../../preview/page-calls';
import { Icon, IconButton, Notice, Select } from '../common/controls';
import { host } from './host';
import type { SampleEditor } from './sample-editor';

const ICONS = { typed: 'edit', example: 'git-compare', file: 'file' };

interface SamplePaneProps {
  readonly editor: SampleEditor;
  readonly sample: Sample | undefined;
  readonly summary: Summary | undefined;
  readonly share: number;
}

export function SamplePane({ editor, sample, summary, share }: SamplePaneProps) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => box.current?.append(editor.view.dom), []);
  return (
    <section class="sample" style={{ height: `${share * 100}%` }}>
      <div class="toolbar">
        {sample && (
          <button
            class="tool chooser"
            title="Choose the Sample"
            onClick={() => host.call('chooseSample', null)}
          >
            <Icon name={ICONS[sample.source]} />
            <span class="clipped">{sample.label}</span>
            <Icon name="chevron-down" />
          </button>
        )}
        {sample?.source === 'file' && (
          <>
            <IconButton
              icon="go-to-file"
              label="Edit the File"
              onClick={() => host.call('openSample', null)}
            />
            <span class="muted clipped">Read-only here</span>
          </>
        )}
        {sample?.replaced !== undefined && (
          <button
            class="tool"
            title="Bring Back the Sample That Was Replaced"
            onClick={() => host.call('restoreSample', null)}
          >
            <Icon name="discard" /> Undo
          </button>
        )}
        <span class="spacer" />
        {sample && summary && <Reader sample={sample} summary={summary} />}
      </div>
      {sample?.start !== undefined && (
        <Notice tone="info">
          Starts from the rule <strong class="code">{sample.start}</strong>.{' '}
          <button class="link" onClick={() => host.call('useStartSymbol', null)}>
            Back to {summary?.startSymbol ?? 'the start symbol'}
          </button>
        </Notice>
      )}
      {sample?.problem && <Notice tone="error">{sample.problem}</Notice>}
      {summary?.command?.refusal && (
        <Notice tone="warning">
          {summary.command.refusal}{' '}
          <button class="link" onClick={() => host.call('reviewCommand', null)}>
            Review…
          </button>
        </Notice>
      )}
      <div class="sample-text" ref={box} />
    </section>
  );
}

function Reader({
  sample,
  summary: { reader, lexerName, hasGrammar, command },
}: {
  sample: Sample;
  summary: Summary;
}) {
  if (reader === 'trace') return <span class="muted clipped">Read as a yydebug trace</span>;
  if (reader === 'names') return <span class="muted clipped">Read as token names</span>;
  if (!hasGrammar) return null;
  const name = command && !command.refusal ? 'Lexer command' : lexerName;
  if (name === undefined) {
    return (
      <span
        class="muted clipped"
        title="It reads the grammar's literals, token names, numbers, strings and identifiers."
      >
        Default scanner
      </span>
    );
  }
  return (
    <Select
      label="What splits the sample"
      options={[
        ['lexer', name],
        ['default', 'Default scanner'],
      ]}
      value={sample.ignoresLexer ? 'default' : 'lexer'}
      onChange={(value) => host.call('ignoreLexer', value === 'default')}
    />
  );
}
