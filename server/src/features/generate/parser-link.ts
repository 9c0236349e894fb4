import { basename } from 'node:path';
import type { Pair } from '../../analysis/pair/pair';
import { literalsOf } from '../../analysis/pair/rule-texts';
import { terminalsByNumber } from '../../analysis/parse/token-kinds';
import type { KindToken, ParserLink } from '../../emit/lexers/c-interface';
import type { SymbolId } from '../../grammar/grammar';
import { ERROR_KINDS } from '../../lexer/lexer';
import { failure, type Failure } from '../../text/failure';

const UNKNOWN = 'LEGS_UNKNOWN';

/** What a C lexer returns for each of its kinds, so that the grammar's parser gets the tokens of `legwork parse`. */
export function parserLink({ grammar: { lowered, file }, tokens }: Pair): ParserLink | Failure {
  const refuse = (reason: string) =>
    failure(`No lexer was generated: its grammar, ${basename(file.path)}, ${reason}`);
  if (!lowered.isSound) return refuse('has errors.');
  const call = lowered.lexerCall?.(file.path);
  if (!call)
    return refuse(
      'is not for a parser in C. For a lexer of its own, add the comment “@legwork.grammar none”.',
    );
  const numbers = new Map(
    Array.from(terminalsByNumber(tokens.grammar), ([code, terminal]) => [terminal, code]),
  );
  const codeOf = (terminal: SymbolId | undefined) => {
    if (terminal === undefined) return UNKNOWN;
    const { name } = tokens.grammar.symbols[terminal];
    if (/^[A-Za-z_]\w*$/.test(name)) return tokens.prefix + name;
    return /^'[ -&(-[\]-~]'$/.test(name) ? name : `${call.hasRawTokens ? terminal : numbers.get(terminal)}`;
  };
  const tokenOf = (rule: number): KindToken => {
    if (tokens.isLayout(rule)) return undefined;
    const texts = [...new Set(literalsOf(tokens.lexer.rules[rule].pattern) ?? [''])];
    const codes = texts.map((text) => [text, codeOf(tokens.ofMatch(rule, text))] as const);
    const first = codes.at(0)?.[1] ?? codeOf(tokens.ofMatch(rule, ''));
    return codes.every(([, code]) => code === first) ? first : codes.filter(([, code]) => code !== UNKNOWN);
  };
  return {
    call,
    names: tokens.grammar.symbols
      .slice(0, tokens.grammar.terminalCount)
      .map(({ name }) => tokens.prefix + name),
    tokens: [...Array.from(ERROR_KINDS, () => UNKNOWN), ...tokens.lexer.rules.map((_, at) => tokenOf(at))],
  };
}
