import { render } from 'preact';

/** Asks in a dialog. Undefined if the user closes it. */
export function choose<Choice>(
  question: string,
  options: readonly (readonly [Choice, string])[],
): Promise<Choice | undefined> {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.ariaLabel = question;
  render(
    <>
      <p>{question}</p>
      {options.map(([, label], at) => (
        <button key={at} onClick={() => dialog.close(String(at))}>
          {label}
        </button>
      ))}
      <button class="link" onClick={() => dialog.close()}>
        Cancel
      </button>
    </>,
    dialog,
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue ? options[Number(dialog.returnValue)][0] : undefined);
    };
  });
}
