import { escapeXml } from '../xml';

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

/** An `include` stays on one line, since there are many. */
export function grammarJson(grammar: TextMateGrammar): string {
  return `${JSON.stringify(grammar, undefined, 2).replace(/\{\n\s+("(?:include|name)": "[^"\n]*")\n\s+\}/g, '{ $1 }')}\n`;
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
