import type { Name } from '../../dialects/editing';
import { touches } from '../../text/span';
import type { Project } from '../../workspace/project';
import type { Source } from '../../workspace/sources';
import { completeComment } from './comments';
import type { CompletionItem, Completions } from './item';
import { ruleSnippets, templatesAt } from './snippets';
import { tokensInCode } from './tokens-in-code';

const FOLLOW_A_SIGN: readonly CompletionItem['kind'][] = ['type', 'mode', 'definition', 'set'];

/** `isTriggered` says that the user asked for nothing, and has only typed a sign such as `{`. */
export function complete(
  project: Project,
  source: Source,
  offset: number,
  isTriggered = false,
): Completions | undefined {
  const templates = templatesAt(source, offset);
  if (templates) return templates;
  const context = source.index.contextAt(offset);
  if (!context) return undefined;
  if (context.isComment) return completeComment(project, source, offset);
  const { span, entities = [], words = [], token, startsRule, takesAliases } = context;
  // The word that is being typed is in the index too.
  const isTyped = ({ occurrences }: Name) => occurrences.length === 1 && touches(occurrences[0], offset);
  const items = [
    ...entities.flatMap((entity) => (isTyped(entity) ? [] : itemsOf(entity, takesAliases))),
    ...words.map(({ text, kind, detail }) => ({ label: text, kind, detail })),
    ...(token ? tokensInCode(project, source, token) : []),
    ...(startsRule ? ruleSnippets(source.dialect) : []),
  ];
  // A list that opens by itself would take the Enter key that follows the brace of an action.
  const isUnasked =
    isTriggered && span.start === offset && !items.every(({ kind }) => FOLLOW_A_SIGN.includes(kind));
  return isUnasked ? undefined : { span, items };
}

function itemsOf({ name, kind, alias, detail }: Name, takesAliases = false): CompletionItem[] {
  const item = { label: name, kind, detail: [alias, detail].filter(Boolean).join(' ') || undefined };
  return alias && takesAliases ? [item, { label: alias, kind, detail: name }] : [item];
}
