/** By then the extension has stored the text. */
const KEEP_MILLISECONDS = 5000;
const MAX_LENGTH = 200_000;
const PREFIX = 'legwork.unsaved ';

/**
 * Typed text takes a moment to reach the extension's storage, and a reload does not wait for it. The page's
 * session storage is written at once and outlives a reload, so it holds the text meanwhile.
 */
export class UnsavedText {
  private kept: { readonly id: string; readonly timer: ReturnType<typeof setTimeout> } | undefined;

  /** Gives up what this page holds, and returns what the page before a reload held of the sample. */
  take(id: string): string | undefined {
    this.forget();
    const text = withStorage((storage) => storage.getItem(PREFIX + id));
    withStorage((storage) => storage.removeItem(PREFIX + id));
    return text ?? undefined;
  }

  keep(id: string, text: { readonly length: number; toString(): string }): void {
    this.forget();
    if (text.length > MAX_LENGTH) return;
    withStorage((storage) => storage.setItem(PREFIX + id, text.toString()));
    this.kept = { id, timer: setTimeout(() => this.forget(), KEEP_MILLISECONDS) };
  }

  private forget(): void {
    if (!this.kept) return;
    const { id, timer } = this.kept;
    clearTimeout(timer);
    withStorage((storage) => storage.removeItem(PREFIX + id));
    this.kept = undefined;
  }
}

/** A browser may deny a frame its storage, or find it full. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
