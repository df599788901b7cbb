import type { Panel, View } from '../view';

/** A panel's `render` that does nothing while the graph stays the same. */
export function onNewGraph(render: Panel['render']): Panel['render'] {
  let shown: View['graph'] | undefined;
  return (view) => {
    if (view.graph === shown) return;
    shown = view.graph;
    render(view);
  };
}
