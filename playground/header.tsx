import { useRef, useState } from 'preact/hooks';
import { fragmentOf } from './link';
import { EXAMPLES, openFiles, openWork } from './opening';
import type { Session } from './session';
import { restore } from './storage';
import { isDark, switchTheme } from './theme';

export function Header({ session }: { session: Session }) {
  const picker = useRef<HTMLInputElement>(null);
  const [earlier, setEarlier] = useState(() => restore('earlier'));
  const choices = [...EXAMPLES, ...(earlier ? [{ label: 'Your earlier work', work: earlier }] : [])];

  function open(menu: HTMLSelectElement): void {
    const { work } = choices[menu.selectedIndex - 1];
    menu.selectedIndex = 0;
    history.replaceState(null, '', location.pathname + location.search);
    openWork(session, work);
    setEarlier(restore('earlier'));
  }

  async function share(): Promise<void> {
    history.replaceState(null, '', await fragmentOf(session.work));
    const isCopied = await navigator.clipboard?.writeText(location.href).then(
      () => true,
      () => false,
    );
    const where = isCopied
      ? 'The link is copied, and is in the address bar.'
      : 'The link is in the address bar.';
    session.tell(`${where} It holds the three texts, and nothing was sent anywhere.`);
  }

  return (
    <header>
      <h1>Legwork</h1>
      <select
        aria-label="Examples"
        onFocus={() => setEarlier(restore('earlier'))}
        onChange={({ currentTarget }) => open(currentTarget)}
      >
        <option disabled selected>
          Examples
        </option>
        {choices.map(({ label }) => (
          <option key={label}>{label}</option>
        ))}
      </select>
      <button class="tool" onClick={() => picker.current?.click()}>
        Open…
      </button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget: input }) =>
          void openFiles(session, [...(input.files ?? [])]).then(() => (input.value = ''))
        }
      />
      <span class="spacer" />
      <button class="tool" onClick={() => (switchTheme(), session.onChange())}>
        {isDark() ? 'Light' : 'Dark'}
      </button>
      <button class="button" onClick={() => share().catch((error: Error) => session.tell(error.message))}>
        Share
      </button>
    </header>
  );
}
