import type { CompletionContext } from '../../dialects/editing';
import { familyOf, isLexer, type Source } from '../../workspace/sources';
import type { Project } from '../../workspace/project';
import type { CompletionItem } from './item';

/** The grammar's tokens, as the code of this file spells them. */
export function tokensInCode(
  project: Project,
  source: Source,
  form: CompletionContext['token'],
): CompletionItem[] {
  const grammars = isLexer(source)
    ? familyOf(project, source).filter((member) => !isLexer(member))
    : [source];
  const items = new Map<string, CompletionItem>();
  // Without a grammar, the tokens are those that the lexer already returns.
  for (const { index } of grammars.length > 0 ? grammars : [source]) {
    const prefix = form === 'made' ? '' : (index.tokenCode?.prefix ?? '');
    for (const { kind, name, alias, isBuiltIn } of index.entities) {
      if (kind === 'token' && !isBuiltIn && /^\w+$/.test(name))
        items.set(prefix + name, { label: prefix + name, kind, detail: alias });
    }
  }
  return [...items.values()];
}
