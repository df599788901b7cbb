import { isForeground, type WiredBean } from '../../src/export/wiring';
import type { BeanGraph } from './bean-graph';
import type { Difference } from './difference';
import { groupBeans, type Group } from './groups';
import type { BeanNode, FaultNode, Scene, SceneNode } from './scene';
import { joinNodes } from './scene-edges';
import type { ViewState } from './view-state';
import { visibleBeans } from './visible-beans';
import { radiating, wingsOf } from './wings';
import { wiresAmong, withChanges } from './wires';

/** With more workspace beans than the first, or more of any origin than the second, a graph opens as groups. */
const LARGE = { workspace: 120, all: 220 };
/** In a large graph, a side of a focus with more beans than this is grouped too. */
const LARGE_WING = 36;

export function buildScene(graph: BeanGraph, state: ViewState, difference?: Difference): Scene {
  const shownDifference = state.showDifference ? difference : undefined;
  const beans = beanNodes(graph, state, shownDifference);
  const { wires, faults } = wiresAmong(graph, beans);
  const wings = wingsOf(graph, state.lens);
  const nesting = nest(beans, groupsOf(graph, beans, state), new Set(state.expanded));
  for (const fault of faults) placeBesideOwner(fault, nesting);
  const shownWires = shownDifference ? withChanges(wires, shownDifference.before, beans) : wires;
  return { ...nesting, ...joinNodes(shownWires, wings ? radiating(shownWires, wings) : shownWires, nesting), beans };
}

export function isLarge(beans: readonly WiredBean[]): boolean {
  return beans.length > LARGE.all || beans.filter(({ bean }) => bean.origin === 'workspace').length > LARGE.workspace;
}

/** The ids of every group, at any depth. */
export function allGroupIds(graph: BeanGraph, { beans }: Scene, state: ViewState): string[] {
  const groups = groupsOf(graph, beans, state);
  for (const group of groups) groups.push(...group.subgroups);
  return groups.map(({ id }) => id);
}

function beanNodes(graph: BeanGraph, state: ViewState, difference: Difference | undefined): BeanNode[] {
  const nodes = new Map<string, BeanNode>();
  const add = (from: BeanGraph, wired: WiredBean): void => {
    const id = from.idOf(wired);
    const change = difference?.changes.get(id);
    const fault = change === 'removed' ? undefined : from.faultOf(wired);
    nodes.set(id, { kind: 'bean', id, wired, inherited: wired.context !== from.context, fault, change });
  };
  for (const wired of visibleBeans(graph, state)) add(graph, wired);
  if (difference) {
    const { before, changes } = difference;
    const removed = visibleBeans(before, state).filter((wired) => changes.get(before.idOf(wired)) === 'removed');
    for (const wired of removed) add(before, wired);
  }
  return [...nodes.values()];
}

function groupsOf(graph: BeanGraph, beans: readonly BeanNode[], { grouping, lens }: ViewState): Group[] {
  if (grouping === 'none') return [];
  const group = (some: readonly BeanNode[]): Group[] => groupBeans(some, grouping, graph.data.root);
  const wings = wingsOf(graph, lens);
  const isCrowded = isLarge(beans.map(({ wired }) => wired));
  if (!wings) return isCrowded || (grouping !== 'auto' && lens.kind !== 'path') ? group(beans) : [];
  if (grouping === 'auto' && !isCrowded && !isLarge(graph.beans.filter(isForeground))) return [];

  // Each side of a focus has groups of its own, so that all still reads from left to right.
  return [-1, 1].flatMap((side) => {
    const wing = beans.filter(({ id }) => Math.sign(wings.get(id) ?? 0) === side);
    return wing.length > LARGE_WING ? group(wing).map((each) => onSide(each, side)) : [];
  });
}

function onSide(group: Group, side: number): Group {
  return { ...group, id: `${side} ${group.id}`, subgroups: group.subgroups.map((inner) => onSide(inner, side)) };
}

interface Nesting {
  readonly nodes: Map<string, SceneNode>;
  readonly parents: Map<string, string>;
  readonly standIns: Map<string, string>;
}

function nest(beans: readonly BeanNode[], groups: readonly Group[], expanded: ReadonlySet<string>): Nesting {
  const nesting: Nesting = { nodes: new Map(), parents: new Map(), standIns: new Map() };
  const fill = (own: readonly BeanNode[], subgroups: readonly Group[], parent?: string): void => {
    for (const { subgroups: inner, ...group } of subgroups) {
      const open = expanded.has(group.id);
      place({ kind: 'group', ...group, open }, parent, nesting);
      if (open) fill(group.beans, inner, group.id);
      else for (const { id } of group.beans) nesting.standIns.set(id, group.id);
    }
    for (const node of own) if (!nesting.standIns.has(node.id)) place(node, parent, nesting);
  };
  fill(beans, groups);
  return nesting;
}

function place(node: SceneNode, parent: string | undefined, { nodes, parents, standIns }: Nesting): void {
  nodes.set(node.id, node);
  if (node.kind !== 'group') standIns.set(node.id, node.id);
  if (parent !== undefined) parents.set(node.id, parent);
}

/** A ghost stays in sight beside a closed group. A fork means nothing without its bean, so it hides with it. */
function placeBesideOwner(fault: FaultNode, nesting: Nesting): void {
  const owner = nesting.standIns.get(fault.owner) ?? fault.owner;
  if (owner !== fault.owner && fault.kind === 'ambiguous') nesting.standIns.set(fault.id, owner);
  else place(fault, nesting.parents.get(owner), nesting);
}
