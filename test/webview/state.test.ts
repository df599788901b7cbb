import assert from 'node:assert/strict';
import { generatedGraph } from '../../bench/graph/generated-graph';
import { pickContext } from '../../src/export/excerpt';
import type { GraphData } from '../../src/model/graph';
import { BeanGraph } from '../../webview/state/bean-graph';
import { allGroupIds, buildScene } from '../../webview/state/build-scene';
import { compare } from '../../webview/state/difference';
import type { Scene } from '../../webview/state/scene';
import { search } from '../../webview/state/search';
import { INITIAL_STATE, steppedBack, type ViewState } from '../../webview/state/view-state';
import { at, bean, context, graphOf, needs, shop, sketch } from './sample-graphs';

const open = (data: GraphData, name?: string) => new BeanGraph(data, pickContext(data, name)!);
const sceneOf = (graph: BeanGraph, state: Partial<ViewState> = {}, difference?) =>
  buildScene(graph, { ...INITIAL_STATE, ...state }, difference);
const id = (graph: BeanGraph, name: string) => graph.idOf(graph.named(name)!);

function nameOf(scene: Scene, nodeId: string) {
  const node = scene.nodes.get(nodeId)!;
  if (node.kind === 'bean') return node.wired.bean.name;
  return node.kind === 'group' ? `[${node.label}]` : `(${node.kind})`;
}
const nodes = (scene: Scene) => [...scene.nodes.keys()].map((each) => nameOf(scene, each)).sort();
const edges = (scene: Scene, which = scene.edges) =>
  which.map(({ from, to }) => `${nameOf(scene, from)}>${nameOf(scene, to)}`).sort();

describe('graph filters', () => {
  const graph = open(shop());
  const shown = (state: Partial<ViewState>) =>
    ['dataSource', 'dataSourceProperties', 'smtpMailer'].filter((name) => nodes(sceneOf(graph, state)).includes(name));

  it('show a library bean only if the workspace uses it, and no inactive bean, until toggled', () => {
    assert.deepEqual(shown({}), ['dataSource']);
    assert.deepEqual(shown({ showLibraries: true }), ['dataSource', 'dataSourceProperties']);
    assert.deepEqual(shown({ showInactive: true }), ['dataSource', 'smtpMailer']);
  });

  it('never hide a library bean that is at fault', () => {
    const data = shop();
    const faulty = open({ ...data, problems: [{ ...data.problems[0], bean: 'dataSourceProperties' }] });
    assert.ok(nodes(sceneOf(faulty)).includes('dataSourceProperties'));
  });

  it('call unused only what nothing injects and the container does not call', () => {
    assert.deepEqual(nodes(sceneOf(graph, { lens: { kind: 'unused' } })), ['giftWrap']);
  });

  it('tell apart namesakes of which one is active', () => {
    const twins = open(graphOf(context([bean('m', { state: 'inactive' }), bean('m'), bean('a')], [needs('a', 'm')])));
    const scene = sceneOf(twins, { showInactive: true });
    assert.deepEqual(nodes(scene), ['a', 'm', 'm']);
    assert.equal(twins.bean(scene.edges[0].to)!.bean.state, 'active');
  });
});

describe('graph faults', () => {
  const scene = sceneOf(open(shop()));
  const faulty = (fault: string) =>
    edges(
      scene,
      scene.edges.filter(({ wires }) => wires[0].fault === fault),
    );

  it('are a ghost, a fork to the candidates and a loop', () => {
    assert.deepEqual(faulty('missing'), ['catalog>(missing)']);
    assert.deepEqual(faulty('ambiguous'), ['(ambiguous)>paypal', '(ambiguous)>stripe', 'checkout>(ambiguous)']);
    assert.deepEqual(faulty('cycle'), ['inventory>pricing', 'pricing>inventory']);
  });

  it('belong to their own context', () => {
    assert.deepEqual(open(shop(), 'shop.CheckoutTest').problems, []);
  });
});

