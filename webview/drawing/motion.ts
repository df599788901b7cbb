import type { BaseType, Selection } from 'd3-selection';
import 'd3-transition';

type Groups<Datum> = Selection<SVGGElement, Datum, BaseType, unknown>;

export const MOTION_MS = 380;

/** Moving more nodes than this stutters, which is worse than a cut. */
export const MAX_ANIMATED_NODES = 260;

/** The system's setting, or the editor's own. */
export function mayAnimate(): boolean {
  return (
    !matchMedia('(prefers-reduced-motion: reduce)').matches && !document.body.classList.contains('vscode-reduce-motion')
  );
}

/** Removes the groups, at once or when they have faded out. */
export function leave<Datum>(groups: Groups<Datum>, animate: boolean): void {
  groups.classed('leaving', true);
  if (animate)
    groups
      .transition()
      .duration(MOTION_MS / 2)
      .style('opacity', 0)
      .remove();
  else groups.interrupt().remove();
}

/** Leaves no opacity behind, which would beat the style sheet's. */
export function fadeIn<Datum>(groups: Groups<Datum>, delay: number, duration: number): void {
  groups
    .style('opacity', 0)
    .transition('fade')
    .delay(delay)
    .duration(duration)
    .style('opacity', 1)
    .on('end', (_, index, all) => all[index]?.style.removeProperty('opacity'));
}
