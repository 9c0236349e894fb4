import { useLayoutEffect, useState } from 'preact/hooks';
import type {
  DrawnNode,
  RuleRef,
  SampleEdit,
  Selection,
  Summary,
  Target,
} from '../../../../server/src/protocol/preview';
import type { Emphasis } from '../../preview/page-calls';
import { classes, Icon, Tabs } from '../common/controls';
import { RichTextView } from '../common/rich-text';
import { Sash } from '../common/sash';
import { useAnswer } from '../common/use-answer';
import { AllParses } from './all-parses';
import { Changes, type WantedChange } from './changes';
import { ChosenScope, Highlighting } from './highlighting';
import { host, showRule } from './host';
import { SamplePane } from './sample-pane';
import { Stepper, type StepPlace } from './stepper';
import { TokenTable, TokenTools } from './token-table';
import { TreeList, TreeTools, type Fold } from './tree-list';
import { markOf, useColours, useMarks } from './use-paint';
import { useCounter, useSample } from './use-sample';
import { ProblemNotice, Verdict } from './verdict';
import { useViewSettings, type Tab } from './view-settings';

/** A lexer's preview opens on its tokens. In a URI, `+` is `%2B`. */
const LEXER_URI = /\.(?:l|ll|lex|flex|lpp|lxx|l%2B%2B|l\.in|legs)$/i;

/** What the user last pointed at, and how far to go in showing its rule. */
interface Pointing {
  readonly target: Target;
  emphasis: Emphasis | undefined;
}

