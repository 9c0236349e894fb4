import { DEFAULT_LIMITS } from '../../text/limits';
import { bisonIndex } from '../bison/editing/bison-index';
import type { DialectName } from '../dialect-name';
import type { EditingIndex } from '../editing';
import { flexIndex } from '../flex/editing/flex-index';
import { lowerFlex } from '../flex/lower';
import { parseFlex } from '../flex/parser';
import { legsIndex } from '../legs/editing/legs-index';
import { lemonIndex } from '../lemon/editing/lemon-index';
import { parseReflex } from '../reflex/parser';

/** Parses the file anew, so that no analysis has to keep its tree. `readFile` serves RE/flex's `%include`. */
export function readIndex(
  file: { readonly path: string; readonly text: string },
  dialect: DialectName,
  readFile?: (path: string) => string | undefined,
): EditingIndex {
  const { text } = file;
  const ignore = () => undefined;
  switch (dialect) {
    case 'bison':
      return bisonIndex(text);
    case 'legs':
      return legsIndex(text, DEFAULT_LIMITS);
    case 'flex':
      return flexIndex(text, lowerFlex(text, parseFlex(text, DEFAULT_LIMITS, ignore), dialect, ignore));
    case 'reflex':
      return flexIndex(
        text,
        lowerFlex(text, parseReflex(file, DEFAULT_LIMITS, ignore, readFile), dialect, ignore),
      );
    default:
      return lemonIndex(text, dialect);
  }
}
