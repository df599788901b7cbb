import { isForeground, neighbourhood, type WiredBean } from '../../src/export/wiring';
import type { BeanGraph } from './bean-graph';
import { shortestPaths } from './paths';
import { subjectsOf, type ViewState } from './view-state';

/** The beans that the lens and the filters leave, in registration order. */
export function visibleBeans(graph: BeanGraph, state: ViewState): WiredBean[] {
  const { lens } = state;
  const subjects = subjectsOf(lens).flatMap((id) => graph.bean(id) ?? []);
  const [first, second] = subjects;
  const passes = filterOf(graph, state);

  if (lens.kind === 'unused') return graph.unusedBeans();
  if (lens.kind === 'path' && first && second) {
    const path = shortestPaths(first, second);
    return path ? [...path.keys()] : subjects;
  }
  if (lens.kind === 'focus' && first) {
    const near = neighbourhood(first, lens.depth ?? Infinity, lens.direction);
    const adjacent = neighbourhood(first, 1, lens.direction);
    const showsAll = first.bean.origin === 'library';
    return graph.beans.filter((wired) => near.has(wired) && (showsAll || adjacent.has(wired) || passes(wired)));
  }
  return graph.beans.filter(passes);
}

/** Whether the toggles show a bean. A fault is never filtered away. */
function filterOf(graph: BeanGraph, { showInactive, showLibraries }: ViewState): (wired: WiredBean) => boolean {
  return (wired) => {
    const { state, origin } = wired.bean;
    if (state === 'inactive') return showInactive && (showLibraries || origin === 'workspace');
    if (showLibraries || isForeground(wired) || graph.faultOf(wired)) return true;
    return wired.neededBy.some((need) => need.injection.status === 'ambiguous' || graph.isCycleStep(need, wired));
  };
}
