import assert from 'node:assert/strict';
import fc from 'fast-check';
import { generatedGraph } from '../../bench/graph/generated-graph';
import type { Box } from '../../webview/layout/geometry';
import { layOut } from '../../webview/layout/layout';
import type { Layout, LayoutGraph, LayoutNode } from '../../webview/layout/types';

const node = (id: string, more: Partial<LayoutNode> = {}): LayoutNode => ({ id, width: 150, height: 46, ...more });
const edge = (from: string, to: string, more = {}) => ({
  id: `${from}>${to}`,
  from,
  to,
  weight: 1,
  lane: 'plain',
  ...more,
});
const lay = (graph: LayoutGraph, previous = new Map()) => layOut({ graph, aspect: 1.6, previous });

function sketch(text: string, tiers = {}): LayoutGraph {
  const pairs = text.split(' ').map((word) => word.split('>'));
  return {
    nodes: [...new Set(pairs.flat())].map((id) => node(id, { tier: tiers[id] })),
    edges: pairs.flatMap(([from, to]) => (to ? [edge(from, to)] : [])),
  };
}

function generated(size: number): LayoutGraph {
  const [{ beans, injections }] = generatedGraph(size).contexts;
  return {
    nodes: beans.map(({ name }) => node(name)),
    edges: injections.map(({ bean, targets }) => edge(bean, targets[0])),
  };
}

const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const holds = (a: Box, b: Box) =>
  a.x <= b.x && a.y <= b.y && a.x + a.width >= b.x + b.width && a.y + a.height >= b.y + b.height;

function assertSound(graph: LayoutGraph, layout: Layout, frame = layout.bounds) {
  const boxes = graph.nodes.map(({ id }) => layout.boxes.get(id)!);
  graph.nodes.forEach(({ id, width, content }, index) => {
    const box = boxes[index];
    assert.ok(box.width >= width && holds(frame, box), `${id} is whole and inside`);
    assert.ok(!boxes.slice(0, index).some((other) => overlap(box, other)), `${id} overlaps`);
    if (content) assertSound(content, layout, box);
  });
  for (const { id, from, to } of graph.edges) {
    const route = layout.routes.get(id)!;
    assert.ok(holds(layout.boxes.get(from)!, { ...route[0], width: 0, height: 0 }), `${id} starts at its node`);
    assert.ok(holds(layout.boxes.get(to)!, { ...route.at(-1)!, width: 0, height: 0 }), `${id} ends at its node`);
    route.slice(1).forEach((b, index) => {
      const a = route[index];
      const hull = {
        x: Math.min(a.x, b.x),
        y: Math.min(a.y, b.y),
        width: Math.abs(a.x - b.x),
        height: Math.abs(a.y - b.y),
      };
      assert.ok(!boxes.some((box) => overlap(box, hull)), `${id} crosses a node`);
    });
  }
}

function anyGraph(prefix: string, depth: number): fc.Arbitrary<LayoutGraph> {
  const anyNode = (id: string) =>
    fc.record({
      id: fc.constant(id),
      width: fc.integer({ min: 60, max: 300 }),
      height: fc.constantFrom(26, 46, 66),
      rigid: fc.boolean(),
      tier: fc.constantFrom(undefined, 'first' as const, 'last' as const),
      content:
        depth > 0
          ? fc.oneof({ arbitrary: fc.constant(undefined), weight: 7 }, anyGraph(`${id}.`, depth - 1))
          : fc.constant(undefined),
    });
  return fc.integer({ min: 1, max: 22 }).chain((size) => {
    const ids = Array.from({ length: size }, (_, index) => `${prefix}${index}`);
    const anyEdge = fc
      .tuple(
        fc.constantFrom(...ids),
        fc.constantFrom(...ids),
        fc.record({ loop: fc.boolean(), lane: fc.constantFrom('a', 'b'), weight: fc.integer({ min: 1, max: 4 }) }),
      )
      .map(([from, to, more]) => edge(from, to, more));
    return fc.record({
      nodes: fc.tuple(...ids.map(anyNode)),
      edges: fc.uniqueArray(anyEdge, { selector: ({ id }) => id, maxLength: size * 2, size: 'max' }),
    });
  });
}

describe('graph layout', () => {
  it('lets no node overlap another and no edge cross a node, with cycles, loops and frames', () => {
    fc.assert(
      fc.property(anyGraph('n', 1), (graph) => assertSound(graph, lay(graph))),
      { numRuns: 150, seed: 6 },
    );
  });

  it('holds for 1,500 beans, with every edge pointing right', () => {
    const graph = generated(1500);
    const layout = lay(graph);
    assertSound(graph, layout);
    assert.ok(graph.edges.every(({ from, to }) => layout.boxes.get(from)!.x < layout.boxes.get(to)!.x));
  });

  it('lays out nothing, and a chain of 5,000', () => {
    assert.equal(lay({ nodes: [], edges: [] }).boxes.size, 0);
    assert.equal(
      lay(sketch(Array.from({ length: 5000 }, (_, index) => `${index}>${index + 1}`).join(' '))).boxes.size,
      5001,
    );
  });

  it('puts controllers first and repositories last', () => {
    const { boxes } = lay(sketch('c1>s s>r1 c2>r1 c1>r2', { c1: 'first', c2: 'first', r1: 'last', r2: 'last' }));
    assert.equal(boxes.get('c2')!.x, boxes.get('c1')!.x);
    assert.equal(boxes.get('r2')!.x, boxes.get('r1')!.x);
  });

  it('untangles edges that need not cross', () => {
    const graph = sketch('a b c z y x a>x b>x b>y c>y c>z');
    const { boxes } = lay(graph);
    const y = (id: string) => boxes.get(id)!.y;
    for (const p of graph.edges)
      for (const q of graph.edges) assert.ok((y(p.from) - y(q.from)) * (y(p.to) - y(q.to)) >= 0);
  });

  it('wraps the hundred users of a hub into several columns', () => {
    const { bounds } = lay(sketch(Array.from({ length: 100 }, (_, index) => `${index}>hub`).join(' ')));
    assert.ok(bounds.height < 2 * bounds.width);
  });

  it('sets unconnected nodes aside, and only them', () => {
    const { boxes, aside } = lay(sketch('a>b x y z'));
    assert.deepEqual(
      [...boxes].filter(([, box]) => overlap(aside!, box)).map(([id]) => id),
      ['x', 'y', 'z'],
    );
  });

  it('takes the way back of a cycle below both of its ends', () => {
    const { boxes, routes } = lay({
      nodes: [node('a'), node('b')],
      edges: [edge('a', 'b', { weight: 4, loop: true }), edge('b', 'a', { loop: true })],
    });
    const back = routes.get('b>a')!.filter(({ heading }) => heading < 0);
    assert.ok(back.length > 0 && back.every(({ y }) => y > boxes.get('a')!.y + 46));
  });

  it('keeps the order of each column when a bean is added, however the beans are listed', () => {
    const graph = generated(60);
    const before = lay(graph).boxes;
    const edited = {
      nodes: [node('new'), ...graph.nodes.toReversed()],
      edges: [edge(graph.nodes[0].id, 'new'), ...graph.edges.toReversed()],
    };
    const after = lay(edited, before).boxes;
    let compared = 0;
    for (const [a, boxA] of before) {
      for (const [b, boxB] of before) {
        if (boxA.x !== boxB.x || boxA.y >= boxB.y || after.get(a)!.x !== after.get(b)!.x) continue;
        assert.ok(after.get(a)!.y < after.get(b)!.y, `${a} stays above ${b}`);
        compared++;
      }
    }
    assert.ok(compared > 100);
  });
});
