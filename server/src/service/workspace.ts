import { analyze, type Analysis, type AnalysisOptions } from './analysis';
import { sourceFile } from './source-file';

/** One version of a document that an editor has open. */
export interface OpenDocument {
  readonly uri: string;
  /** The file's path, or the editor's name for it if it was never saved. */
  readonly path: string;
  readonly languageId: string;
  readonly version: number;
  readonly text: string;
}

/** The file extensions of each editor language, the usual one first. */
const LANGUAGES = [
  { ids: ['bison', 'yacc'], extensions: ['.y', '.yy', '.ypp'] },
  { ids: ['legs'], extensions: ['.legs'] },
];

/** The open documents. Each version is analysed at most once, when something first asks for it. */
export class Workspace {
  private readonly entries = new Map<string, { readonly document: OpenDocument; analysis?: Analysis }>();

  constructor(private readonly options: AnalysisOptions = {}) {}

  /** Opens a document, or replaces its earlier version. */
  update(document: OpenDocument): void {
    this.entries.set(document.uri, { document });
  }

  close(uri: string): void {
    this.entries.delete(uri);
  }

  document(uri: string): OpenDocument | undefined {
    return this.entries.get(uri)?.document;
  }

  analysis(uri: string): Analysis | undefined {
    const entry = this.entries.get(uri);
    if (!entry) return undefined;
    entry.analysis ??= analyze(sourceFile(detectablePath(entry.document), entry.document.text), this.options);
    return entry.analysis;
  }
}

/**
 * An untitled document, or one named like `parse.y.in`, borrows its language's extension. The language
 * cannot simply set the dialect: several dialects share one, and the text decides between them.
 */
function detectablePath({ path, languageId }: OpenDocument): string {
  const lowerPath = path.toLowerCase();
  if (LANGUAGES.some(({ extensions }) => extensions.some((end) => lowerPath.endsWith(end)))) return path;
  return path + (LANGUAGES.find(({ ids }) => ids.includes(languageId))?.extensions[0] ?? '');
}
