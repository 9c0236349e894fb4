import type { Indentation } from '../../lexer/lexer';
import { identifiers } from './identifiers';
import { items, packed } from './listing';
import { INDENTED_LEXER, PLAIN_LEXER, SWIFT_RUNTIME } from './swift-runtime';
import type { Target } from './write-lexer';

const INDENT = '    ';
/** What backquotes do not make the name of a case. */
const UNUSABLE = /^(?:\d.*|_|self|Self|init|Type|Protocol|[rR]awValue|[aA]llCases|hashValue)$/;

/** The tables are static members, so the file also works as the start of a script. */
export const swift: Target = {
  lineComment: '//',
  write: ({ kinds, skipped, modes, startMode, pushes, classCount, classRuns, stateRuns, indentation }) => `\
public enum Kind: String, CaseIterable, Sendable {
${cases(kinds)}
}

public enum Mode: String, CaseIterable, Sendable {
${cases(modes.map(({ name }) => name))}
}
${indentation ? INDENTED_LEXER : PLAIN_LEXER}${SWIFT_RUNTIME}
private enum Tables {
  static let kinds = Kind.allCases
  static let modes = Mode.allCases
  static let skipped = ${list(skipped.map((name) => kinds.indexOf(name)))}
  static let startMode = ${startMode}
  static let startStates = ${list(modes.map(({ start }) => start))}
${indentation ? indentationTables(indentation) : ''}
  /// In fours: in mode "from", kind "open" pushes mode "to", which kind "close" pops.
  static let transitions = ${list(pushes.flat())}

  /// The class of each code point from 0 up, as pairs of a count and a class.
  static let classRuns = ${list(classRuns)}

  /// For each state its kind, and its next state on each class. As pairs of a count and a value.
  static let stateRuns = ${list(stateRuns)}
  static let rowLength = ${classCount + 1}

  static func numbers(_ inBase36: String) -> [Int] {
    var (all, number, sign) = ([Int](), 0, 1)
    for byte in (inBase36 + " ").utf8 {
      if byte == 0x2d {
        sign = -1
      } else if byte > 0x20 {
        number = number * 36 + Int(byte) - (byte < 0x61 ? 0x30 : 0x57)
      } else {
        all.append(sign * number)
        (number, sign) = (0, 1)
      }
    }
    return all
  }
}
`,
};

function cases(names: readonly string[]): string {
  return identifiers(names, (word) => !UNUSABLE.test(word))
    .map((word, at) => `  case \`${word}\`${word === names[at] ? '' : ` = "${names[at]}"`}`)
    .join('\n');
}

/** Swift is slow to check the type of a long array literal. */
function list(numbers: readonly number[]): string {
  return numbers.length === 0 ? '[Int]()' : `numbers("""${packed(numbers)}""")`;
}

function indentationTables({ lineEnd, indent, dedent, roles, tabSize }: Indentation): string {
  const literals = roles.map((role) => `.${role === 'line_break' ? 'lineBreak' : (role ?? 'text')}`);
  return `\
  static let tabSize = ${tabSize}
  static let lineEnd = ${lineEnd}, indent = ${indent}, dedent = ${dedent}
  static let roles: [Role] = [${items(literals, INDENT)}  ]
`;
}
