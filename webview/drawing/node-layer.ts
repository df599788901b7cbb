import { select } from 'd3-selection';
import 'd3-transition';
import type { Box } from '../layout/geometry';
import type { SceneNode } from '../state/scene';
import { cardShapes } from './card-shapes';
import type { Card } from './cards';
import { fadeIn, leave, MOTION_MS } from './motion';
import { svg } from './svg';

export interface DrawnNode {
  readonly node: SceneNode;
  readonly card: Card;
  readonly box: Box;
}

/** Keeps one SVG group for each node. */
export class NodeLayer {
  readonly element = svg('g');
  private readonly elements = new Map<string, SVGGElement>();
  private readonly looks = new WeakMap<Element, string>();

  elementOf(id: string): SVGGElement | undefined {
    return this.elements.get(id);
  }

  draw(nodes: readonly DrawnNode[], animate: boolean): void {
    const joined = select(this.element)
      .selectChildren<SVGGElement, DrawnNode>('[data-node]')
      .data(nodes, ({ node }) => node.id);

    // What is fading out is no longer a node to a test, a screen reader or the next join.
    const leaving = joined.exit().attr('data-node', null).attr('data-bean', null).attr('tabindex', null);
    leave(leaving.attr('aria-hidden', true), animate);

    const entering = joined.enter().append('g').attr('transform', translation);
    entering
      .attr('data-node', ({ node }) => node.id)
      .attr('role', 'button')
      .attr('tabindex', -1);
    if (animate) {
      fadeIn(entering, MOTION_MS / 3, MOTION_MS);
      joined.transition().duration(MOTION_MS).attr('transform', translation);
    } else {
      joined.interrupt().attr('transform', translation);
    }

    this.elements.clear();
    entering.merge(joined).each((drawn, index, all) => {
      const element = all[index];
      if (element) this.paint(element, drawn);
    });
  }

  private paint(element: SVGGElement, { node, card, box }: DrawnNode): void {
    this.elements.set(node.id, element);
    const look = JSON.stringify([card, box.width, box.height]);
    if (this.looks.get(element) === look) return;
    this.looks.set(element, look);
    element.setAttribute('class', `node ${card.className}`);
    element.setAttribute('aria-label', card.label);
    if (node.kind === 'bean') element.setAttribute('data-bean', node.wired.bean.name);
    if (node.kind === 'group') element.setAttribute('aria-expanded', String(node.open));
    element.replaceChildren(...cardShapes(card, box));
  }
}

function translation({ box }: DrawnNode): string {
  return `translate(${box.x},${box.y})`;
}
