import type { Input } from '../benchmark';

/**
 * PostgreSQL's grammar, or one of its size and shape. Much of its cost comes from the hundreds of
 * keywords that may stand wherever a name may, so the stand-in has those too.
 */
export const largeGrammar: Input = {
  corpusPath: 'pgpool+pgpool2/src/parser/gram.y',
  generate: () => sqlLikeGrammar(1),
};

/** `scale` multiplies the statements, and so the text and the states. */
export function sqlLikeGrammar(scale: number): string {
  const statements = numbered('statement', STATEMENT_COUNT * scale);
  return [declarations(statements), '%%', ...statementRules(statements), ...sharedRules(), ''].join('\n');
}

const RESERVED_WORDS = numbered('RESERVED', 80);
const NAME_WORDS = numbered('WORD', 440);
const OPERATORS = numbered('OPERATOR', 20);
const STATEMENT_COUNT = 350;
const FORMS_PER_STATEMENT = 5;

export function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}_${index}`);
}

function declarations(statements: readonly string[]): string {
  const nonterminals = [...statements, ...statements.map((name) => `${name}_clause`)];
  return [
    '%union { struct Node *node; }',
    `%token <node> IDENTIFIER NUMBER ${[...RESERVED_WORDS, ...NAME_WORDS].join(' ')}`,
    ...OPERATORS.map((operator) => `%left ${operator}`),
    `%type <node> name names keyword value values ${nonterminals.join(' ')}`,
  ].join('\n');
}

function rule(name: string, alternatives: readonly string[]): string {
  return `${name}:\n\t\t${alternatives.join('\n\t\t| ')}\n\t\t;\n`;
}

function withAction(symbols: string, operand: number): string {
  const lines = [
    '/* Later passes quote this place. */',
    'struct Node *node = make_node(current_arena, "clause");',
    `node->operand = $${operand};`,
    `node->location = @${operand}.first_line;`,
    '$$ = node;',
  ];
  return `${symbols}\n\t\t\t{\n${lines.map((line) => `\t\t\t\t${line}\n`).join('')}\t\t\t}`;
}

function statementRules(statements: readonly string[]): string[] {
  const reserved = (index: number) => RESERVED_WORDS[index % RESERVED_WORDS.length];
  return [
    rule('script', ['statement', "script ';' statement"]),
    rule('statement', statements),
    ...statements.flatMap((name, index) => {
      const forms = Array.from({ length: FORMS_PER_STATEMENT }, (_, form) => {
        const word = NAME_WORDS[(index * 7 + form) % NAME_WORDS.length];
        const operands = [
          'name',
          index % 2 ? "'(' values ')'" : "'(' names ')'",
          'NUMBER',
          `${word} NUMBER`,
          word,
        ];
        return withAction(`${reserved(index * 3 + form)} ${operands[form]}`, 1);
      });
      const opening = `${reserved(index + Math.floor(index / STATEMENT_COUNT))} ${NAME_WORDS[index % STATEMENT_COUNT]}`;
      const statement = withAction(`${opening} name ${name}_clause`, 3);
      return [rule(name, [statement]), rule(`${name}_clause`, forms)];
    }),
  ];
}

function sharedRules(): string[] {
  const operations = OPERATORS.map((operator) => withAction(`value ${operator} value`, 3));
  return [
    rule('values', ['value', "values ',' value"]),
    rule('value', ['NUMBER', 'name', "name '(' values ')'", withAction("'(' value ')'", 2), ...operations]),
    rule('names', ['name', "names ',' name"]),
    rule('name', ['IDENTIFIER', 'keyword']),
    rule('keyword', NAME_WORDS),
  ];
}
