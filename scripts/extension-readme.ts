const ABOUT_A_CLONE = /^## (?:Install|Docs)\n/;

const FIRST_STEPS = `## First steps

Open a grammar or a lexer, or run **Legwork: Open an Example**. For a tour, run **Welcome: Open Walkthrough** and choose _Get Started with Legwork_. A click on a diagnostic's code opens its entry in the manual.

`;

/**
 * The README for the extension's page, which shows only what has a public address. With a repository,
 * `vsce` gives one to each link and image.
 */
export function extensionReadme(readme: string, hasRepository: boolean): string {
  if (hasRepository) return readme;
  const [intro, ...sections] = readme.split(/^(?=## )/m);
  return [intro, FIRST_STEPS, ...sections.filter((section) => !ABOUT_A_CLONE.test(section))]
    .join('')
    .replace(/^!\[.*\n\n?/gm, '')
    .replace(/\[([^\]\n]*)\]\((?!https:)[^)\n]*\)/g, '$1');
}
