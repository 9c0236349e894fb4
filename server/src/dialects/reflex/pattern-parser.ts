import { remembered } from '../../collections/memo';
import { anchorChar, type Anchor } from '../../lexer/anchors';
import { singleChar, type CharSet } from '../../lexer/charset/charset';
import { choice, flatParts, matchesEmpty, repeat, sequence, type Pattern } from '../../lexer/pattern';
import { flagsInGroup } from '../flex/common-syntax';
import type { RulePattern } from '../flex/syntax';
import { ParseError } from '../parse-error';
import { ClassParser, USE } from './class-parser';
import { ALL_BYTES, ALL_CHARACTERS, complement } from './named-classes';

const ANCHORS: Readonly<Record<string, readonly [anywhere: Anchor, atStart?: Anchor]>> = {
  '^': ['line-start', 'line-start'],
  $: ['line-end'],
  '\\A': ['input-start', 'input-start'],
  '\\z': ['input-end'],
  '\\b': ['boundary', 'boundary-at-start'],
  '\\B': ['no-boundary', 'no-boundary-at-start'],
  '\\<': ['word-begin', 'word-begin-at-start'],
  '\\>': ['word-end', 'word-end-at-start'],
  '\\i': ['indent'],
  '\\j': ['dedent'],
  '\\k': ['undo-indent'],
};

const NOTHING = sequence([]);

/** A part of a pattern. */
interface Piece {
  readonly whole: Pattern;
  /** The pattern without its anchors and lookahead. */
  readonly kept: Pattern;
  readonly lookahead?: Pattern;
  readonly isIgnored?: boolean;
}

/** What the constructs of a pattern, its definitions included, mean for the answers about it. */
class PatternTraits {
  readonly anchors = new Set<string>();
  lazyCount = 0;
  /** A construct that Legwork's automata follow only roughly. */
  approximation: string | undefined;
}

/** Reads an RE/flex pattern. An anchor becomes a character past the bytes, as in RE/flex's own automata. */
export class ReflexPatternParser extends ClassParser {
  private traits = new PatternTraits();

  parse(): RulePattern {
    const { whole, kept, lookahead, isIgnored } = this.whole(true);
    const { anchors, lazyCount } = this.traits;
    const isPlainlyLazy =
      lazyCount === 0 || (lazyCount === 1 && endsPlainlyAfterLazy(whole) && anchors.size === 0);
    return {
      pattern: whole,
      trailingContext: lookahead && { head: kept, tail: lookahead, cut: { kind: 'longest-head' } },
      isIgnored,
      anchors: [...anchors],
      approximation:
        this.traits.approximation ?? (isPlainlyLazy ? undefined : 'this use of a lazy quantifier'),
    };
  }

  private whole(isFirst: boolean): Piece {
    const piece = this.alternatives(isFirst);
    if (!this.reader.atEnd) throw new ParseError(this.since(this.reader.offset), 'This ) closes no (.');
    return piece;
  }

  private alternatives(isFirst: boolean): Piece {
    const pieces = [this.concatenation(isFirst)];
    while (this.reader.take(/\|/y)) pieces.push(this.concatenation(isFirst));
    return this.join(pieces, choice, false);
  }

  private join(pieces: readonly Piece[], combine: typeof choice, mayEndInLookahead: boolean): Piece {
    if (pieces.length === 1) return pieces[0];
    const ahead = pieces.findIndex(({ lookahead }) => lookahead);
    if (ahead >= 0 && !(mayEndInLookahead && ahead === pieces.length - 1))
      this.traits.approximation ??= 'lookahead inside a pattern';
    if (pieces.slice(0, Math.max(ahead, 0)).some(({ whole, kept }) => whole !== kept))
      this.traits.approximation ??= 'lookahead after an anchor';
    if (pieces.some(({ isIgnored }) => isIgnored)) this.traits.approximation ??= '(?^...) inside a pattern';
    const whole = combine(pieces.map((piece) => piece.whole));
    const isAllKept = pieces.every((piece) => piece.kept === piece.whole);
    return {
      whole,
      kept: isAllKept ? whole : combine(pieces.map(({ kept }) => kept)),
      lookahead: pieces[ahead]?.lookahead,
    };
  }

