import assert from 'node:assert/strict';
import { SaxesParser } from 'saxes';
import { exportGraph } from '../../src/export/export-graph';
import { simpleType } from '../../src/export/diagram';
import { excerptFor } from '../../src/export/excerpt';
import type { GraphData } from '../../src/model/graph';
import { narrow } from '../../src/export/narrow';
import { relativePath } from '../../src/export/relative-path';
import {
  AWKWARD_NAMES,
  awkwardGraph,
  bean,
  context,
  graphOf,
  needs,
  ROOT,
  shop,
  sketch,
} from '../webview/sample-graphs';

const bundle = () => ({ script: 'const a = "</script><!--";', style: 'a{}' });
const names = (data) => data.contexts.map(({ beans }) => beans.map(({ name }) => name).join(' '));

describe('graph as JSON', () => {
  it('has the promised fields, with paths relative to the root', () => {
    const data = graphOf(
      context(
        [bean('a'), bean('b', { state: 'inactive', reason: 'off', location: undefined })],
        [needs('a', 'a', { deferred: true })],
      ),
    );
    const usual = { scope: 'singleton', origin: 'workspace', kind: 'service', group: 'shop' };
    assert.deepEqual(JSON.parse(exportGraph(data, 'json', { bundle })).contexts, [
      {
        name: 'shop.ShopApplication',
        framework: 'spring',
        kind: 'application',
        profiles: ['default'],
        cycles: [],
        beans: [
          { name: 'a', type: 'shop.A', ...usual, state: 'active', file: 'src/A.java', line: 9, column: 14 },
          { name: 'b', type: 'shop.B', ...usual, state: 'inactive', reason: 'off' },
        ],
        injections: [
          {
            bean: 'a',
            member: 'a',
            type: 'shop.A',
            status: 'resolved',
            targets: ['a'],
            deferred: true,
            file: 'src/a.java',
            line: 14,
            column: 14,
          },
        ],
      },
    ]);
  });

  for (const [root, file, expected] of [
    ['/a/b', '/a/b/c/D.java', 'c/D.java'],
    ['/a/b/', '/a/bc/D.java', '../bc/D.java'],
    ['/', '/D.java', 'D.java'],
    ['C:/a', 'c:/a/D.java', 'D.java'],
    ['c:/a', 'd:/D.java', 'd:/D.java'],
    ['', 'c/D.java', 'c/D.java'],
  ]) {
    it(`shows ${file} from '${root}' as ${expected}`, () => assert.equal(relativePath(root, file), expected));
  }
});

describe('narrowing', () => {
  const data = graphOf(sketch('top>a a>b b>c c>d a>sibling alone'));

  it('walks down and up, but not sideways', () => {
    assert.deepEqual(names(narrow(data, { bean: 'b' })), ['top a b c d']);
  });

  it('stops at the depth and keeps to the direction', () => {
    assert.deepEqual(names(narrow(data, { bean: 'b', depth: 1 })), ['a b c']);
    assert.deepEqual(names(narrow(data, { bean: 'b', depth: 0 })), ['b']);
    assert.deepEqual(names(narrow(data, { bean: 'b', direction: 'needs' })), ['b c d']);
    assert.deepEqual(names(narrow(data, { bean: 'b', direction: 'neededBy' })), ['top a b']);
  });

  it('leaves no injection, cycle or problem that names a dropped bean, and keeps what is missing', () => {
    const { contexts, problems } = narrow(shop(), { bean: 'catalog', depth: 1, direction: 'needs' });
    assert.deepEqual(
      contexts[0].injections.map(({ member }) => member),
      ['productRepository', 'inventory', 'searchIndex'],
    );
    assert.deepEqual(contexts[0].cycles, []);
    assert.deepEqual(
      problems.map(({ code }) => code),
      ['missing-bean'],
    );
  });

  it('takes an alias or a type, and gives no contexts for an unknown bean', () => {
    const aliased = graphOf(context([bean('a', { aliases: ['first'] }), bean('b')]));
    for (const text of ['first', 'shop.A', 'A']) assert.deepEqual(names(narrow(aliased, { bean: text })), ['a']);
    assert.deepEqual(narrow(aliased, { bean: 'nobody' }).contexts, []);
  });

  it("follows injections into a parent context, but not to a parent's bean that the child hides", () => {
    const child = context([bean('web'), bean('shadowed')], [needs('web', 'core'), needs('web', 'shadowed')], {
      name: 'child',
      parent: 'root',
    });
    const family = graphOf(sketch('core>db shadowed', { name: 'root' }), child);
    assert.deepEqual(names(narrow(family, { bean: 'web' })), ['core db', 'web shadowed']);
  });

  it("ends on contexts that are each other's parent", () => {
    const ring = graphOf(sketch('a', { name: 'x', parent: 'y' }), sketch('b', { name: 'y', parent: 'x' }));
    assert.deepEqual(names(narrow(ring, { bean: 'a' })), ['a']);
  });
});

