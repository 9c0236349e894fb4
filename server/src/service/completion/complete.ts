import type { CompletionContext, Entity } from '../../dialects/editing';
import { touches } from '../../text/span';
import { familyOf, isLexer, type Source } from '../navigation/sources';
import type { Project } from '../pairing/project';
import { completeComment } from './comments';
import type { CompletionItem, Completions } from './item';
import { ruleSnippets, templatesAt } from './snippets';

export function complete(project: Project, source: Source, offset: number): Completions | undefined {
  const templates = templatesAt(source, offset);
  if (templates) return templates;
  const context = source.index.contextAt(offset);
  if (!context) return undefined;
  if (context.isComment) return completeComment(project, source, offset);
  const { span, entities = [], words = [], token, startsRule, takesAliases } = context;
  // The word that is being typed is in the index too.
  const isTyped = ({ occurrences }: Entity) => occurrences.length === 1 && touches(occurrences[0], offset);
  const items = [
    ...entities.filter((entity) => !isTyped(entity)).flatMap((entity) => itemsOf(entity, takesAliases)),
    ...words.map(({ text, kind, detail }) => ({ label: text, kind, detail })),
    ...(token ? tokensInCode(project, source, token) : []),
    ...(startsRule ? ruleSnippets(source.dialect) : []),
  ];
  return { span, items };
}

function itemsOf({ name, kind, alias, detail }: Entity, takesAlias = false): CompletionItem[] {
  const item = { label: name, kind, detail: [alias, detail].filter(Boolean).join(' ') || undefined };
  return alias && takesAlias ? [item, { label: alias, kind, detail: name }] : [item];
}

function tokensInCode(project: Project, source: Source, form: CompletionContext['token']): CompletionItem[] {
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
