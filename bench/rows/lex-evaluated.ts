import { readFileSync } from 'node:fs';
import { createVersion } from '../../server/src/analysis/version';
import { sourceFile } from '../../server/src/text/source-file';
import { runToEnd } from '../../server/src/text/task';
import type { Benchmark } from '../benchmark';
import { sqlLexer, sqlText } from '../inputs/sql';
import { bundledCounter, flexScanner, timedScan } from '../lexing';

const TEXT_LENGTH = 400_000;

/**
 * The same rules, in a file that compiles without its project. An action keeps only its first `BEGIN`, a constant
 * `yyless` and whether it returns, so the peer does less than the project's own scanner.
 */
function withBareActions(text: string): string {
  const analysis = runToEnd(createVersion(sourceFile('scan.l', text)).analysis());
  if (analysis.kind !== 'lexer') throw new Error(analysis.diagnostics[0].message);
  const { ruleSpans, lexer } = analysis.lowered;
  let bare = '';
  let at = 0;
  for (const [rule, { end }] of ruleSpans.entries()) {
    const start = lexer.rules[rule].span.end;
    const action = text.slice(start, end).replace(/\/\*[^]*?\*\//g, '');
    if (start <= at || action.trim() === '|') continue;
    const kept = [/\bBEGIN\(\w+\)/, /\byyless\(\d+\)/].flatMap((call) => call.exec(action)?.[0] ?? []);
    if (/\breturn\b/.test(action)) kept.push('return 1');
    else if (text.slice(at, start).endsWith('<<EOF>>')) kept.push('return 0');
    bare += `${text.slice(at, start)} { ${kept.join('; ')}; }`;
    at = end;
  }
  const closers = text.slice(at, text.indexOf('\n%%', at));
  return `%option noyywrap\n${bare.replace(/^%top\{[^]*?^\}|^%\{[^]*?^%\}|^%option.*/gm, '')}${closers}\n%%\n`;
}

export default {
  targetRatio: 5,
  runs: 7,
  prepare({ input, scratch }) {
    const lexer = readFileSync(input(sqlLexer), 'utf8');
    const { peer, bytes, tokenCount } = flexScanner(
      scratch,
      [],
      withBareActions(lexer),
      sqlText(TEXT_LENGTH),
    );
    const text = bytes.toString();
    const countTokens = bundledCounter(scratch, 'scan.l', lexer, 'reportCounter');
    return { legwork: timedScan('legwork', tokenCount, () => countTokens(text)), peer };
  },
} satisfies Benchmark;
