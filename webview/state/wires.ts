import type { Need } from '../../src/export/wiring';
import type { BeanGraph } from './bean-graph';
import type { BeanNode, FaultNode, Wire } from './scene';

export interface Wired {
  readonly wires: Wire[];
  readonly faults: FaultNode[];
}

/** The wires among some beans, with a ghost for each missing type and a fork for each ambiguous point. */
export function wiresAmong(graph: BeanGraph, beans: readonly BeanNode[]): Wired {
  const drawn = new Set(beans.map(({ id }) => id));
  const faults = new Map<string, FaultNode>();
  const wires: Wire[] = [];
  for (const { id: owner, wired, change } of beans) {
    if (change === 'removed') continue;
    wired.needs.forEach((need, index) => {
      const fault = faultNode(need, owner, index);
      if (fault) {
        if (!faults.has(fault.id)) faults.set(fault.id, fault);
        wires.push({ from: owner, to: fault.id, need, fault: fault.kind });
      }
      for (const target of need.targets) {
        const to = graph.idOf(target);
        const kind = fault?.kind ?? (graph.isCycleStep(need, target) ? 'cycle' : undefined);
        if (drawn.has(to)) wires.push({ from: fault?.id ?? owner, to, need, target, fault: kind });
      }
    });
  }
  return { wires, faults: [...faults.values()] };
}

/** Marks the wires that are new since `before`, and adds those that have gone. */
export function withChanges(wires: readonly Wire[], before: BeanGraph, beans: readonly BeanNode[]): Wire[] {
  const earlier = beans.flatMap((node) => {
    const wired = before.bean(node.id);
    return wired && wired.bean.state !== 'inactive' ? [{ ...node, wired, change: undefined }] : [];
  });
  const old = wiresAmong(before, earlier).wires;
  const key = ({ from, to }: Wire): string => `${from}\n${to}`;
  const oldKeys = new Set(old.map(key));
  const newKeys = new Set(wires.map(key));
  const gone = old.filter((wire) => !newKeys.has(key(wire)) && wire.need.injection.status === 'resolved');
  return [
    ...wires.map((wire): Wire => (oldKeys.has(key(wire)) ? wire : { ...wire, change: 'added' })),
    ...gone.map((wire): Wire => ({ ...wire, fault: undefined, change: 'removed' })),
  ];
}

function faultNode(need: Need, owner: string, index: number): FaultNode | undefined {
  const { status, type } = need.injection;
  if (status === 'missing') return { kind: status, id: `missing ${type}`, need, owner };
  return status === 'ambiguous' ? { kind: status, id: `ambiguous ${index} ${owner}`, need, owner } : undefined;
}
