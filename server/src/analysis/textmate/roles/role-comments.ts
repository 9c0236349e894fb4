import { basename } from 'node:path';
import { readScopeComments, type ScopeComment } from '../../../dialects/driver-comments';
import { readWordLists } from '../../../dialects/word-lists';
import type { Grammar } from '../../../grammar/grammar';
import { reportInto, type Diagnostic, type Report } from '../../../text/diagnostic';
import { FILE_START } from '../../../text/span';
import type { LexerAnalysis } from '../../analysis';
import type { Pair } from '../../pair/pair';
import { themeFault } from '../scope-comments';
import type { Lexicon } from './lexicon';

/** The comments that give scopes to words and tokens, those that win first. */
export function readRoleComments(lexer: LexerAnalysis, pair: Pair | undefined) {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const file = pair?.grammar.file;
  // All diagnostics of a generation belong to the lexer's file.
  const reportInGrammar: Report = (code, { start }, message) =>
    report(
      code,
      FILE_START,
      `${basename(file?.path ?? '')}:${(file?.lines.lineAt(start) ?? 0) + 1}: ${message}`,
    );
  const ofLexer = readWordLists(lexer.file.text, report);
  const ofGrammar = readWordLists(file?.text ?? '', reportInGrammar);
  const comments = pair
    ? readScopeComments(pair.grammar.file.text, pair.tokens.grammar, reportInGrammar)
    : [];
  for (const comment of [...ofLexer, ...ofGrammar, ...comments]) {
    const fault = themeFault(comment.scope);
    const isInLexer = ofLexer.some((list) => list === comment);
    if (fault) (isInLexer ? report : reportInGrammar)('invalid-scope', comment.annotation, fault);
  }
  return {
    lists: [...ofLexer, ...ofGrammar].sort((a, b) => a.words.length - b.words.length),
    comments: comments.sort(narrowestFirst),
    diagnostics,
    reportInGrammar,
  };
}

/** Why a part of a comment can have no effect with this lexer. */
export function faultOf(
  { tokens, after, before }: ScopeComment,
  { lexemes, spellings }: Lexicon,
  { symbols }: Grammar,
): string | undefined {
  const unread = tokens.find((id) => !lexemes.some(({ terminals }) => terminals.includes(id)));
  if (unread !== undefined)
    return `No rule of the lexer gives just ${symbols[unread].name}, so it cannot have a scope of its own.`;
  const unspelled = [...after, ...before].find((id) => !spellings.has(id));
  if (unspelled === undefined) return undefined;
  return `Only a keyword or a sign can follow “after” or “before”, and ${symbols[unspelled].name} is neither.`;
}

function narrowestFirst(a: ScopeComment, b: ScopeComment): number {
  const sides = ({ before, after }: ScopeComment) => Number(before.length > 0) + Number(after.length > 0);
  const size = ({ tokens, before, after }: ScopeComment) => tokens.length + before.length + after.length;
  return sides(b) - sides(a) || size(a) - size(b);
}
