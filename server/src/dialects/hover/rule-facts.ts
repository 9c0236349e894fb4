import { quoted, quotedBytes } from '../../lexer/charset/readable';
import { compileRules, type CompiledLexer } from '../../lexer/compile';
import { sampleTexts } from '../../lexer/dfa/sample-texts';
import { losersTo, takersOf, type Overlap } from '../../lexer/overlaps';
import { bulletList, code, codeList, paragraph, strong, type Block, type Inline } from '../../text/rich-text';
import type { Task } from '../../text/task';
import { counted } from '../../text/wording';

const MAX_EXAMPLES = 5;
const MAX_OVERLAPS = 8;

/** Texts that the rule wins in some mode. If it wins none, texts that its pattern matches. */
export function* describeMatches({ lexer, automata, limits }: CompiledLexer, rule: number): Task<Block[]> {
  const built =
    automata.find((mode) => mode?.dfa.winners.includes(rule)) ?? (yield* compileRules(lexer, [rule], limits));
  if (!built) return [];
  const examples = sampleTexts(built.dfa, rule, MAX_EXAMPLES).map(lexer.readsBytes ? quotedBytes : quoted);
  return [
    examples.length > 0
      ? paragraph(strong('Matches'), ' ', ...codeList(examples))
      : paragraph('Matches no text.'),
  ];
}

export function overlapBlocks(
  compiled: CompiledLexer,
  rule: number,
  plural: string,
  nameOf: (rule: number) => Inline[],
): Block[] {
  const { readsBytes, defaultRule } = compiled.lexer;
  function blocks(title: string, all: readonly Overlap[], side: 'winner' | 'loser'): Block[] {
    const overlaps = all.filter(({ loser }) => loser !== defaultRule);
    if (overlaps.length === 0) return [];
    const items = overlaps
      .slice(0, MAX_OVERLAPS)
      .map((overlap) => [
        ...nameOf(overlap[side]),
        ', on ',
        code((readsBytes ? quotedBytes : quoted)(overlap.text)),
      ]);
    if (overlaps.length > MAX_OVERLAPS) items.push([`and ${overlaps.length - MAX_OVERLAPS} more`]);
    return [paragraph(strong(title)), bulletList(items)];
  }
  return [
    ...blocks(`These ${plural} take precedence over it`, takersOf(compiled, rule), 'winner'),
    ...blocks('It takes precedence over', losersTo(compiled, rule), 'loser'),
  ];
}

export function modeSize({ automata }: CompiledLexer, mode: number): string {
  const states = automata[mode]?.dfa.stateCount;
  return states === undefined ? 'too many states to build' : counted(states, 'state');
}
