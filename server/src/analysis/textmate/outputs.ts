import { basename, join } from 'node:path';
import { GENERATED_MARK, languageOf } from '../../emit/textmate/generate';
import { grammarPlist } from '../../emit/textmate/grammar-format';
import { languageConfiguration } from '../../emit/textmate/language-configuration';
import type { Generation } from './generation';
import { isScopeName } from './scope-comments';
import { extensionScopeName } from './scope-name';

export interface OutputFile {
  readonly path: string;
  readonly text: string;
}

export interface Destinations {
  /** The path of the grammar alone: a plist if it ends in `.tmLanguage`, and otherwise JSON. */
  readonly output?: string;
  /** An `output` that Legwork did not write stays too, as any such file of an extension does. */
  readonly sparesOutput?: boolean;
  /** The folder of a whole extension. */
  readonly extension?: string;
  /** The endings of the language's files, for the extension. By default, the language's name. */
  readonly fileTypes?: readonly string[];
}

/** What becomes of a file. One that is `foreign` exists, and Legwork did not write it. */
export interface PlannedFile extends OutputFile {
  readonly state: 'current' | 'stale' | 'missing' | 'foreign';
}

/** The scope name of the grammar that is at a destination already, or else the one for a new extension. */
export function scopeNameAt(
  { output, extension }: Destinations,
  read: (path: string) => string | undefined,
  lexerPath: string,
  grammarPath: string | undefined,
): string | undefined {
  const paths = [extension === undefined ? undefined : join(extension, 'package.json'), output];
  const texts = paths.map((path) => (path === undefined ? undefined : read(path)));
  for (const text of texts) {
    const name = /(?:"scopeName"\s*:\s*"|<key>scopeName<\/key>\s*<string>)([^"<]+)/.exec(text ?? '')?.[1];
    if (name !== undefined && isScopeName(name) && text?.includes(GENERATED_MARK)) return name;
  }
  const isNew = extension !== undefined && texts[0] === undefined;
  return isNew ? extensionScopeName(lexerPath, grammarPath) : undefined;
}

/** `read` gives the text that a path holds now. */
export function planOutputs(
  generation: Generation,
  { output, sparesOutput = false, extension, fileTypes }: Destinations,
  read: (path: string) => string | undefined,
): PlannedFile[] {
  const planned: PlannedFile[] = [];
  if (output !== undefined) {
    const text = /\.tmLanguage$/i.test(output) ? grammarPlist(generation.emitted.grammar) : generation.json;
    planned.push(planFile({ path: output, text }, sparesOutput, read));
  }
  if (extension !== undefined)
    for (const { path, text } of extensionFiles(generation, fileTypes))
      planned.push(planFile({ path: join(extension, path), text }, true, read));
  return planned;
}

/** A file that `isGuarded` is replaced only if it bears Legwork's mark. */
export function planFile(
  file: OutputFile,
  isGuarded: boolean,
  read: (path: string) => string | undefined,
): PlannedFile {
  // Git may have changed the line ends.
  const old = read(file.path)?.replaceAll('\r\n', '\n');
  if (old === undefined) return { ...file, state: 'missing' };
  if (old === file.text) return { ...file, state: 'current' };
  const isForeign = isGuarded && !old.slice(0, 500).includes(`${GENERATED_MARK} from`);
  return { ...file, state: isForeign ? 'foreign' : 'stale' };
}

/** `extend` changes the manifest, for an extension that does more than highlight. */
export function extensionFiles(
  { lexer, emitted, json }: Generation,
  fileTypes: readonly string[] = [],
  extend = (manifest: { readonly files: readonly string[] }): object => manifest,
): OutputFile[] {
  const { scopeName } = emitted.grammar;
  const id =
    languageOf(scopeName)
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^-|-$/g, '') || 'lexer';
  const mark = `${GENERATED_MARK} from ${basename(lexer.file.path)}. Remove this line to keep your own changes.`;
  const grammarPath = `syntaxes/${id}.tmLanguage.json`;
  const configurationPath = 'language-configuration.json';
  const extensions = (fileTypes.length > 0 ? fileTypes : [id]).map(
    (ending) => `.${ending.replace(/^\*?\./, '')}`,
  );
  const manifest = {
    name: `${id}-syntax`,
    displayName: `${id} syntax`,
    description: `Syntax highlighting for ${id}.`,
    version: '0.0.1',
    publisher: 'local',
    engines: { vscode: '^1.75.0' },
    categories: ['Programming Languages'],
    files: [grammarPath, configurationPath],
    contributes: {
      languages: [{ id, aliases: [id], extensions, configuration: `./${configurationPath}` }],
      grammars: [{ language: id, scopeName, path: `./${grammarPath}` }],
    },
  };
  const marked = (content: object) => `${JSON.stringify({ '//': mark, ...content }, undefined, 2)}\n`;
  return [
    { path: 'package.json', text: marked(extend(manifest)) },
    { path: grammarPath, text: json },
    { path: configurationPath, text: marked(languageConfiguration(emitted)) },
  ];
}
