import { simpleType } from '../../src/export/diagram';
import { clamp, type Point } from '../layout/geometry';
import type { Scene, SceneEdge, SceneNode, Wire } from '../state/scene';
import { count, LOOK_NAMES, lookOf, marksOf, reasonOf, traitsOf } from '../state/wording';
import { breakable, html, refill, withCode, type Content } from './dom';

const OFFSET = 14;
const MAX_WIRES = 6;

/** Explains the node or edge under the pointer. */
export class Tooltip {
  readonly element = html('div', { class: 'tooltip', role: 'tooltip', hidden: true });

  show(subject: SceneNode | SceneEdge, scene: Scene, pointer: Point): void {
    const { element } = this;
    refill(element, ...('wires' in subject ? ofEdge(subject, scene) : ofNode(subject)));
    element.classList.toggle('patient', !('wires' in subject));
    element.hidden = false;
    const { offsetWidth: width, offsetHeight: height } = element;
    const fitsBelow = pointer.y + OFFSET + height < innerHeight - 2 * OFFSET;
    element.style.left = `${clamp(pointer.x + OFFSET, 0, Math.max(0, innerWidth - width - OFFSET))}px`;
    element.style.top = `${fitsBelow ? pointer.y + OFFSET : pointer.y - OFFSET - height}px`;
  }

  hide(): void {
    if (!this.element.hidden) this.element.hidden = true;
  }
}

function ofNode(node: SceneNode): Content[] {
  if (node.kind === 'group') {
    return [
      title(node.fullName),
      note(`${count(node.beans.length, 'bean')}. Click to ${node.open ? 'collapse' : 'expand'}.`),
    ];
  }
  if (node.kind !== 'bean') return ofWire({ from: node.owner, to: node.id, need: node.need });
  const { bean } = node.wired;
  return [
    title(bean.name),
    note(...breakable(bean.type)),
    note([LOOK_NAMES[lookOf(bean)], ...marksOf(bean), node.change].filter(Boolean).join(' · ')),
    bean.reason && html('div', {}, ...withCode(bean.reason)),
  ];
}

function ofEdge({ from, to, wires, summary }: SceneEdge, { nodes }: Scene): Content[] {
  const listed = wires.slice(0, MAX_WIRES);
  const more = wires.length > MAX_WIRES && note(`and ${wires.length - MAX_WIRES} more`);
  if (!summary) return [...listed.map((wire) => html('div', { class: 'wire' }, ...ofWire(wire))), more];
  const name = (id: string): string => {
    const node = nodes.get(id);
    if (node?.kind === 'group') return node.label;
    return node?.kind === 'bean' ? node.wired.bean.name : simpleType(node?.need.injection.type ?? '');
  };
  return [
    title(`${name(from)} → ${name(to)}`),
    note(count(wires.length, 'injection')),
    ...listed.map(({ need, target }) =>
      html('div', { class: 'label' }, `${need.injection.bean} → ${target?.bean.name ?? need.injection.status}`),
    ),
    more,
  ];
}

function ofWire({ need: { injection }, target, fault, change }: Wire): Content[] {
  const traits = [...traitsOf(injection), fault === 'cycle' && 'in a cycle', change];
  return [
    title(`${injection.bean}.${injection.member}${target ? ` → ${target.bean.name}` : ''}`),
    note([simpleType(injection.type), ...traits].filter(Boolean).join(' · ')),
    html('div', {}, ...withCode(reasonOf(injection))),
  ];
}

function title(text: string): HTMLElement {
  return html('strong', {}, ...breakable(text));
}

function note(...content: Content[]): HTMLElement {
  return html('div', { class: 'note' }, ...content);
}
