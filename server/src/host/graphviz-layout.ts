// This file is the only bundle that holds Graphviz. A browser loads it too, so it needs nothing of Node's.

let graphviz: Promise<import('@viz-js/viz').Viz> | undefined;

export async function runGraphviz(dot: string): Promise<string> {
  graphviz ??= import('@viz-js/viz').then(({ instance }) => instance());
  try {
    return (await graphviz).renderString(dot, { format: 'json0' });
  } catch (error) {
    // A fault may have left its memory in disorder.
    graphviz = undefined;
    throw error;
  }
}