  private concatenation(isFirst: boolean): Piece {
    const { reader } = this;
    // An anchor at the start is tested after the text that follows it.
    const opening: Pattern[] = [];
    for (let mark; isFirst && (mark = this.skipSpace() && reader.take(/\^|\\[AbB<>]/y));)
      opening.push(this.anchor(mark.text, true));
    const pieces: Piece[] = [];
    while (this.skipSpace() && !reader.atEnd && !reader.sees(/[|)]/y)) {
      const word = this.plainWord();
      if (word) pieces.push(word);
      else if (pieces.length > 0 && reader.take(/\//y))
        pieces.push(lookingAt(this.nested(() => this.concatenation(false))));
      else pieces.push(this.repeated(this.atom(isFirst && opening.length + pieces.length === 0)));
    }
    if (opening.length + pieces.length === 0) {
      throw new ParseError(
        this.since(Math.min(reader.offset, reader.text.length - 1)),
        'A pattern is missing here.',
      );
    }
    const piece = this.join(pieces, sequence, true);
    return opening.length > 0 ? { ...piece, whole: sequence([piece.whole, ...opening]) } : piece;
  }

  /** Letters in one piece, but for the last, which a repeat may follow. */
  private plainWord(): Piece | undefined {
    const letters = this.reader.take(/\w+(?=\w)/y)?.text;
    const whole = letters && sequence(Array.from(letters, (letter) => this.literal(letter.charCodeAt(0))));
    return whole ? { whole, kept: whole } : undefined;
  }

  private repeated(piece: Piece): Piece {
    const { reader } = this;
    const quantifier = this.skipSpace() && reader.take(/[*+?]|\{\d+(?:,\d*)?\}/y);
    if (!quantifier) return piece;
    const { text } = quantifier;
    const counts = text.slice(1, -1).split(',');
    const min = text.length > 1 ? Number(counts[0]) : Number(text === '+');
    const max = text.length > 1 ? Number(counts.at(-1) || Infinity) : text === '?' ? 1 : Infinity;
    if (min > max) throw new ParseError(quantifier, 'This repeat has its larger count first.');
    if (reader.sees(/\+/y))
      throw new ParseError(this.since(reader.offset), 'The RE/flex matcher has no possessive quantifiers.');
    const isLazy = reader.take(/\?/y) !== undefined;
    if (isLazy) this.traits.lazyCount++;
    if (piece.lookahead || piece.isIgnored) this.traits.approximation ??= 'a repeated lookahead or (?^...)';
    const whole: Pattern = isLazy
      ? { kind: 'repeat', body: piece.whole, min, max, isLazy }
      : repeat(piece.whole, min, max);
    const kept = piece.kept === piece.whole ? whole : repeat(piece.kept, min, max);
    return this.nested(() => this.repeated({ whole, kept, lookahead: piece.lookahead }));
  }

  private atom(isFirst: boolean): Piece {
    const { reader } = this;
    if (reader.sees(/\(/y)) return this.nested(() => this.group(isFirst));
    const mark = reader.take(/[$^]|\\[AzbB<>ijk]|\[\[:[<>]:\]\]/y)?.text;
    if (mark) return { whole: this.anchor(mark.length > 2 ? `\\${mark[3]}` : mark, false), kept: NOTHING };
    if (reader.sees(USE) && !reader.sees(/\{[^}]*\}\{[-+|&]\}/y)) {
      return this.expand(({ flags }, text) => {
        const { ignoresCase, dotIsAll } = this.flags;
        const innerFlags = { ...flags, ignoresCase, dotIsAll: dotIsAll || flags.dotIsAll };
        const inner = new ReflexPatternParser(this.context, text, innerFlags, this.depth);
        inner.traits = this.traits;
        return inner.whole(isFirst);
      });
    }
    const whole = this.text();
    return { whole, kept: whole };
  }

  private text(): Pattern {
    const { reader, flags } = this;
    const { patterns } = this.context;
    const start = reader.offset;
    if (reader.sees(/\[/y) || reader.sees(USE)) return this.oneOf(this.classExpression());
    if (reader.sees(/[*+?{/]/y)) {
      const char = reader.text[start];
      throw new ParseError(
        this.since(start),
        `This ${char} has no pattern to apply to. Write \\${char} for the character.`,
      );
    }
    if (reader.sees(/"|\\Q/y)) {
      const quoted = reader.take(/"(?:\\"|[^"\\]|\\(?!"))*"|\\Q[^]*?\\E/y)?.text;
      if (!quoted) throw new ParseError(this.since(start), 'This quotation is never closed.');
      // Between quotes, only \" is an escape.
      const content = quoted[0] === '"' ? quoted.slice(1, -1).replaceAll('\\"', '"') : quoted.slice(2, -2);
      return sequence(Array.from(content, (char) => this.literal(char.codePointAt(0) ?? 0)));
    }
    if (reader.take(/\\X/y)) return patterns.ofCharacters(ALL_CHARACTERS);
    if (reader.take(/\\R/y)) {
      return choice([
        sequence([this.literal(13), this.literal(10)]),
        patterns.ofCharacters([10, 14, 0x85, 0x86, 0x2028, 0x202a]),
      ]);
    }
    const dot = reader.take(/\.|\\N/y)?.text;
    if (dot) {
      const first = patterns.ofBytes(
        flags.dotIsAll && dot === '.' ? ALL_BYTES : complement(singleChar(0x0a), false),
      );
      const isOneByte = !flags.isUnicode || (dot === '.' && reader.sees(/[*+]/y));
      return isOneByte ? first : sequence([first, repeat(patterns.ofBytes([0x80, 0xc0]), 0, Infinity)]);
    }
    if (!reader.sees(/\\/y)) return this.literal(this.character());
    const escaped = this.escape();
    return this.oneOf(typeof escaped === 'number' ? singleChar(escaped) : escaped);
  }

  private literal(char: number): Pattern {
    const { ignoresCase, isUnicode } = this.flags;
    const { literals, patterns } = this.context;
    return remembered(literals, char * 4 + Number(ignoresCase) * 2 + Number(isUnicode), () =>
      char < 0x80 || isUnicode
        ? this.oneOf(singleChar(char))
        : sequence(this.bytesOf(char).map((byte) => patterns.ofBytes(singleChar(byte)))),
    );
  }

  private oneOf(set: CharSet): Pattern {
    this.spend(0);
    const chars = this.inBothCases(set);
    return this.flags.isUnicode
      ? this.context.patterns.ofCharacters(chars)
      : this.context.patterns.ofBytes(chars);
  }

  private anchor(mark: string, isAtStart: boolean): Pattern {
    const [anywhere, atStart = anywhere] = ANCHORS[mark];
    this.traits.anchors.add(mark);
    return this.context.patterns.ofBytes(singleChar(anchorChar(isAtStart ? atStart : anywhere)));
  }

  private group(isFirst: boolean): Piece {
    const { reader, flags } = this;
    const start = reader.offset;
    const opener = reader.take(/\(\?(?:[=^]|[imsux]*(?:-[imsux]*)?[:)])|\((?!\?)/y)?.text;
    if (!opener) throw new ParseError({ start, end: start + 3 }, 'The RE/flex matcher has no such group.');
    this.flags = flagsInGroup(opener, flags);
    if (opener.endsWith(')')) return { whole: NOTHING, kept: NOTHING };
    const body = reader.atEnd ? undefined : this.alternatives(isFirst || opener === '(?^');
    if (!body || !reader.take(/\)/y))
      throw new ParseError({ start, end: start + 1 }, 'This ( is never closed.');
    this.flags = flags;
    if (opener === '(?=') return lookingAt(body);
    return opener === '(?^' ? { ...body, isIgnored: true } : body;
  }

  /** Passes comments, joined lines and free space. */
  private skipSpace(): true {
    const { reader, flags, context } = this;
    const hashIsComment = flags.skipsSpace && !context.options.has('freespace');
    while (
      reader.take(/\(\?#[^)]*\)|\\[ \t]*\r?\n[ \t]*/y) ??
      (flags.skipsSpace ? reader.take(hashIsComment ? /\s+|#.*/y : /\s+/y) : undefined)
    );
    return true;
  }
}

function lookingAt({ whole }: Piece): Piece {
  return { whole, kept: NOTHING, lookahead: whole };
}

/** Whether the lazy repeat is followed by text of bounded length and no choices, as in a block comment. */
function endsPlainlyAfterLazy(pattern: Pattern): boolean {
  const parts = flatParts(pattern);
  const lazy = parts.findIndex(
    (part) => part.kind === 'repeat' && part.isLazy && part.max === Infinity && !matchesEmpty(part.body),
  );
  return (
    lazy >= 0 &&
    lazy < parts.length - 1 &&
    parts.every(({ kind }, index) => index === lazy || kind === 'chars')
  );
}