export function Preview() {
  const [settings, change] = useViewSettings();
  const { hidesSkipped, columns } = settings;
  const [pointing, point] = useState<Pointing>();
  const [marked, setMarked] = useState<RuleRef>();
  const [picked, setPicked] = useState<DrawnNode>();
  const [place, setPlace] = useState<StepPlace>({ step: 0, choices: [] });
  const [wantedChange, setWantedChange] = useState<WantedChange>();
  const [folds, countFold] = useCounter();
  const state = useSample((offset, isTyping) => {
    setMarked(undefined);
    point({ target: { kind: 'offset', offset }, emphasis: isTyping ? undefined : 'mark' });
  });
  const { editor, sample, revision } = state;

  useLayoutEffect(() => {
    host.on('cursor', (rule) => setMarked(rule ?? undefined));
    host.on('sample', () => point(undefined));
    host.on('example', () => {
      change({ tab: 'parses' });
      setPlace({ step: 0, choices: [] });
    });
    host.on('changes', (wanted) => {
      change({ tab: 'changes' });
      setWantedChange(wanted);
    });
    void host.call('start', null).then(change);
  }, []);

  // A choice is tied to a step's number, which an edit gives another meaning.
  useLayoutEffect(() => {
    setPlace((before) => (before.choices.length > 0 ? { ...before, choices: [] } : before));
    setPicked(undefined);
  }, [revision]);

  const summary = useAnswer(
    async () => sample && { ...(await host.call('summary', { columns })), revision },
    [revision, columns],
  );
  const tabs = tabsFor(summary);
  const firstTab = LEXER_URI.test(settings.uri ?? '') ? 'tokens' : 'tree';
  const tab = tabs.find(([key]) => key === (settings.tab ?? firstTab))?.[0] ?? 'tokens';

  useLayoutEffect(() => {
    if (settings.tab !== 'changes') setWantedChange(undefined);
  }, [settings.tab]);

  const selection = useAnswer(async () => {
    const found = pointing && (await host.call('select', { target: pointing.target, hidesSkipped }));
    if (pointing?.emphasis) showRule(found?.rule, pointing.emphasis);
    if (pointing?.emphasis === 'show' && found) editor.reveal(found.start);
    if (pointing) pointing.emphasis = undefined;
    return found ?? undefined;
  }, [pointing, revision, hidesSkipped]);

  const step = useAnswer(async () => {
    const view = tab === 'steps' ? await host.call('step', place) : null;
    if (view && !editor.view.hasFocus && document.hasFocus()) {
      editor.reveal(view.lookahead.start);
      showRule(view.rule, 'mark');
    }
    return view ?? undefined;
  }, [tab, place, revision]);

  const pointedAt = tab === 'steps' || tab === 'parses' ? picked : selection;
  const highlighting = useColours(state, marked, tab === 'highlighting');
  useMarks(state, summary, [
    ...(pointedAt ? [markOf(pointedAt, 'selected')] : []),
    ...(step ? [markOf(step.lookahead, 'lookahead')] : []),
  ]);

  const listProps = (kind: 'token-row' | 'tree-row', found: number | undefined) => ({
    revision: revision + folds,
    marked,
    selected: pointing?.target.kind === kind ? pointing.target.row : found,
    onSelect(row: number) {
      setMarked(undefined);
      point({ target: { kind, row }, emphasis: 'show' });
    },
  });
  const onFold: Fold = (row, isOpen) => {
    if (row === 'all') point(undefined);
    void host.call('fold', { row, isOpen }).then(countFold);
  };
  const onPick = (node: DrawnNode) => {
    setPicked(node);
    editor.reveal(node.start);
    showRule(node.rule, 'show');
  };
  const onRepair = (edits: readonly SampleEdit[]) => {
    // The offsets are those of the text that was parsed.
    if (summary?.revision !== revision) return;
    if (sample?.source === 'file') void host.call('repairFile', edits);
    else editor.repair(edits);
  };
  const changeTokenView: typeof change = (to) => {
    if (selection) point({ target: { kind: 'offset', offset: selection.start }, emphasis: undefined });
    change(to);
  };

  return (
    <main>
      <SamplePane editor={editor} sample={sample} summary={summary} share={settings.sampleShare} />
      <Sash share={settings.sampleShare} onChange={(sampleShare) => change({ sampleShare })} />
      {summary?.problem && <ProblemNotice problem={summary.problem} />}
      {summary?.reader && !sample?.problem && (
        <section
          class={classes('results', summary.problem && 'stale')}
          aria-busy={summary.revision !== revision}
        >
          <Verdict summary={summary} onError={({ start }) => editor.focusAt(start)} onRepair={onRepair} />
          <div class="toolbar tab-bar">
            <Tabs label="Views" options={tabs} value={tab} onChange={(tab) => change({ tab })} />
            <span class="spacer" />
            {tab === 'tree' && <TreeTools onFold={onFold} />}
            {tab === 'tokens' && <TokenTools settings={settings} change={changeTokenView} />}
          </div>
          <div class="tab-panel" role="tabpanel">
            {tab === 'tree' && (
              <TreeList
                {...listProps('tree-row', selection?.treeRow)}
                parentRow={selection?.parentRow}
                onFold={onFold}
              />
            )}
            {tab === 'tokens' && (
              <TokenTable {...listProps('token-row', selection?.tokenRow)} settings={settings} />
            )}
            {tab === 'steps' && step && (
              <Stepper view={step} place={place} onMove={setPlace} onPick={onPick} />
            )}
            {tab === 'parses' && <AllParses revision={revision} onPick={onPick} />}
            {tab === 'changes' && <Changes revision={revision} wanted={wantedChange} />}
            {tab === 'highlighting' && highlighting && (
              <>
                <ChosenScope view={highlighting} token={selection} />
                <Highlighting view={highlighting} onPick={(offset) => editor.focusAt(offset)} />
              </>
            )}
            {(tab === 'tree' || tab === 'tokens') && selection && <Details selection={selection} />}
          </div>
        </section>
      )}
    </main>
  );
}

function tabsFor(summary: Summary | undefined): [Tab, string][] {
  const tabs: [Tab, string, unknown][] = [
    ['tree', 'Tree', summary?.parse],
    ['tokens', 'Tokens', true],
    ['steps', 'Steps', summary?.parse],
    ['parses', 'All Parses', summary?.parse],
    ['highlighting', 'Highlighting', summary?.reader === 'lexer'],
    ['changes', 'Changes', true],
  ];
  return tabs.filter(([, , isShown]) => isShown).map(([tab, title]) => [tab, title]);
}

function Details({ selection: { details, rule, ruleLabel } }: { selection: Selection }) {
  return (
    <aside class="details" aria-label="Details">
      {rule && (
        <button class="link rule-link" title="Go to the Rule (Enter)" onClick={() => showRule(rule, 'open')}>
          <Icon name="go-to-file" /> {ruleLabel}
        </button>
      )}
      <RichTextView content={details} />
    </aside>
  );
}
