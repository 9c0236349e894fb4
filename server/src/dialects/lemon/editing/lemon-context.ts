import { bareCode } from '../../../code/bare-code';
import type { CompletionContext, NameKind, Word } from '../../editing';
import { Caret, words } from '../../editing/caret';
import type { IndexBuilder } from '../../editing/index-builder';
import { directivesOf, TOKEN_LISTS, type Meaning } from '../directives';
import type { LemonFile, Token } from '../syntax';
import { slotsOf } from './labels';
import { CONDITIONALS, directiveSummary } from './summaries';

const NAME = /(\w*)$/;
const SYMBOLS: NameKind[] = ['token', 'token-class', 'nonterminal'];

export function lemonContext(
  text: string,
  file: LemonFile,
  names: IndexBuilder,
  code: readonly Token[],
  offset: number,
): CompletionContext | undefined {
  const { flavor, statements } = file;
  const caret = new Caret(text, offset);
  const directives = directivesOf(flavor);
  const piece = caret.inside(code, '}');
  if (piece) {
    const rule = statements.find(({ action }) => action === piece);
    const labels = (rule?.kind === 'rule' ? slotsOf(rule) : []).flatMap(({ names, label }): Word[] =>
      label ? [{ text: label.text, kind: 'label', detail: names.map(({ text }) => text).join('|') }] : [],
    );
    return caret.inCode(piece, () => caret.when(/(?<![\w.]|->)(\w*)$/, () => ({ words: labels })));
  }
  const all = [...directives.keys(), ...(flavor === 'lemon' ? CONDITIONALS : [])];
  const special =
    caret.inComment(file.comments) ??
    caret.when(/(%\w*)$/, () => ({ words: words('directive', all, directiveSummary) }));
  const span = caret.word(NAME);
  if (special || !span || /^%(?:if|else|endif)/.test(caret.before)) return special;

  const offer = (...kinds: NameKind[]) => ({ span, entities: names.ofKinds(...kinds) });
  const start =
    flavor === 'lemon-mint'
      ? offset - caret.before.length
      : Math.max(
          statements.findLast((each) => each.start < span.start)?.start ?? 0,
          code.findLast(({ end }) => end <= span.start)?.end ?? 0,
        );
  // What is typed of the statement that the cursor is in.
  const typed = bareCode(file.text, { start, end: Math.max(start, span.start) }).trimStart();
  if (/\.\s*\[\s*$/.test(typed)) return offer('token');
  const directive = /^%\w+/.exec(typed)?.[0];
  const meaning = directive && directives.get(directive);
  if (meaning && !typed.includes('.')) {
    const kinds = operandKinds(meaning, typed.slice(directive.length).trim() === '');
    if (kinds.length > 0) return offer(...kinds);
    if (caret.before.includes('%')) return undefined;
  }
  if (/\(\s*$/.test(typed)) return undefined;
  if (/::=[^.]*$/.test(typed)) {
    if (/[|/]$/.test(typed)) return offer('token');
    const hasError = flavor !== 'citron' && !names.find('token', 'error');
    return { ...offer(...SYMBOLS), words: words('token', hasError ? ['error'] : []) };
  }
  return /^\s*\w*$/.test(caret.before) ? { ...offer('nonterminal'), startsRule: true } : undefined;
}

function operandKinds(meaning: Meaning, isFirst: boolean): NameKind[] {
  if (TOKEN_LISTS.includes(meaning)) return ['token'];
  if (meaning === 'class') return isFirst ? [] : ['token'];
  if (meaning === 'capture') return [isFirst ? 'nonterminal' : 'token'];
  return isFirst && ['type', 'destructor', 'start'].includes(meaning) ? ['nonterminal'] : [];
}