describe('graph lenses', () => {
  const graph = open(graphOf(sketch('a>b a>c b>d c>d d>e a>x x>y y>d alone')));
  const path = (from: string, to: string) =>
    nodes(sceneOf(graph, { lens: { kind: 'path', from: id(graph, from), to: id(graph, to) } }));

  it('focus by depth and direction', () => {
    assert.deepEqual(
      nodes(sceneOf(graph, { lens: { kind: 'focus', bean: id(graph, 'x'), depth: 2, direction: 'needs' } })),
      ['d', 'x', 'y'],
    );
  });

  it('draw a crowded focus as two wings, leaving the other links to the pointer', () => {
    const users = Array.from({ length: 20 }, (_, index) => `u${index}>hub u${index}>base`);
    const crowded = open(graphOf(sketch(`${users.join(' ')} hub>base`)));
    const scene = sceneOf(crowded, { lens: { kind: 'focus', bean: id(crowded, 'hub'), depth: 1, direction: 'both' } });
    assert.deepEqual([scene.edges.length, scene.links.length, scene.thinned], [21, 41, true]);
    assert.ok(edges(scene).every((edge) => edge.includes('hub')));
  });

  it('find every shortest path, whichever end comes first', () => {
    assert.deepEqual(path('a', 'e'), ['a', 'b', 'c', 'd', 'e']);
    assert.deepEqual(path('e', 'a'), ['a', 'b', 'c', 'd', 'e']);
    assert.deepEqual(path('b', 'alone'), ['alone', 'b']);
  });

  it('show the whole context while the focused bean is gone', () => {
    assert.equal(sceneOf(graph, { lens: { kind: 'focus', bean: 'gone', direction: 'both' } }).nodes.size, 8);
  });

  it('are left last by Escape', () => {
    const once = steppedBack({ ...INITIAL_STATE, lens: { kind: 'unused' }, selected: 'a' });
    assert.deepEqual([once.selected, once.lens.kind, steppedBack(once).lens.kind], [undefined, 'unused', 'all']);
  });
});

describe('graph groups', () => {
  const beans = ['web.w1', 'web.w2', 'core.c1', 'core.c2', 'lone.l1'].map((each) =>
    bean(each.split('.')[1], { group: `com.shop.${each.split('.')[0]}` }),
  );
  const small = open(
    graphOf(context(beans, [needs('w1', 'c1'), needs('w2', 'c1'), needs('c1', 'c2'), needs('c2', 'l1')])),
  );

  it('are not used for 120 beans, but are for more', () => {
    assert.equal(sceneOf(open(generatedGraph(120))).nodes.size, 120);
    assert.ok(sceneOf(open(generatedGraph(121))).nodes.size <= 24);
  });

  it('drop the common prefix, leave a lone bean out, and sum up their edges', () => {
    const scene = sceneOf(small, { grouping: 'group' });
    assert.deepEqual(edges(scene), ['[core]>l1', '[web]>[core]']);
    assert.equal(scene.edges[0].wires.length, 2);
  });

  it('open in place, keeping the links that cross their frame', () => {
    const scene = sceneOf(small, { grouping: 'group', expanded: ['group com.shop.core'] });
    assert.deepEqual(edges(scene), ['[core]>l1', '[web]>[core]', 'c1>c2']);
    assert.deepEqual(edges(scene, scene.links), ['[web]>c1', 'c1>c2', 'c2>l1']);
  });

  it('are named after what sets them apart from most others', () => {
    const packages = { 'org.x.server.web': 40, 'org.x.server.dao': 40, 'org.x.script': 4 };
    const many = Object.entries(packages).flatMap(([group, length]) =>
      Array.from({ length }, (_, index) => bean(group + index, { group })),
    );
    assert.deepEqual(nodes(sceneOf(open(graphOf(context(many))), { grouping: 'group' })), [
      '[dao]',
      '[script]',
      '[web]',
    ]);
  });

  it('go by folder where each bean has a group to itself', () => {
    const own = Array.from({ length: 130 }, (_, index) =>
      bean(`b${index}`, { group: `G${index}`, location: at(`${index % 2 ? 'pages' : 'ui.kit'}/B${index}`) }),
    );
    assert.deepEqual(nodes(sceneOf(open(graphOf(context(own))))), ['[pages]', '[ui.kit]']);
  });

  it('hold every bean once, closed or open', () => {
    const graph = open(generatedGraph(2000));
    const closed = sceneOf(graph);
    assert.equal(
      [...closed.nodes.values()].reduce((sum, node) => sum + (node.kind === 'group' ? node.beans.length : 1), 0),
      2000,
    );
    const opened = sceneOf(graph, { expanded: allGroupIds(graph, closed, INITIAL_STATE) });
    assert.equal([...opened.nodes.values()].filter(({ kind }) => kind === 'bean').length, 2000);
  });

  it('draw only the strongest of many edges, but every fault', () => {
    const data = generatedGraph(600);
    const [main] = data.contexts;
    const [first, last] = [main.beans[5].name, main.beans[30].name];
    const injections = [...main.injections, needs(first, last), needs(last, first)];
    const scene = sceneOf(open({ ...data, contexts: [{ ...main, injections, cycles: [[first, last]] }] }));
    assert.ok(scene.thinned && scene.edges.length < scene.links.length);
    assert.equal(scene.edges.filter(({ wires }) => wires.some(({ fault }) => fault)).length, 2);
  });
});

