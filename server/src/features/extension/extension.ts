import { basename, join } from 'node:path';
import { isCompiled, isRunnable } from '../../analysis/analysis';
import { generateParser } from '../../analysis/generated-parser';
import { obstructed } from '../../analysis/obstacle';
import { layoutKinds } from '../../analysis/parse/lexer-tokens';
import { parseTableOf, type Language } from '../../analysis/parse/sample-reader';
import { languageSpelling } from '../../analysis/parse/token-spellings';
import { generateTextMate } from '../../analysis/textmate/generation';
import { extensionFiles, type OutputFile } from '../../analysis/textmate/outputs';
import { GENERATED_MARK } from '../../emit/textmate/generate';
import { failure, isFailure, type Failure } from '../../text/failure';
import type { Task } from '../../text/task';
import type { LanguageDescription } from './description';
import { findGuessedRules } from './guessed-rules';
import { keywordsToComplete } from './keywords';
import { outlineRules } from './outline-rules';
import { packLexer } from './packed-lexer';

export interface ExtensionOptions {
  readonly folder: string;
  /** The language's id. By default, the grammar's name. */
  readonly name?: string;
  /** The endings of its files. By default, its name. */
  readonly fileTypes?: readonly string[];
}

export const RUNTIME_FILES = ['client.js', 'server.js', 'lexer.js', 'THIRD-PARTY-NOTICES.txt'];

/** What the host gives to an extension. */
export interface ExtensionKit {
  /** The text of one of the `RUNTIME_FILES`, which are the same in every extension. */
  readonly runtimeFile: (name: string) => string;
  /** From an ES module in TypeScript, to CommonJS. */
  readonly toJavaScript: (source: string) => string;
}

export interface GeneratedExtension {
  readonly files: readonly OutputFile[];
  readonly remarks: readonly string[];
}

const MAX_LISTED_RULES = 20;

/** A VS Code extension with highlighting and a language server. */
export function* generateExtension(
  language: Language,
  { folder, name, fileTypes }: ExtensionOptions,
  kit: ExtensionKit,
): Task<GeneratedExtension | Failure> {
  const { grammar, pair } = language;
  const grammarName = basename(grammar.file.path);
  if (name !== undefined && !/^[a-z][a-z0-9]*(?:-[a-z0-9]+)*$/.test(name))
    return failure('A language name has lower-case letters, digits and hyphens, as in my-lang2.', {
      kind: 'bad-request',
    });
  const table = parseTableOf(grammar);
  if (!table || !isCompiled(grammar)) return obstructed(grammar, 'No extension was written.');
  if (!pair)
    return failure(
      `No extension was written: ${grammarName} has no lexer. To start one, run legwork scaffold.`,
    );
  const { lexer } = pair;
  if (!isRunnable(lexer)) return obstructed(lexer, 'No extension was written.');
  const outline = outlineRules(grammar);
  if (isFailure(outline)) return outline;
  const { hasActions } = lexer.dialect;
  const guessed = hasActions ? yield* findGuessedRules(pair, table) : [];
  if (guessed.length > 0) return refusal(guessed);

  const parser = yield* generateParser(language, 'typescript');
  if (isFailure(parser)) return parser;
  const id = name ?? languageIdOf(grammarName);
  const highlighting = yield* generateTextMate(lexer, `source.${id}`, pair);
  if (isFailure(highlighting)) return highlighting;
  const description: LanguageDescription = {
    name: id,
    keywords: keywordsToComplete(pair, languageSpelling(language, table).wordOf),
    outline,
    layoutKinds: [...layoutKinds(pair)],
    lexer: hasActions ? yield* packLexer(pair) : undefined,
  };

  // A file's name may hold a line break.
  const mark = `${GENERATED_MARK} from ${grammarName.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, ' ')}. Remove this line to keep your own changes.`;
  const copied = RUNTIME_FILES.filter((path) => hasActions || path !== 'lexer.js');
  const own: OutputFile[] = [
    { path: 'parser.js', text: `// ${mark}\n${kit.toJavaScript(parser.text)}` },
    { path: 'language.json', text: `${JSON.stringify({ '//': mark, ...description }, undefined, 2)}\n` },
    ...copied.map((path) => ({ path, text: `// ${mark}\n${kit.runtimeFile(path)}` })),
  ];
  const files = extensionFiles(highlighting, fileTypes, (manifest) => ({
    ...manifest,
    name: `${id}-language`,
    displayName: id,
    description: `Highlighting, syntax errors, completion and an outline for ${id}.`,
    engines: { vscode: '^1.91.0' },
    // Its scripts stay CommonJS inside a project of ES modules.
    type: 'commonjs',
    main: './client.js',
    activationEvents: [`onLanguage:${id}`],
    capabilities: { untrustedWorkspaces: { supported: true } },
    files: [...manifest.files, ...own.map(({ path }) => path)],
  }));
  return {
    files: [...files, ...own].map(({ path, text }) => ({ path: join(folder, path), text })),
    remarks:
      outline.length > 0
        ? []
        : [`The outline is empty, since no rule of ${grammarName} has the comment @legwork.outline.`],
  };
}

function languageIdOf(fileName: string): string {
  const words = fileName
    .replace(/\.[^.]*$/, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-') ?? 'language';
}

function refusal(guessed: readonly string[]): Failure {
  const more = guessed.length - MAX_LISTED_RULES;
  const lines = [...guessed.slice(0, MAX_LISTED_RULES), ...(more > 0 ? [`And ${more} more.`] : [])];
  return failure(
    [
      'No extension was written, since it could report errors in valid files. What these rules do depends on code or values that Legwork cannot see:',
      ...lines,
      'Say what each does in a comment above it, such as /* @legwork.token NAME */ or /* @legwork.skip */.',
    ].join('\n'),
  );
}
