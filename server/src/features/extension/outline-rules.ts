import { basename } from 'node:path';
import type { CompiledAnalysis } from '../../analysis/analysis';
import { ANNOTATION_PREFIX, Annotations } from '../../dialects/annotations';
import type { ProductionId } from '../../grammar/grammar';
import { productionText } from '../../grammar/spelling';
import { failure, type Failure } from '../../text/failure';
import { byStart, type Span } from '../../text/span';
import { didYouMean, listed } from '../../text/wording';
import { OUTLINE_KINDS, type OutlineRule } from './description';

/** The name on the left of a rule, or one of its alternatives. */
interface Place extends Span {
  readonly productions: ProductionId[];
}

/** What the comments `@legwork.outline KIND NAME` say. */
export function outlineRules(analysis: CompiledAnalysis): OutlineRule[] | Failure {
  const { file, grammar, lowered } = analysis;
  const annotations = new Annotations(file.text);
  const comments = annotations.named('outline');
  const places = comments.length > 0 ? placesOf(analysis) : [];
  const rules: OutlineRule[] = [];
  for (const comment of comments) {
    const refuse = (reason: string) =>
      failure(
        `No extension was written. ${basename(file.path)}:${file.lines.lineAt(comment.start) + 1}: ${reason}`,
      );
    const productions = places[annotations.ruleOf(comment, places)]?.productions;
    if (!productions)
      return refuse(
        `${ANNOTATION_PREFIX}outline belongs just above a rule or an alternative, or at the end of its line.`,
      );
    const [kindName = 'object', name] = comment.value.match(/\S+/g) ?? [];
    const kind = OUTLINE_KINDS.indexOf(kindName) + 1;
    if (kind === 0) {
      const advice =
        didYouMean(kindName, OUTLINE_KINDS) || ` The kinds are ${listed(OUTLINE_KINDS, Infinity)}.`;
      return refuse(`${kindName} is no kind of entry in an outline.${advice}`);
    }
    const found = productions.map((production) => {
      const labels = lowered.writtenRules?.().productions.get(production)?.labels;
      const child = grammar.productions[production].rhs.findIndex((symbol, at) =>
        [`$${at + 1}`, labels?.[at] ?? '', grammar.symbols[symbol].name].includes(name),
      );
      return { rule: productionText(grammar, production), kind, child: child < 0 ? undefined : child };
    });
    if (name !== undefined && found.every(({ child }) => child === undefined))
      return refuse(`This rule has no symbol or label ${name} to name its entry in the outline.`);
    rules.push(...found);
  }
  return rules;
}

/** In file order. */
function placesOf({ grammar: { productions, symbols }, lowered, mentions }: CompiledAnalysis): Place[] {
  const written = lowered.writtenRules?.().productions;
  const alternatives = productions.flatMap(({ lhs, span }, id): Place[] => {
    const end = Math.max(span.end, written?.get(id)?.action?.end ?? 0);
    return symbols[lhs].role ? [] : [{ start: span.start, end, productions: [id] }];
  });
  const names = new Set(
    mentions.flatMap(({ role, span }): Place[] => (role === 'rule' ? [{ ...span, productions: [] }] : [])),
  );
  const places = [...names, ...alternatives].sort(byStart);
  let rule: Place | undefined;
  for (const place of places) {
    if (names.has(place)) rule = place;
    else rule?.productions.push(...place.productions);
  }
  return places;
}
