import type {
  DocumentSymbol,
  FoldingRange,
  Range,
  SelectionRange,
  SymbolKind,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../text/span';
import { shortened } from '../../text/wording';
import type { ParserNode, UserLanguage } from './language';

/** An answer that nests deeper would overflow the stack of whoever writes or reads its JSON. */
const MAX_NESTING = 100;
const MAX_NAME_LENGTH = 80;

/** A node that has text. Its span leaves out the line ends and dedents around that. */
interface Part {
  readonly node: ParserNode;
  readonly parent: Part | undefined;
  start: number;
  end: number;
  /** Its last token with text. */
  last?: ParserNode;
}

/** What an editor shows of a tree. Nothing here recurses, since a long list is a deep tree. */
export class Structure {
  /** Parents first. */
  private readonly parts = new Map<ParserNode, Part>();

  constructor(
    private readonly language: UserLanguage,
    private readonly document: TextDocument,
    tree: ParserNode,
  ) {
    const all: Part[] = [];
    const partOf = (node: ParserNode, parent?: Part): Part => ({ node, parent, start: Infinity, end: 0 });
    for (let pending = [partOf(tree)], part = pending.pop(); part; part = pending.pop()) {
      all.push(part);
      for (const child of part.node.children.toReversed()) pending.push(partOf(child, part));
    }
    const text = document.getText();
    for (const part of all.toReversed()) {
      const { node, parent } = part;
      const length = isToken(node) ? text.slice(node.start, node.end).trimEnd().length : 0;
      if (length > 0) Object.assign(part, { start: node.start, end: node.start + length, last: node });
      if (!parent || !part.last) continue;
      parent.start = part.start;
      parent.end ||= part.end;
      parent.last ??= part.last;
    }
    for (const part of all) if (part.last && !part.node.incomplete) this.parts.set(part.node, part);
  }

  /** A node folds from its first own token. Of those that start on one line, the last wins. */
  folds(): FoldingRange[] {
    const { document, language } = this;
    const folds = new Map<number, FoldingRange>();
    for (const { node, end, last } of this.parts.values()) {
      const opener = node.children.find((child) => isToken(child) && this.parts.has(child));
      if (!opener || !last || this.isList(node)) continue;
      const startLine = document.positionAt(opener.start).line;
      let endLine = document.positionAt(end).line;
      if (endLine === startLine) continue;
      // A line that only closes the node, as `}` or `});` does, stays in view.
      const before = document.getText().slice(document.offsetAt({ line: endLine, character: 0 }), last.start);
      if (language.isFixed(last) && /^[\s)\]}]*$/.test(before)) endLine--;
      if (endLine > startLine) folds.set(startLine, { startLine, endLine });
    }
    // An editor drops a fold that starts on the last line of another.
    return [...folds.values()]
      .map(({ startLine, endLine }) => ({ startLine, endLine: endLine - Number(folds.has(endLine)) }))
      .filter(({ startLine, endLine }) => endLine > startLine);
  }

  selection(offset: number): SelectionRange {
    let innermost: Part | undefined;
    // Between two tokens that touch, a name counts before punctuation.
    for (const part of this.parts.values()) {
      if (
        part.start > offset ||
        (part.start === offset && innermost?.end === offset && this.isName(innermost))
      )
        break;
      if (offset <= part.end) innermost = part;
    }
    const chain: Part[] = [];
    for (let part = innermost; part && this.parts.has(part.node); part = part.parent) {
      const isSame = part.start === chain.at(-1)?.start && part.end === chain.at(-1)?.end;
      const isPieceOfList = part.parent?.node.symbol === part.node.symbol && this.isList(part.parent.node);
      if (!isSame && !isPieceOfList) chain.push(part);
    }
    chain.splice(MAX_NESTING, chain.length - MAX_NESTING - 1);
    const nested = chain.reduceRight<SelectionRange | undefined>(
      (parent, part) => ({ range: this.rangeOf(part), parent }),
      undefined,
    );
    return nested ?? { range: this.rangeOf({ start: offset, end: offset }) };
  }

  outline(): DocumentSymbol[] {
    const rules = new Map(this.language.description.outline.map((each) => [each.rule, each]));
    const entries = [...this.parts.values()].flatMap((part) => {
      const { node } = part;
      const rule = rules.get(node.rule ?? '');
      if (!rule) return [];
      // A rule that adds an item to a list stands for that item.
      const own = node.children
        .filter((child, at) => child.symbol !== node.symbol || (at > 0 && !this.isList(node)))
        .flatMap((child) => this.parts.get(child) ?? []);
      if (own.length === 0) return [];
      const span = { start: own[0].start, end: own[own.length - 1].end };
      const named = own.find((child) =>
        rule.child === undefined ? this.isName(child) : child.node === node.children[rule.child],
      );
      return { ...span, named: named ?? span, kind: rule.kind as SymbolKind };
    });
    const top: DocumentSymbol[] = [];
    const open: { end: number; children: DocumentSymbol[] }[] = [];
    for (const entry of entries.sort((a, b) => a.start - b.start)) {
      const { start, end } = entry.named;
      const head = this.document.getText().slice(start, Math.min(end, start + 2 * MAX_NAME_LENGTH));
      const children: DocumentSymbol[] = [];
      while ((open.at(-1)?.end ?? Infinity) <= entry.start) open.pop();
      (open.at(-1)?.children ?? top).push({
        name: shortened(head.trim().split(/[\r\n]/, 1)[0], MAX_NAME_LENGTH) || '…',
        kind: entry.kind,
        range: this.rangeOf(entry),
        selectionRange: this.rangeOf(entry.named),
        children,
      });
      if (open.length < MAX_NESTING) open.push({ end: entry.end, children });
    }
    return top;
  }

  /** It is one token, and no keyword or punctuation. */
  private isName({ start, last }: Part): boolean {
    return last?.start === start && !this.language.isFixed(last);
  }

  /** As `items: items ',' item` and `items: item items` are, and `expr: expr '(' args ')'` is not. */
  private isList({ symbol, children }: ParserNode): boolean {
    const isFixed = (child: ParserNode) => isToken(child) && this.language.isFixed(child);
    const own = children.filter((child) => child.symbol === symbol);
    const isAtEnd = own[0] === children[0] || (own[0] === children.at(-1) && !isFixed(children[0]));
    return own.length === 1 && isAtEnd && children.filter(isFixed).length <= 1;
  }

  private rangeOf({ start, end }: Span): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }
}

function isToken({ rule, incomplete }: ParserNode): boolean {
  return rule === undefined && !incomplete;
}