describe('excerpts', () => {
  const unread = Object.defineProperty(sketch('t', { name: 'test', kind: 'test' }), 'beans', {
    get: () => assert.fail('read'),
  });
  const data = graphOf(
    sketch('a', { name: 'root' }),
    sketch('b', { name: 'child', parent: 'root' }),
    sketch('c', { name: 'other' }),
    unread,
  );
  const split = ({ contexts, omitted }: GraphData) =>
    [contexts, omitted!].map((list) => list.map(({ name }) => name).join(' '));

  it('hold one context with its ancestors and children, by default the largest, and name the rest', () => {
    assert.deepEqual(split(excerptFor(data, undefined)), ['root child', 'other test']);
    assert.deepEqual(split(excerptFor(data, 'root')), ['root child', 'other test']);
    assert.deepEqual(split(excerptFor(data, 'test')), ['test', 'root child other']);
  });

  it("start with a project's back end even if its client has more beans", () => {
    const mixed = graphOf(sketch('a b', { name: 'client', profiles: [] }), sketch('a', { name: 'server' }));
    assert.deepEqual(split(excerptFor(mixed, undefined)), ['server', 'client']);
  });

  it('spare pictures the test contexts, unless only a test has the focused bean', () => {
    for (const format of ['html', 'dot', 'mermaid'] as const)
      exportGraph(data, format, { bundle, focus: { bean: 'a' } });
    assert.doesNotMatch(exportGraph(shop(), 'dot', { bundle }), /fakePayment/);
    assert.match(exportGraph(shop(), 'dot', { bundle, focus: { bean: 'fakePayment' } }), /fakePayment/);
  });
});

describe('graph as DOT', () => {
  async function drawn(dot: string) {
    const { instance } = await import('@viz-js/viz');
    const parser = new SaxesParser();
    const shapes: { kind: string; title: string; texts: string[] }[] = [];
    let inside = '';
    parser.on('opentag', ({ name, attributes }) => {
      inside = name;
      if (name === 'g') shapes.push({ kind: attributes.class, title: '', texts: [] });
    });
    parser.on('closetag', () => (inside = ''));
    parser.on('text', (text) => {
      if (inside === 'title') shapes.at(-1)!.title = text;
      if (inside === 'text') shapes.at(-1)!.texts.push(text);
    });
    parser.write((await instance()).renderString(dot, { format: 'svg' })).close();
    const nameOf = (id: string) => shapes.find(({ title }) => title === id)!.texts[0];
    return {
      labels: shapes.filter(({ kind }) => kind === 'node' || kind === 'cluster').map(({ texts }) => texts),
      edges: shapes
        .filter(({ kind }) => kind === 'edge')
        .map(({ title, texts }) => [...title.split('->').map(nameOf), ...texts].join(' | ')),
    };
  }

  it('is drawn by Graphviz with every name as it is', async () => {
    const { labels, edges } = await drawn(exportGraph(awkwardGraph(), 'dot', { bundle }));
    assert.deepEqual(
      labels.map(([first]) => first),
      ['</title>"end', 'subgraph', ...AWKWARD_NAMES, 'other'],
    );
    assert.equal(edges.length, AWKWARD_NAMES.length - 1);
  });

  it('names faults and traits in words, and leaves out inactive beans and the insides of libraries', async () => {
    const { labels, edges } = await drawn(exportGraph(shop(), 'dot', { bundle }));
    for (const edge of [
      'catalog | SearchIndex | missing',
      'checkout | paypal | ambiguous',
      'pricing | inventory | cycle',
      'pricing | clock | optional',
      'orderRepository | dataSource',
    ]) {
      assert.ok(edges.includes(edge), edge);
    }
    assert.deepEqual(
      labels.flat().filter((name) => ['smtpMailer', 'dataSourceProperties'].includes(name)),
      [],
    );
  });

  it('keeps a library bean that is focused on', async () => {
    const { edges } = await drawn(
      exportGraph(shop(), 'dot', { bundle, focus: { bean: 'dataSourceProperties', depth: 1 } }),
    );
    assert.deepEqual(edges, ['dataSource | dataSourceProperties']);
  });
});

describe('graph as HTML', () => {
  it('has two scripts whatever the names, and no absolute path', () => {
    const page = exportGraph(awkwardGraph(), 'html', { bundle });
    assert.equal(page.match(/<\/script/gi)?.length, 2);
    assert.equal(page.match(/<\/title/gi)?.length, 1);
    assert.ok(!page.includes('<!--') && !page.includes(ROOT));
  });
});

describe('simple type names', () => {
  for (const [type, expected] of [
    ['java.util.Map<java.lang.String, shop.Order[]>', 'Map<String, Order[]>'],
    ['shop.Outer.Inner', 'Outer.Inner'],
    ['? extends shop.v2.Order', '? extends Order'],
    ['db.url', 'db.url'],
    ["'app.Config'", "'app.Config'"],
  ]) {
    it(`shortens ${type} to ${expected}`, () => assert.equal(simpleType(type), expected));
  }
});
