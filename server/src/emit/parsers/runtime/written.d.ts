// Stands for the parts of a generated file that are written for its grammar and its lexer.
import type { Tables } from './table-format';

export const TABLES: Tables;
export type Terminal = 'token';
export type Start = 'rule';
export interface Nodes {
  token: { symbol: 'token'; rule: undefined };
  rule: { symbol: 'rule'; rule: 'rule: token' };
}
export interface FieldNames {
  rule: 'token';
}

export const KINDS: readonly string[];
export class Lexer {
  constructor(text: string);
  kindIndex: number;
  start: number;
  end: number;
  next(): boolean;
}
