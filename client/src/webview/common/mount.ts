import '@vscode/codicons/dist/codicon.css';
import { render, type ComponentChild } from 'preact';
import './theme.css';

/** Lets a library add a style element under the content security policy. */
export const NONCE = document.currentScript?.nonce ?? '';

export function mount(content: ComponentChild): void {
  render(content, document.getElementById('page') ?? document.body);
}
