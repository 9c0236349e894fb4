/** A language of statements that each start with their own keyword. `scale` multiplies them. */

const STATEMENTS = 200;

export function eachStatement(scale: number, text: (index: number) => string, separator = '\n'): string {
  return Array.from({ length: STATEMENTS * scale }, (_, index) => text(index)).join(separator);
}

const keywords = (scale: number) => eachStatement(scale, (n) => `K${n}`, ' ');

/** `names` is the dialect's spelling of a list of names, and `end` is what ends an alternative. */
function rules(scale: number, names: string, end = ''): string {
  return `script : statement ${end} | script statement ${end}
statement : ${eachStatement(scale, (n) => `s${n} ${end}`, ' | ')}
${eachStatement(scale, (n) => `s${n} : K${n} NAME SEMI ${end} | K${n} OPEN ${names} CLOSE SEMI ${end}`)}
`;
}

const TOKENS = ['NAME', 'SEMI', 'OPEN', 'CLOSE'];
const declared = (scale: number) => `token ${TOKENS.join(' ')} ${keywords(scale)}`;

export const GRAMMARS = {
  bison: (scale: number) => `%${declared(scale)}\n%%\n${rules(scale, 'names')}names : NAME | names NAME\n`,
  lrama: (scale: number) => `%${declared(scale)}\n%%\n${rules(scale, 'list(NAME)')}`,
  racc: (scale: number) => `class Parser\n${declared(scale)}\nrule\n${rules(scale, 'NAME*')}end\n`,
  happy: (scale: number) => `%name parse script\n%tokentype { Token }\n%token
${[...TOKENS, ...keywords(scale).split(' ')].map((name) => `  ${name} { ${name} }`).join('\n')}
%%\n${rules(scale, 'many(NAME)', '{ () }')}many(x) : x { () } | many(x) x { () }\n`,
};

export function legsLexer(scale: number): string {
  return `# Patterns\n${eachStatement(scale, (n) => `K${n}: word${n}`)}\nNAME: $Ascii_Uppercase_Letter+\nSEMI: ;\nOPEN: \\(\nCLOSE: \\)\nspace: [\\s \\n]+\n`;
}

export function pair(scale: number): Record<string, string> {
  return { 'a.y': GRAMMARS.bison(scale), 'a.legs': legsLexer(scale) };
}

/** The pair, and under `b` a later version in which one statement has another keyword. */
export function twoVersions(scale: number): Record<string, string> {
  const [grammar, lexer] = [GRAMMARS.bison(scale), legsLexer(scale)];
  return {
    ...pair(scale),
    'b.y': grammar.replace('K7 NAME', 'K7 K8'),
    'b.legs': lexer.replace('word7', 'other'),
  };
}
