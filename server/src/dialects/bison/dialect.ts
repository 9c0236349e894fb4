import templates from '../../../../snippets/bison.json';
import { withoutComments } from '../../code/bare-code';
import type { SourceFile } from '../../text/source-file';
import type { GrammarDialect } from '../dialect';
import { captures, definesYylex, stemOf, WORD, type GrammarSketch } from '../sketch';
import { foreignGrammarLanguage } from './foreign-grammars';
import { BisonTree } from './tree';

const DECLARATION = /%(?:token|term|left|right|nonassoc|precedence)\b((?:'%'|"[^"\n]*"|[^%])*)/g;

/** Also reads the files of byacc and goyacc. */
export const bison: GrammarDialect = {
  name: 'bison',
  kind: 'grammar',
  language: {
    ids: ['bison', 'yacc'],
    extensions: ['.y', '.yy', '.ypp'],
    kind: 'grammar',
    recognizes: (text) => /^%%/m.test(text),
    foreignLanguage: foreignGrammarLanguage,
  },
  generator: { name: 'Bison' },
  groupsAlternatives: true,
  templates,
  sketch,
  parse: (file, { limits }, previous) => BisonTree.parse(file, limits, previous),
  ruleSnippet: (name, first, second) => `${name}\n\t: ${first || '%empty'}\n\t| ${second}\n\t;\n`,
};

function sketch({ path, text }: SourceFile): GrammarSketch {
  const rulesAt = text.search(/^%%/m);
  const head = withoutComments(rulesAt < 0 ? text : text.slice(0, rulesAt));
  const declared = rulesAt < 0 ? '' : captures(head, DECLARATION).join(' ');
  const named = captures(head, /%(?:defines|header|output|file-prefix)\s*=?\s*"([^"\n]+)"/g);
  return {
    names: new Set(declared.replace(/'.'|".*?"|<.*?>/g, ' ').match(WORD)),
    literals: new Set([...captures(text, /'([^'\\\n])'/g), ...captures(declared, /"([^"\n]+)"/g)]),
    prefix: /^[ \t]*%define\s+"?api\.token\.prefix"?\s*[{"]?\s*(\w*)/m.exec(head)?.[1] ?? '',
    headers: new Set([path, ...named].map(stemOf)),
    definesLexer: definesYylex(text),
  };
}
