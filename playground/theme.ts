import { recall, remember } from './storage';

export const PREFERS_DARK = matchMedia('(prefers-color-scheme: dark)');

let chosen = recall('theme');

/** The user's choice, or else the system's. */
export function isDark(): boolean {
  return chosen ? chosen === 'dark' : PREFERS_DARK.matches;
}

export function switchTheme(): void {
  remember('theme', (chosen = isDark() ? 'light' : 'dark'));
  applyTheme();
}

/** To a page and to the panels in it. */
export function applyTheme(page = document): void {
  page.documentElement.style.colorScheme = isDark() ? 'dark' : 'light';
  page.body.className = isDark() ? 'vscode-dark' : 'vscode-light';
  for (const { contentDocument } of page.querySelectorAll('iframe'))
    if (contentDocument?.body) applyTheme(contentDocument);
}
