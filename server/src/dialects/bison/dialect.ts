import templates from '../../../../snippets/bison.json';
import { withoutComments } from '../../code/bare-code';
import type { SourceFile } from '../../text/source-file';
import type { GrammarDialect } from '../dialect';
import { captures, definesYylex, stemOf, WORD, type GrammarSketch } from '../sketch';
import { BISON_COMMAND_LINE, BYACC_COMMAND_LINE, GOYACC_COMMAND_LINE } from './command-line';
import { foreignGrammarLanguage } from './foreign-grammars';
import type { Flavor } from './syntax';
import { BisonTree } from './tree';

const DECLARATION = /%(?:token|term|left|right|nonassoc|precedence)\b((?:'%'|"[^"\n]*"|[^%])*)/g;

/** Also reads a file as byacc or goyacc does, if its text shows that it is for one of them. */
export const bison: GrammarDialect = {
  name: 'bison',
  kind: 'grammar',
  language: {
    ids: ['bison', 'yacc'],
    extensions: ['.y', '.yy', '.ypp', '.yxx', '.y++', '.yacc'],
    kind: 'grammar',
    recognizes: (text) => /^%%/m.test(text),
    foreignLanguage: foreignGrammarLanguage,
  },
  generator: { name: 'Bison' },
  commandLine: BISON_COMMAND_LINE,
  groupsAlternatives: true,
  templates,
  sketch,
  // A plain `yacc` may be either generator, so there the text still decides.
  parse: (file, options, previous) =>
    BisonTree.parse(file, options, options.build?.program.includes('bison') ? 'bison' : undefined, previous),
  ruleSnippet: (name, first, second) => `${name}\n\t: ${first || '%empty'}\n\t| ${second}\n\t;\n`,
};

export const byacc = namedYacc('byacc');
export const goyacc = namedYacc('goyacc');

/** Only the user's word gives a file this dialect. Neither generator has `%empty`. */
function namedYacc(flavor: Flavor): GrammarDialect {
  return {
    ...bison,
    name: flavor,
    generator: { name: flavor },
    commandLine: flavor === 'byacc' ? BYACC_COMMAND_LINE : GOYACC_COMMAND_LINE,
    templates: undefined,
    parse: (file, options, previous) => BisonTree.parse(file, options, flavor, previous),
    ruleSnippet: (name, first, second) => `${name}\n\t: ${first || '/* empty */'}\n\t| ${second}\n\t;\n`,
  };
}

function sketch({ path, text }: SourceFile): GrammarSketch {
  const rulesAt = text.search(/^%%/m);
  const head = withoutComments(rulesAt < 0 ? text : text.slice(0, rulesAt));
  const declared = rulesAt < 0 ? '' : captures(head, DECLARATION).join(' ');
  const named = captures(head, /%(?:defines|header|output|file-prefix)\s*=?\s*"([^"\n]+)"/g);
  const characters = Array.from(new Set(text.match(/'[^'\\\n]'/g)), (literal) => literal[1]);
  return {
    names: new Set(declared.replace(/'.'|".*?"|<.*?>/g, ' ').match(WORD)),
    literals: new Set([...characters, ...captures(declared, /"([^"\n]+)"/g)]),
    prefix: /^[ \t]*%define\s+"?api\.token\.prefix"?\s*[{"]?\s*(\w*)/m.exec(head)?.[1] ?? '',
    headers: new Set([path, ...named].map(stemOf)),
    definesLexer: definesYylex(text),
  };
}
