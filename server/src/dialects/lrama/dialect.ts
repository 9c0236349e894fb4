import { bison } from '../bison/dialect';
import type { GrammarDialect } from '../dialect';
import { FileSize } from '../file-size';
import { treeOf } from '../parameterized/tree';
import { parseLrama } from './parser';
import { lramaSemantics } from './semantics';
import { isLrama } from './signs';

export const lrama: GrammarDialect = {
  name: 'lrama',
  kind: 'grammar',
  language: bison.language,
  generator: { name: 'Lrama', readsLines: true },
  commandLine: {
    programs: /^lrama$/,
    flags: `S|skeleton= t|debug locations D|define= H|header? d r|report= report-file= o|output= trace= diagram?
      profile= v|verbose W|warnings e V|version h|help`,
  },
  groupsAlternatives: true,
  detect: (text, byEnding) => (byEnding === bison.language && isLrama(text) ? lrama : undefined),
  *parse({ text }, options) {
    new FileSize(options.limits).add(text);
    const file = yield* parseLrama(text);
    return {
      ...treeOf(file, lramaSemantics(file, options), options.limits),
      surface: { errors: file.errors, opaque: () => [...file.code, ...file.comments] },
    };
  },
  sketch: bison.sketch,
  ruleSnippet: bison.ruleSnippet,
};
