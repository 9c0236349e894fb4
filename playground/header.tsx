import { useRef, useState } from 'preact/hooks';
import { quietly } from '../server/src/text/failure';
import { clearLink, fragmentOf } from './link';
import { EXAMPLES, openFiles, openWork } from './opening';
import type { Session } from './session';
import { earlierWorks } from './storage';
import { isDark, switchTheme } from './theme';

export function Header({ session }: { session: Session }) {
  const picker = useRef<HTMLInputElement>(null);
  const [earlier, setEarlier] = useState(earlierWorks);
  const choices = [
    ...EXAMPLES,
    ...earlier.map((work, at) => ({ label: `Your earlier work ${at + 1}: ${work.grammar.name}`, work })),
  ];

  function open(menu: HTMLSelectElement): void {
    const { work } = choices[menu.selectedIndex - 1];
    menu.selectedIndex = 0;
    clearLink();
    openWork(session, work);
    setEarlier(earlierWorks());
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
        onFocus={() => setEarlier(earlierWorks())}
        onKeyDown={dropDown}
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

/** On a closed menu these keys would choose at once, and so replace the work with the first example. */
function dropDown(event: KeyboardEvent & { currentTarget: HTMLSelectElement }): void {
  const { key, ctrlKey, metaKey, altKey, target, currentTarget: menu } = event;
  if (ctrlKey || metaKey || altKey || target !== menu || !/^(?:Arrow\w+|Page\w+|Home|End|\S)$/.test(key))
    return;
  if (!menu.showPicker || quietly(() => menu.matches(':open'))) return;
  event.preventDefault();
  menu.showPicker();
}
