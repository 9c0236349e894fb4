import type { Version } from '../../analysis/analysis';
import { obstructed } from '../../analysis/obstacle';
import { pairUp } from '../../analysis/pair/pair';
import { derived } from '../../collections/memo';
import { failure, isFailure, type Failure } from '../../text/failure';
import { Latest } from '../../text/shared-task';
import type { Task } from '../../text/task';
import type { EarlierVersions } from '../../workspace/earlier-versions';
import type { Project } from '../../workspace/project';
import { diffGrammars } from './diff-grammars';
import { diffLexers } from './diff-lexers';
import { diffOf, type Diff } from './report';

/** The lens and the preview share one comparison. */
const latestDiff = derived<Version, [], Latest<Diff | Failure>>(() => new Latest());

/** What the edits since a file's earlier version do to its language. A grammar is compared with its lexer. */
export function* findChanges(project: Project, earlier: EarlierVersions, path: string): Task<Diff | Failure> {
  if (project.commandOf(path, 'preprocess'))
    return failure(
      'This file has a preprocess command. To compare it, run legwork diff with --run-commands.',
    );
  const partner = (yield* project.findPartners(path)).at(0)?.path;
  const [old, next] = [earlier.of(path), project.version(path)];
  if (!old || !next) return failure('The file cannot be read.');
  const isGrammar = (yield* next.model()).kind === 'grammar';
  const nextPartner = partner === undefined ? undefined : project.version(partner);
  const oldPartner = partner !== undefined && isGrammar ? earlier.of(partner) : nextPartner;
  if (old === next && oldPartner === nextPartner) return diffOf([], []);
  return yield* latestDiff(next).of([old, oldPartner, nextPartner], function* () {
    const after = yield* load(next, nextPartner, 'Fix the errors to see what has changed.');
    if (isFailure(after)) return after;
    const before = yield* load(old, oldPartner, 'The earlier version has errors, so it cannot be compared.');
    if (isFailure(before)) return before;
    if (before.grammar && after.grammar) return yield* diffGrammars([before, after]);
    if (before.lexer && after.lexer) return yield* diffLexers([before, after]);
    return failure('The earlier version is another kind of file.');
  });
}

function* load(version: Version, partner: Version | undefined, whenBroken: string) {
  const [own, other] = [yield* version.analysis(), partner && (yield* partner.model())];
  if (own.kind === 'grammar' && own.tables) {
    if (other?.kind !== 'lexer') return { grammar: own };
    return other.dfas ? { grammar: own, pair: yield* pairUp(own, other) } : obstructed(other, whenBroken);
  }
  if (own.kind !== 'lexer' || !own.dfas) return obstructed(own, whenBroken);
  const hasCodePair = other?.kind === 'grammar' && own.dialect.hasActions;
  return { lexer: own, pair: hasCodePair ? yield* pairUp(other, own) : undefined };
}
