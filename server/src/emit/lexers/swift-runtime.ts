/** `members` has the method `step`, which gives the next token whether or not it is left out. */
const lexer = (members: string) => String.raw`
/// Offsets count bytes of UTF-8, and end is exclusive.
public struct Token: Hashable, Sendable {
  public let kind: Kind
  public let start: Int
  public let end: Int
  /// The mode that it was read in.
  public let mode: Mode
}

/// Yields tokens as they are asked for. Text that matches nothing is .invalid or .incomplete.
/// The kinds in omit are left out. They still push and pop modes.
public func lex(_ text: String, omit: Set<Kind> = []) -> Lexer {
  Lexer(Array(text.utf8), omit: omit)
}

/// Malformed bytes read as U+FFFD.
public func lex(_ utf8: [UInt8], omit: Set<Kind> = []) -> Lexer {
  Lexer(utf8, omit: omit)
}

public struct Lexer: Sequence, IteratorProtocol {
  /// The kinds that the source marks as skipped. To leave them out: lex(text, omit: Lexer.skipped).
  public static let skipped = Set(Tables.skipped.map { Tables.kinds[$0] })

  private var matcher: Matcher
  private let isOmitted: [Bool]

  fileprivate init(_ bytes: [UInt8], omit: Set<Kind>) {
    matcher = Matcher(bytes)
    isOmitted = Tables.kinds.map(omit.contains)
  }

  public mutating func next() -> Token? {
    while let (kind, start, end) = step() {
      if isOmitted[kind] { continue }
      return Token(kind: Tables.kinds[kind], start: start, end: end, mode: Tables.modes[matcher.mode])
    }
    return nil
  }

${members}}
`;

export const PLAIN_LEXER = lexer(`\
  private mutating func step() -> (Int, Int, Int)? {
    matcher.next() ? (matcher.kind, matcher.start, matcher.end) : nil
  }
`);

/** Takes the steps of `IndentationScanner`. */
export const INDENTED_LEXER = `${lexer(String.raw`  /// The widths of the open blocks, ascending.
  private var levels = [0]
  private var openBrackets = 0
  private var lineStart = 0
  /// The line has had a token that is not skipped.
  private var isInLine = false
  /// The line's width, while its first token waits behind the tokens of its indentation.
  private var waitingWidth: Int? = nil

  private mutating func step() -> (Int, Int, Int)? {
    if let width = waitingWidth { return move(to: width) }
    if !matcher.next() { return closeAtEnd() }
    let (kind, start, end) = (matcher.kind, matcher.start, matcher.end)
    switch Tables.roles[kind] {
    case .lineBreak where openBrackets == 0:
      // The pattern of a line break may take the next line's indentation too.
      lineStart = end
      while lineStart > start, [0x20, 0x09, 0x0c].contains(matcher.bytes[lineStart - 1]) { lineStart -= 1 }
      defer { isInLine = false }
      return (isInLine ? Tables.lineEnd : kind, start, end)
    case .lineBreak, .skip: return (kind, start, end)
    case .open: openBrackets += 1
    case .close: openBrackets = Swift.max(openBrackets - 1, 0)
    case .text: break
    }
    if isInLine { return (kind, start, end) }
    isInLine = true
    return move(to: measureLine())
  }

  private func measureLine() -> Int {
    var width = 0
    for byte in matcher.bytes[lineStart...] {
      switch byte {
      case 0x20: width += 1
      case 0x09: width += Tables.tabSize - width % Tables.tabSize
      case 0x0c: width = 0
      default: return width
      }
    }
    return width
  }

  private mutating func move(to width: Int) -> (Int, Int, Int) {
    let (level, start) = (levels[levels.count - 1], matcher.start)
    waitingWidth = width == level ? nil : width
    if width == level { return (matcher.kind, start, matcher.end) }
    if width > level {
      levels.append(width)
      return (Tables.indent, start, start)
    }
    if width <= levels[levels.count - 2] {
      levels.removeLast()
      return (Tables.dedent, start, start)
    }
    // A line between two levels stays in the deeper block, so each indent still has one dedent.
    waitingWidth = level
    return (Matcher.invalid, start, start)
  }

  private mutating func closeAtEnd() -> (Int, Int, Int)? {
    if isInLine {
      isInLine = false
      return (Tables.lineEnd, matcher.end, matcher.end)
    }
    if levels.count == 1 { return nil }
    levels.removeLast()
    return (Tables.dedent, matcher.end, matcher.end)
  }
`)}
private enum Role { case text, lineBreak, skip, open, close }
`;

