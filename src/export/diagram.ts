import type { Context, Injection } from '../model/context';
import { cycleSteps, Wiring, type WiredBean } from './wiring';

/** What Mermaid and DOT both draw. Ids are made up, so that no name can be taken for a keyword. */
export interface Diagram {
  readonly clusters: readonly { readonly title: string; readonly nodes: readonly DiagramNode[] }[];
  readonly edges: readonly DiagramEdge[];
}

export interface DiagramNode {
  readonly id: string;
  readonly lines: readonly string[];
  readonly look: 'workspace' | 'library' | 'inactive' | 'missing';
}

export interface DiagramEdge {
  readonly from: string;
  readonly to: string;
  /** Empty for a plain injection. */
  readonly label: string;
  readonly dashed: boolean;
  readonly faulty: boolean;
}

export function toDiagram(contexts: readonly Context[]): Diagram {
  const wiring = new Wiring(contexts);
  const cycles = cycleSteps(wiring, contexts);
  const ids = new Map(wiring.beans.map((wired, index) => [wired, `n${index}`]));
  const idOf = (wired: WiredBean): string => ids.get(wired) ?? '';
  const edges: DiagramEdge[] = [];

  const clusters = contexts.map((context, contextIndex) => {
    const beans = wiring.beans.filter((wired) => wired.context === context);
    const ghosts = new Map<string, DiagramNode>();
    for (const { owner, injection, targets } of beans.flatMap((wired) => wired.needs)) {
      for (const target of targets) {
        edges.push(edge(idOf(owner), idOf(target), injection, cycles.get(owner)?.has(target) ?? false));
      }
      if (injection.status !== 'missing') continue;
      const ghost = ghosts.get(injection.type) ?? ghostNode(`m${contextIndex}_${ghosts.size}`, injection.type);
      ghosts.set(injection.type, ghost);
      edges.push(edge(idOf(owner), ghost.id, injection, false));
    }
    return { title: context.name, nodes: [...beans.map((wired) => beanNode(idOf(wired), wired)), ...ghosts.values()] };
  });
  return { clusters: clusters.filter(({ nodes }) => nodes.length > 0), edges };
}

/** `java.util.List<shop.Order>` as `List<Order>`. */
export function simpleType(type: string): string {
  return type.replace(/(?<![\p{L}\p{N}_$'"./-])(?:[\p{Ll}_][\p{L}\p{N}_]*\.)+(?=\p{Lu})/gu, '');
}

function beanNode(id: string, { bean }: WiredBean): DiagramNode {
  const lines = [bean.name, simpleType(bean.type)];
  return bean.state === 'inactive'
    ? { id, lines: [...lines, '(inactive)'], look: 'inactive' }
    : { id, lines, look: bean.origin };
}

function ghostNode(id: string, type: string): DiagramNode {
  return { id, lines: [simpleType(type), '(missing)'], look: 'missing' };
}

function edge(from: string, to: string, injection: Injection, inCycle: boolean): DiagramEdge {
  const { status, collection, optional, deferred } = injection;
  const words = [
    inCycle && 'cycle',
    status !== 'resolved' && status,
    collection && 'collection',
    optional && 'optional',
    deferred && 'deferred',
  ];
  return {
    from,
    to,
    label: words.filter(Boolean).join(', '),
    dashed: Boolean(optional || deferred) || status !== 'resolved',
    faulty: inCycle || status === 'missing' || status === 'ambiguous',
  };
}
