import { dirname } from 'node:path';
import { stemOf, type GrammarSketch } from '../../dialects/sketch';
import { FILE_START } from '../../text/span';
import type { PartnerChoice } from './choice';
import { fitOf } from './fit';
import { FolderIndex, type Sketches } from './folder-index';

/** Chooses a grammar's lexer by its header, its name and its tokens. `indexAt` gives the index of a file's folder. */
export function guessLexer(
  grammar: string,
  sketches: Sketches,
  indexAt: (path: string) => FolderIndex,
): PartnerChoice | undefined {
  const sketch = sketches.grammar(grammar);
  if (!sketch) return undefined;
  const home = indexAt(grammar);
  const isOther = (path: string) => path !== grammar;

  function rank(path: string, sketch: GrammarSketch) {
    const lexer = sketches.lexer(path);
    if (!lexer || sketches.namedGrammar(path)) return undefined;
    const { shared, ofGrammar, ofLexer } = fitOf(sketch, lexer);
    const isBeside = dirname(path) === dirname(grammar);
    const isNamesake = stemOf(path) === stemOf(grammar);
    const score = ofGrammar + ofLexer + (isNamesake ? 1 : 0) + (isBeside ? 1 : 0);
    const owners = indexAt(path).ownersOf(lexer).filter(isOther);
    if ([...sketch.headers].some((header) => lexer.headers.has(header))) {
      const hasNearerOwner = !isBeside && owners.some((other) => dirname(other) === dirname(path));
      // Another header may have the same name, but then no token agrees.
      const agrees = shared > 0 || lexer.returned.size === 0 || sketch.names.size === 0;
      return agrees && !hasNearerOwner ? { path, reason: 'header' as const, score: score + 10 } : undefined;
    }
    if (!isBeside || shared === 0 || owners.length > 0 || (sketch.definesLexer && !lexer.isRenamed))
      return undefined;
    const isAlone = !home.grammars.some(isOther) && home.lexers.length === 1;
    const fits = isNamesake || (isAlone ? ofLexer + ofGrammar >= 0.75 : Math.min(ofLexer, ofGrammar) >= 0.5);
    return fits ? { path, reason: 'tokens' as const, score } : undefined;
  }

  const candidates = new Set([
    ...[...sketch.headers].flatMap(home.lexersIncluding),
    ...home.lexersWithStem(stemOf(grammar)),
    ...home.freeLexersFor(sketch),
  ]);
  const ranked = [...candidates]
    .flatMap((path) => rank(path, sketch) ?? [])
    .sort((a, b) => b.score - a.score || (a.path < b.path ? -1 : 1));
  const [best, second] = [ranked.at(0), ranked.at(1)];
  // A toss of a coin would give false warnings half of the time.
  if (
    !best ||
    (best.reason === 'tokens' && best.score === second?.score && stemOf(best.path) !== stemOf(grammar))
  )
    return undefined;
  const rivals = ranked.slice(1).flatMap(({ path, reason }) => (reason === 'header' ? path : []));
  return { path: best.path, reason: best.reason, span: FILE_START, rivals };
}