/** The part of a generated Swift lexer that is the same for every source. */
export const SWIFT_RUNTIME = String.raw`
/// Both count from 0, and the column is in bytes.
public struct Position: Hashable, Sendable {
  public let line: Int
  public let column: Int
}

/// Turns offsets into lines and columns. A line ends at LF, CR LF or CR.
public struct Lines: Sendable {
  private var starts = [0]

  public init(_ text: String) {
    self.init(Array(text.utf8))
  }

  public init(_ utf8: [UInt8]) {
    for (at, byte) in utf8.enumerated() {
      let isBeforeLineFeed = at + 1 < utf8.count && utf8[at + 1] == 0x0a
      if byte == 0x0a || (byte == 0x0d && !isBeforeLineFeed) { starts.append(at + 1) }
    }
  }

  public func position(_ offset: Int) -> Position {
    let line = Automaton.last(of: starts, atMost: offset)
    return Position(line: line, column: offset - starts[line])
  }
}

/// The tables, unpacked once.
private final class Automaton: Sendable {
  static let shared = Automaton()

  /// A state is the offset of its row, and 0 is the dead one. A row has the state's kind, or 0 if it
  /// is no match, and then a column for each class.
  let cells: [Int32]
  let asciiColumns: [Int]
  let runStarts: [Int]
  let runColumns: [Int]
  /// For each mode and kind, where its transition stands in Tables.transitions, or -1.
  let pushes: [Int]

  init() {
    var (cells, starts, columns, char) = ([Int32](), [Int](), [Int](), 0)
    for at in stride(from: 0, to: Tables.stateRuns.count, by: 2) {
      let value = Tables.stateRuns[at + 1]
      for _ in 0..<Tables.stateRuns[at] {
        cells.append(Int32(cells.count % Tables.rowLength == 0 ? value : value * Tables.rowLength))
      }
    }
    for at in stride(from: 0, to: Tables.classRuns.count, by: 2) {
      starts.append(char)
      columns.append(Tables.classRuns[at + 1] + 1)
      char += Tables.classRuns[at]
    }
    var pushes = [Int](repeating: -1, count: Tables.modes.count * Tables.kinds.count)
    for at in stride(from: 0, to: Tables.transitions.count, by: 4) {
      pushes[Tables.transitions[at] * Tables.kinds.count + Tables.transitions[at + 1]] = at
    }
    self.cells = cells
    self.pushes = pushes
    runStarts = starts
    runColumns = columns
    asciiColumns = (0..<0x80).map { columns[Automaton.last(of: starts, atMost: $0)] }
  }

  /// The index of the last of some ascending numbers that is at most a value, or 0.
  static func last(of ascending: [Int], atMost value: Int) -> Int {
    var (low, high) = (0, ascending.count)
    while high - low > 1 {
      let middle = (low + high) / 2
      if ascending[middle] <= value { low = middle } else { high = middle }
    }
    return low
  }
}

/// Matches the patterns and follows the modes. After next(), the fields describe the match.
private struct Matcher {
  static let invalid = 0, incomplete = 1
  /// Scans compare notes at every 32nd offset.
  static let checkpointBits = 5

  let bytes: [UInt8]
  var kind = Matcher.invalid, start = 0, end = 0, mode = Tables.startMode

  private let automaton = Automaton.shared
  /// The transitions that have been taken and not yet closed.
  private var stack = [Int]()
  /// Checkpoints and states from which a long scan found no match. Later scans stop there, which
  /// keeps the time linear.
  private var hopeless = Set<SIMD2<Int>>()
  private var hopelessUntil = 0

  init(_ bytes: [UInt8]) {
    self.bytes = bytes
  }

  mutating func next() -> Bool {
    if end == bytes.count { return false }
    start = end
    mode = stack.last.map { Tables.transitions[$0 + 2] } ?? Tables.startMode
    scan(from: Tables.startStates[mode] * Tables.rowLength)
    let push = automaton.pushes[mode * Tables.kinds.count + kind]
    if let top = stack.last, Tables.transitions[top + 3] == kind {
      stack.removeLast()
    } else if push >= 0 {
      stack.append(push)
    }
    return true
  }

  /// Finds the longest match, or else an error token.
  private mutating func scan(from first: Int) {
    var (state, at) = (first, start)
    kind = Matcher.incomplete
    while at < bytes.count {
      let (target, after) = read(at, in: state)
      if target == 0 { break }
      let isCheckpoint = at >> Matcher.checkpointBits != after >> Matcher.checkpointBits
      (state, at) = (target, after)
      if automaton.cells[state] != 0 {
        (kind, end) = (Int(automaton.cells[state]), at)
      } else if isCheckpoint && end > start && hopeless.contains([at, state]) {
        break
      }
    }
    if at == start {
      kind = Matcher.invalid
      while end < bytes.count, case (0, let after) = read(end, in: first) { end = after }
    } else if end == start {
      end = at
    } else if at - end >= 1 << Matcher.checkpointBits {
      markHopeless(from: first, until: at)
    }
  }

  private mutating func markHopeless(from first: Int, until stop: Int) {
    if start >= hopelessUntil { hopeless.removeAll() }
    hopelessUntil = max(hopelessUntil, stop)
    var (state, at) = (first, start)
    while at < stop {
      let before = at
      (state, at) = read(at, in: state)
      if before >= end && before >> Matcher.checkpointBits != at >> Matcher.checkpointBits {
        hopeless.insert([at, state])
      }
    }
  }

  /// The state after the character at an offset, and where that character ends.
  private func read(_ at: Int, in state: Int) -> (Int, Int) {
    if bytes[at] < 0x80 { return (Int(automaton.cells[state + automaton.asciiColumns[Int(bytes[at])]]), at + 1) }
    let (char, after) = decode(at)
    let column = automaton.runColumns[Automaton.last(of: automaton.runStarts, atMost: char)]
    return (Int(automaton.cells[state + column]), after)
  }

  /// Malformed bytes are grouped as String(decoding:as:) groups them.
  private func decode(_ at: Int) -> (Int, Int) {
    let lead = Int(bytes[at])
    if lead < 0xc2 || lead > 0xf4 { return (0xfffd, at + 1) }
    let missing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3
    var char = lead & (0x3f >> missing)
    var lowest: UInt8 = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80
    var highest: UInt8 = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf
    for next in at + 1...at + missing {
      if next == bytes.count || bytes[next] < lowest || bytes[next] > highest { return (0xfffd, next) }
      char = char << 6 | Int(bytes[next] & 0x3f)
      (lowest, highest) = (0x80, 0xbf)
    }
    return (char, at + missing + 1)
  }
}
`;
