import { bareCode } from '../../../code/bare-code';
import type { Span } from '../../../text/span';
import type { OutlineItem } from '../../editing';
import { onOneLine, type IndexBuilder } from '../../editing/index-builder';
import { settingsOf, type BisonFile, type Setting, type Token } from '../syntax';

/** Enters each `<type>` and each member of `%union`, and gives the outline of the unions. */
export function addTypes(builder: IndexBuilder, file: BisonFile): OutlineItem[] {
  const outline: OutlineItem[] = [];
  const use = (tag: Token | undefined) => {
    if (tag?.kind === 'tag') useType(builder, tag.text, tag.start + 1);
  };
  for (const statement of file.statements) {
    if (statement.kind === 'symbols') statement.symbols.forEach(({ tag }) => use(tag));
    else if (statement.kind === 'rule') {
      for (const { parts } of statement.alternatives)
        for (const part of parts) if (part.kind === 'action') use(part.tag);
    } else if (statement.directive.text === '%union') outline.push(addUnion(builder, file, statement));
    else statement.operands.forEach(use);
  }
  return outline;
}

/** The type of each member of `%union`. */
export function memberTypes(file: BisonFile): Map<string, string> {
  const members = settingsOf(file, '%union').flatMap((union) => unionMembers(file, union));
  return new Map(members.map(({ name, type }) => [name, type]));
}

export function useType(builder: IndexBuilder, name: string, start: number): void {
  builder.occur(typeNamed(builder, name), { start, end: start + name.length }, 'use');
}

function typeNamed(builder: IndexBuilder, name: string) {
  const entity = builder.entity('type', name);
  entity.fixedBecause = 'A type belongs to the code, which may use it in any file.';
  return entity;
}

function addUnion(builder: IndexBuilder, file: BisonFile, union: Setting): OutlineItem {
  const children = unionMembers(file, union).map(({ name, type, start, whole }) => {
    const entity = typeNamed(builder, name);
    entity.detail = type;
    return builder.define(entity, { start, end: start + name.length }, whole);
  });
  return { kind: 'group', title: '%union', name: union.directive, whole: union, children };
}

interface Member {
  readonly name: string;
  readonly type: string;
  readonly start: number;
  readonly whole: Span;
}

function unionMembers({ text, flavor, language }: BisonFile, union: Setting): Member[] {
  const body = union.operands.find(({ kind }) => kind === 'code');
  if (!body) return [];
  const isGo = flavor === 'goyacc';
  const base = body.start + 1;
  const blank = (found: string) => ' '.repeat(found.length);
  let code = bareCode(text, { start: base, end: body.end }, language).replace(/^[ \t]*#.*/gm, blank);
  // What a nested struct holds is no member, and a comma between template arguments starts none.
  for (let outer = ''; outer !== code;) {
    outer = code;
    code = code
      .replace(/\{[^{}]*\}/g, blank)
      .replace(/<[^<>;]*>/g, (found) => `#${found.slice(1, -1).replaceAll(',', '#')}#`);
  }
  const members: Member[] = [];
  for (const { 0: declaration, index } of code.matchAll(isGo ? /[^\s;}][^\n;}]*/g : /[^\s;][^;]*/g)) {
    const from = base + index;
    const whole = { start: from, end: from + declaration.trimEnd().length };
    const declarators = isGo
      ? /(?<=^|,)\s*()(\w+)(?=\s*,|\s+\S)/dg
      : /([*&\s]+|(?<=[,#]))([A-Za-z_]\w*)\s*(?=\[|,|\)\s*\(|$)/dg;
    const matches = [...declaration.slice(0, 1000).matchAll(declarators)];
    const last = matches.at(-1);
    if (!last) continue;
    const shared = isGo
      ? text.slice(from + last.index + last[0].length, whole.end)
      : text.slice(from, from + matches[0].index + matches[0][1].length).replace(/[*&\s]+$/, '');
    for (const { 1: marks, 2: name, indices } of matches) {
      const type = onOneLine(`${shared} ${marks.replace(/\s/g, '')}`);
      members.push({ name, type, start: from + (indices?.[2]?.[0] ?? 0), whole });
    }
  }
  return members;
}
