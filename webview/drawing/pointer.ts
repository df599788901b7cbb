import { Tooltip } from '../panels/tooltip';
import { focusedOn } from '../state/view-state';
import type { Actions } from '../view';
import type { Diagram, Emphasis } from './diagram';

interface PointerOptions {
  readonly opensSource: () => boolean;
  readonly onPoint: (pointed: Pick<Emphasis, 'pointed' | 'pointedEdge'>) => void;
}

/** Clicks and hovering on the canvas. Dragging and the wheel are the camera's. */
export function watchPointer(
  viewport: HTMLElement,
  diagram: Diagram,
  actions: Actions,
  { opensSource, onPoint }: PointerOptions,
): { hideTooltip: () => void } {
  const tooltip = new Tooltip();
  viewport.append(tooltip.element);
  let pointedAt: string | undefined;

  const point = (event: PointerEvent): void => {
    if (event.buttons !== 0) return;
    const pointed = nodeIdAt(event.target);
    const pointedEdge = event.target instanceof Element ? diagram.edgeAt(event.target) : undefined;
    if (pointedAt === (pointed ?? pointedEdge?.edge.id)) return;
    pointedAt = pointed ?? pointedEdge?.edge.id;
    onPoint({ pointed, pointedEdge });
    const subject = pointedEdge?.edge ?? diagram.scene.nodes.get(pointed ?? '');
    if (subject) tooltip.show(subject, diagram.scene, { x: event.clientX, y: event.clientY });
    else tooltip.hide();
  };

  viewport.addEventListener('pointermove', point);
  viewport.addEventListener('pointerleave', point);
  // The keyboard points too, or it could never see the links that are drawn on demand.
  viewport.addEventListener('focusin', ({ target }) => {
    if (target instanceof Element && target.matches(':focus-visible'))
      onPoint({ pointed: nodeIdAt(target), pointedEdge: undefined });
  });
  viewport.addEventListener('focusout', ({ relatedTarget }) => {
    if (relatedTarget && !nodeIdAt(relatedTarget)) onPoint({ pointed: undefined, pointedEdge: undefined });
  });
  viewport.addEventListener('click', ({ target, detail }) => {
    tooltip.hide();
    const id = nodeIdAt(target);
    const edge = target instanceof Element ? diagram.edgeAt(target)?.edge : undefined;
    const location = edge && !edge.summary ? edge.wires[0]?.need.injection.location : undefined;
    if (detail > 1) return;
    if (id !== undefined) actions.activate(id, { openSource: opensSource() });
    else if (location) actions.open(location);
    else actions.change((state) => ({ ...state, selected: undefined }));
  });
  viewport.addEventListener('dblclick', ({ target }) => {
    const node = diagram.scene.nodes.get(nodeIdAt(target) ?? '');
    if (node?.kind === 'bean') actions.change((state) => focusedOn(state, node.id));
  });
  return { hideTooltip: () => tooltip.hide() };
}

export function nodeIdAt(target: EventTarget | null): string | undefined {
  return (target instanceof Element && target.closest('[data-node]')?.getAttribute('data-node')) || undefined;
}
