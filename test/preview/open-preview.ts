import { loadGrammar } from '../../server/src/host/textmate-engine';
import { Preview } from '../../server/src/features/preview/preview';
import { NO_DISK } from '../../server/src/workspace/files';
import { Project } from '../../server/src/workspace/project';
import { plainText } from '../../server/src/text/rich-text';
import { runToEnd } from '../../server/src/text/task';

/** Previews the first of `files`, which are all open in one folder. */
export function openPreview(files, sample = '') {
  const project = new Project(NO_DISK);
  for (const [name, text] of Object.entries(files)) project.files.open(`/p/${name}`, text);
  const preview = new Preview(project, `/p/${Object.keys(files)[0]}`, loadGrammar);
  const refresh = () => runToEnd(preview.files.refresh());
  const queries = {
    setSample: (sample) => preview.setSample(sample),
    editSample: (edits) => preview.editSample(edits),
  };
  for (const [query, answer] of Object.entries(preview.answers))
    queries[query] = (argument) => runToEnd(answer(argument));
  refresh();
  queries.setSample({ text: sample, ignoresLexer: false });
  const select = (target) => queries.select({ target, hidesSkipped: false });
  return {
    ...queries,
    edit(name, text) {
      project.files.open(`/p/${name}`, text);
      return refresh();
    },
    summary: () => queries.summary({ columns: 'utf-16' }),
    tokens: (options = {}) =>
      queries.tokenRows({ first: 0, count: 100, hidesSkipped: false, columns: 'utf-16', ...options }).rows,
    outline: () =>
      queries.treeRows({ first: 0, count: 100 }).rows.map(({ depth, symbol }) => ' '.repeat(depth) + symbol),
    select,
    why: (offset) => plainText(select({ kind: 'offset', offset }).details),
  };
}

export function inBrackets(drawing, parent = -1) {
  const text = (node, index) => {
    const children = inBrackets(drawing, index);
    return (node.standsOut ? '*' : '') + (children ? `(${children})` : node.text);
  };
  return drawing.flatMap((node, index) => (node.parent === parent ? text(node, index) : [])).join(' ');
}
