import type { ColumnUnit, RuleRef, TokenRow } from '../../../../server/src/protocol/preview';
import { classes, Icon, IconButton, Select } from '../common/controls';
import { VirtualList } from '../common/virtual-list';
import { host, isSameRule, showRule } from './host';
import { FLAWS, tokenTitle } from './token-look';
import type { ViewSettings } from './view-settings';

const UNITS: [ColumnUnit, string][] = [
  ['utf-8', 'UTF-8 bytes'],
  ['utf-16', 'UTF-16 units'],
  ['code-points', 'Code points'],
  ['graphemes', 'Graphemes'],
  ['cells', 'Display cells'],
];

export interface ListProps {
  readonly revision: number;
  readonly selected: number | undefined;
  readonly marked: RuleRef | undefined;
  onSelect(row: number): void;
}

export function TokenTools({
  settings,
  change,
}: {
  settings: ViewSettings;
  change(to: Partial<ViewSettings>): void;
}) {
  return (
    <>
      <Select
        label="Count columns in"
        options={UNITS}
        value={settings.columns}
        onChange={(columns) => change({ columns })}
      />
      <IconButton
        icon="filter"
        label="Hide Skipped Tokens"
        isOn={settings.hidesSkipped}
        onClick={() => change({ hidesSkipped: !settings.hidesSkipped })}
      />
    </>
  );
}

export function TokenTable({
  revision,
  selected,
  marked,
  onSelect,
  settings,
}: ListProps & { settings: ViewSettings }) {
  const { hidesSkipped, columns } = settings;
  return (
    <VirtualList<TokenRow>
      role="grid"
      label="Tokens"
      whenEmpty="The sample has no tokens."
      header={
        <div class="token-columns table-header" aria-hidden="true">
          <span>Kind</span>
          <span>Text</span>
          <span>Position</span>
          <span>Modes</span>
        </div>
      }
      selected={selected}
      inputs={[revision, hidesSkipped, columns]}
      fetch={(first, count) => host.call('tokenRows', { first, count, hidesSkipped, columns })}
      attributesOf={(row) => ({
        class: classes('token-columns', row.isSkipped && 'skipped', isSameRule(row.rule, marked) && 'marked'),
      })}
      renderRow={(row) => (
        <>
          <span role="gridcell" class="kind" title={tokenTitle(row)}>
            <span
              class={classes(
                'code clipped',
                row.flaw && row.flaw !== 'uncertain' ? 'tone-error' : `colour-${row.colour}`,
              )}
            >
              {row.kind}
            </span>
            {row.flaw && <Icon name={FLAWS[row.flaw].tone} tone={FLAWS[row.flaw].tone} />}
          </span>
          <span role="gridcell" class="code clipped">
            {row.text}
          </span>
          <span role="gridcell" class="muted clipped">
            {row.position}
          </span>
          <span role="gridcell" class="muted clipped modes" title={row.modes}>
            <bdi dir="ltr">{row.modes}</bdi>
          </span>
        </>
      )}
      onSelect={onSelect}
      onOpen={({ rule }) => showRule(rule, 'open')}
    />
  );
}
