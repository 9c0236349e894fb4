import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { escapeXml } from '../xml';

const CHARS_PER_STEP = 32;

export type Captures = Record<string, { name?: string; patterns?: TextMateRule[] }>;

export interface TextMateRule {
  comment?: string;
  include?: string;
  name?: string;
  match?: string;
  captures?: Captures;
  begin?: string;
  beginCaptures?: Captures;
  end?: string;
  endCaptures?: Captures;
  applyEndPatternLast?: 1;
  patterns?: TextMateRule[];
}

export interface TextMateGrammar {
  comment: string;
  name: string;
  scopeName: string;
  patterns: TextMateRule[];
  repository: Record<string, TextMateRule>;
}

/** One entry at a time, since a grammar can have many megabytes. */
export function* writeGrammarJson(budget: Budget, { repository, ...head }: TextMateGrammar): Task<string> {
  const entries: string[] = [];
  for (const [name, rule] of Object.entries(repository)) {
    const text = jsonOf(rule).replaceAll('\n', '\n    ');
    entries.push(`\n    ${JSON.stringify(name)}: ${text}`);
    if (budget.isDueAfter(8 + text.length / CHARS_PER_STEP)) yield;
  }
  const body = entries.length > 0 ? `{${entries.join()}\n  }` : '{}';
  return `${jsonOf(head).slice(0, -'\n}'.length)},\n  "repository": ${body}\n}\n`;
}

/** An `include` stays on one line, since there are many. */
function jsonOf(value: object): string {
  return JSON.stringify(value, undefined, 2).replace(
    /\{\n\s+("(?:include|name)": "[^"\n]*")\n\s+\}/g,
    '{ $1 }',
  );
}

export function grammarPlist(grammar: TextMateGrammar): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">',
    '<plist version="1.0">',
    ...plistLines(grammar),
    '</plist>\n',
  ].join('\n');
}

function plistLines(value: unknown): string[] {
  if (typeof value === 'string') return [`<string>${xmlText(value)}</string>`];
  if (typeof value !== 'object' || value === null) return [`<integer>${Number(value)}</integer>`];
  const tag = Array.isArray(value) ? 'array' : 'dict';
  const lines = Object.entries(value).flatMap(([key, member]) =>
    member === undefined
      ? []
      : [...(tag === 'dict' ? [`<key>${xmlText(key)}</key>`] : []), ...plistLines(member)],
  );
  return [`<${tag}>`, ...lines.map((line) => `\t${line}`), `</${tag}>`];
}

function xmlText(text: string): string {
  return escapeXml(text).replace(/\p{Cc}/gu, ' ');
}
