import type { ComponentChildren } from 'preact';

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

/** `name` is that of a codicon. */
export function Icon({ name, tone }: { name: string; tone?: 'error' | 'warning' | 'info' | 'good' }) {
  return <span class={classes(`codicon codicon-${name}`, tone && `tone-${tone}`)} aria-hidden="true" />;
}

interface IconButtonProps {
  readonly icon: string;
  readonly label: string;
  /** Makes it a toggle. */
  readonly isOn?: boolean;
  readonly isDisabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, isOn, isDisabled, onClick }: IconButtonProps) {
  // A button that is really disabled would drop the keyboard's focus.
  return (
    <button
      class="tool"
      title={label}
      aria-label={label}
      aria-pressed={isOn}
      aria-disabled={isDisabled}
      onClick={() => isDisabled || onClick()}
    >
      <Icon name={icon} />
    </button>
  );
}

interface ChoiceProps<Key extends string> {
  readonly label: string;
  readonly options: readonly (readonly [key: Key, title: string])[];
  readonly value: Key;
  onChange(value: Key): void;
}

export function Select<Key extends string>({ label, options, value, onChange }: ChoiceProps<Key>) {
  return (
    <select
      title={label}
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}
    >
      {options.map(([key, title]) => (
        <option key={key} value={key}>
          {title}
        </option>
      ))}
    </select>
  );
}

export function Tabs<Key extends string>({ label, options, value, onChange }: ChoiceProps<Key>) {
  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const at = options.findIndex(([key]) => key === value);
    const wanted = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const next = (wanted + options.length) % options.length;
    onChange(options[next][0]);
    event.currentTarget.querySelectorAll('button')[next].focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {options.map(([key, title]) => (
        <button
          key={key}
          role="tab"
          aria-selected={key === value}
          tabIndex={key === value ? 0 : -1}
          onClick={() => onChange(key)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

export function Notice({
  tone,
  children,
}: {
  tone: 'error' | 'warning' | 'info';
  children: ComponentChildren;
}) {
  return (
    <div class={`notice notice-${tone}`} role="status">
      <Icon name={tone} tone={tone} />
      <span>{children}</span>
    </div>
  );
}
