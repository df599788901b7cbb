import type { Need, WiredBean } from '../../src/export/wiring';
import type { BeanGraph } from './bean-graph';

export type Change = 'added' | 'removed' | 'rewired';

/** What a switch of profiles did to a context. */
export interface Difference {
  readonly before: BeanGraph;
  /** By bean id. */
  readonly changes: ReadonlyMap<string, Change>;
}

export function compare(before: BeanGraph, after: BeanGraph): Difference {
  const old = livingBeans(before);
  const current = livingBeans(after);
  const changes = new Map<string, Change>();
  for (const [id, wired] of current) {
    const earlier = old.get(id);
    if (!earlier) changes.set(id, 'added');
    else if (fingerprint(earlier) !== fingerprint(wired)) changes.set(id, 'rewired');
  }
  for (const id of old.keys()) if (!current.has(id)) changes.set(id, 'removed');
  return { before, changes };
}

function livingBeans(graph: BeanGraph): Map<string, WiredBean> {
  return new Map(graph.beans.filter(({ bean }) => bean.state !== 'inactive').map((w) => [graph.idOf(w), w]));
}

/** The type counts: profiles often supply one name with different classes. */
function fingerprint({ bean, needs }: WiredBean): string {
  const wire = ({ injection }: Need): unknown => [injection.member, injection.status, injection.targets];
  return JSON.stringify([bean.type, needs.map(wire)]);
}