describe('parent contexts', () => {
  const child = context([bean('web', { kind: 'controller' })], [needs('web', 'core')], {
    name: 'child',
    parent: 'root',
  });
  const data = graphOf(sketch('core>db', { name: 'root' }), child);

  it('are drawn with their child, which is the one to open first', () => {
    const scene = sceneOf(open(data));
    assert.deepEqual(edges(scene), ['core>db', 'web>core']);
    assert.deepEqual(
      scene.beans.map(({ inherited }) => inherited),
      [false, true, true],
    );
  });

  it('have no unused bean that a child injects', () => {
    assert.deepEqual(open(data, 'root').unusedBeans(), []);
  });
});

describe('profile differences', () => {
  const after = open(shop('prod'));
  const difference = compare(open(shop('dev')), after);

  it('mark what appears, disappears and is rewired', () => {
    const scene = sceneOf(after, { showDifference: true }, difference);
    const changed = (change: string) =>
      edges(
        scene,
        scene.edges.filter(({ wires }) => wires[0].change === change),
      );
    assert.deepEqual(
      scene.beans.flatMap(({ wired, change }) => (change ? `${wired.bean.name} ${change}` : [])),
      ['checkout rewired', 'smtpMailer added', 'logMailer removed'],
    );
    assert.deepEqual([changed('added'), changed('removed')], [['checkout>smtpMailer'], ['checkout>logMailer']]);
  });

  it('draw nothing of the old profile unless asked', () => {
    assert.ok(!nodes(sceneOf(after, {}, difference)).includes('logMailer'));
  });
});

describe('bean search', () => {
  const found = (query: string) => search(open(shop()).beans, query).map(({ bean }) => bean.name);

  it('ranks an exact name, a start, then a part, and the workspace before libraries', () => {
    assert.deepEqual(found('catalog'), ['catalog', 'catalogController']);
    assert.deepEqual(found('pro'), ['productRepository', 'dataSourceProperties']);
  });

  it("ranks a match in a bean's own name before one in its module's", () => {
    const beans = ['Cats/Toy', 'Zoo/CatsService'].map((name) => bean(name, { group: name.split('/')[0], type: 'T' }));
    assert.deepEqual(
      search(open(graphOf(context(beans))).beans, 'cats').map(({ bean }) => bean.name),
      ['Zoo/CatsService', 'Cats/Toy'],
    );
  });

  it('matches types, initials and several words, and takes nothing as a pattern', () => {
    assert.deepEqual(found('java.time'), ['clock']);
    assert.deepEqual(found('dsp'), ['dataSourceProperties']);
    assert.deepEqual(found('repo ORDER'), ['orderRepository']);
    assert.deepEqual([found('.*'), found('('), found(' ')], [[], [], []]);
  });
});
