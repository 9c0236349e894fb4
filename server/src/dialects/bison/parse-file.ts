import type { Limits } from '../../text/limits';
import { inLikeliestFlavor } from './flavor';
import { parse } from './parser';
import { scan, type ScannedFile, type ScanOptions } from './scanner';
import { checkSize } from './size';
import type { BisonFile } from './syntax';

interface Parsed {
  readonly file: BisonFile;
  readonly wordCount: number;
}

/** After a keystroke, the check, the editing index and the fixes all ask for the same text. */
let latest: Parsed | undefined;

/**
 * Parses the file for the generator and the action language that it is written for. With `limits` it throws
 * `LimitExceeded`, before a text that is too large can fill the memory.
 */
export function parseInFlavor(text: string, limits?: Limits): BisonFile {
  if (latest?.file.text !== text) latest = parseAnew(text, limits);
  if (limits) checkSize(latest.file, latest.wordCount, limits);
  return latest.file;
}

/** Weak, so that a tree lives only as long as an analysis holds it. */
const parsedVersions = new WeakMap<object, { readonly limits: Limits; readonly file: WeakRef<BisonFile> }>();

/** As `parseInFlavor`, but a version of a file keeps its tree while fixes are tried on other texts. */
export function parseVersion(version: { readonly text: string }, limits: Limits): BisonFile {
  const known = parsedVersions.get(version);
  const file = (known?.limits === limits && known.file.deref()) || parseInFlavor(version.text, limits);
  parsedVersions.set(version, { limits, file: new WeakRef(file) });
  return file;
}

/** For each way of scanning, the latest scan that the next can start from. */
const faultlessScans = new Map<string, ScannedFile>();

function rescan(text: string, options: ScanOptions, limits: Limits | undefined): ScannedFile {
  const way = `${options.flavor} ${options.language}`;
  const scanned = scan(text, options, faultlessScans.get(way), limits);
  if (scanned.isFaultless) faultlessScans.set(way, scanned);
  return scanned;
}

/** For a text that nothing else will ask for. */
export function parseAnew(text: string, limits?: Limits): Parsed {
  let wordCount = 0;
  const file = inLikeliestFlavor(text, (options) => {
    const scanned = rescan(text, options, limits);
    wordCount = Math.max(wordCount, scanned.wordCount);
    return { file: parse(text, options.flavor, scanned), foreignLiteral: scanned.foreignLiterals.at(0) };
  });
  return { file, wordCount };
}
