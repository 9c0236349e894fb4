import { useState } from 'preact/hooks';
import type { ColumnUnit } from '../../../../server/src/protocol/preview';
import { host } from './host';

export type Tab = 'tree' | 'tokens' | 'steps' | 'parses' | 'highlighting' | 'changes';

/** What a panel keeps over a reload. */
export interface ViewSettings {
  readonly version: 1;
  /** The extension reads this to bring the panel back. */
  readonly uri?: string;
  readonly tab?: Tab;
  readonly columns: ColumnUnit;
  readonly hidesSkipped: boolean;
  /** Of the height. */
  readonly sampleShare: number;
}

const DEFAULTS: ViewSettings = { version: 1, columns: 'utf-16', hidesSkipped: false, sampleShare: 0.27 };

export function useViewSettings(): [ViewSettings, (change: Partial<ViewSettings>) => void] {
  const [settings, setSettings] = useState(savedSettings);
  function change(changed: Partial<ViewSettings>): void {
    const next = { ...savedSettings(), ...changed };
    host.save(next);
    setSettings(next);
  }
  return [settings, change];
}

function savedSettings(): ViewSettings {
  const saved = host.saved() as Partial<ViewSettings> | undefined;
  return saved?.version === DEFAULTS.version ? { ...DEFAULTS, ...saved } : DEFAULTS;
}
