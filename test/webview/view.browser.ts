import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { generatedGraph } from '../../bench/graph/generated-graph';
import { excerptFor } from '../../src/export/excerpt';
import { exportGraph } from '../../src/export/export-graph';
import type { Focus } from '../../src/export/narrow';
import type { GraphData } from '../../src/model/graph';
import { HostedView, launchBrowser, readBundle } from './hosted-view';
import { at, AWKWARD_NAMES, awkwardGraph, bean, graphOf, needs, shop } from './sample-graphs';

let browser: Browser;
let view: HostedView;
let page: Page;

async function create(options?: BrowserContextOptions) {
  view = await HostedView.create(browser, options);
  page = view.page;
}

async function open(data: GraphData, options?: BrowserContextOptions) {
  await create(options);
  await view.load();
  await view.show(data);
}

async function find(text: string) {
  await page.getByRole('combobox').fill(text);
  await page.keyboard.press('Enter');
  await view.settled();
}

async function exported(format: string) {
  await view.button('Export').click();
  await view.button(new RegExp(`^${format}`)).click();
  return view.message('save');
}

/** Playwright would aim at the middle of the line's box, which a curve need not pass. */
async function pointAt(line: Locator) {
  const { x, y } = await line.evaluate((path: SVGPathElement) => {
    const { x, y } = path.getPointAtLength(path.getTotalLength() * 0.8).matrixTransform(path.getScreenCTM()!);
    return { x, y };
  });
  await page.mouse.move(x, y);
  return { x, y };
}

const region = (name: string) => page.getByRole('region', { name, exact: true });
const selected = () => page.locator('.node.selected').getAttribute('data-bean');
const withKeyboard = () => page.locator(':focus').getAttribute('data-bean');
const zoom = () => page.locator('.world').getAttribute('transform');

function withBean(data: GraphData, name: string, neededBy: string): GraphData {
  const [main] = data.contexts;
  return {
    ...data,
    contexts: [
      { ...main, beans: [bean(name), ...main.beans], injections: [...main.injections, needs(neededBy, name)] },
    ],
  };
}

describe('graph view', () => {
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());
  afterEach(async () => {
    await page.context().close();
    assert.deepEqual(view.errors, []);
  });

  describe('in an editor', () => {
    it('draws each active bean once, with its marks and the faults, laid out in a worker', async () => {
      await open(shop());
      const expected = shop()
        .contexts[0].beans.map(({ name }) => name)
        .filter((name) => !['smtpMailer', 'dataSourceProperties'].includes(name));
      assert.deepEqual(await view.beans(), expected.sort());
      assert.equal(await view.bean('cart').getAttribute('aria-label'), 'cart, Component, type Cart, session');
      assert.equal(await view.button('Missing bean of type SearchIndex').count(), 1);
      assert.equal(await view.button('Ambiguous: payment of checkout has 2 candidates').count(), 1);
      assert.equal(await page.locator('.edges .cycle').count(), 2);
      assert.equal(page.workers().length, 1);
    });

    it('opens the source of a clicked bean, and of all that its details list', async () => {
      await open(shop());
      await view.bean('checkout').click();
      assert.deepEqual((await view.message('open')).location, at('Checkout'));
      await view.button('warmUp').click();
      assert.deepEqual((await view.message('open')).location, at('Checkout', 30));
      await region('Needs').getByRole('button', { name: 'logMailer' }).click();
      assert.equal(await selected(), 'logMailer');
      await view.button('@Profile("dev")').click();
      assert.deepEqual((await view.message('open')).location, at('Mailer', 7));
    });

    it('names the member under the pointer and why its bean won, and opens it', async () => {
      await open(shop());
      const { x, y } = await pointAt(page.locator('.edges .optional .line'));
      assert.match(
        await page.getByRole('tooltip').innerText(),
        /pricing\.clock → clock\s+Clock · optional\s+The only candidate/,
      );
      await page.mouse.click(x, y);
      assert.deepEqual((await view.message('open')).location, at('pricing', 14));
    });

    it('jumps from a problem to its bean', async () => {
      await open(shop());
      await region('Problems')
        .getByRole('button', { name: /missing-bean/ })
        .click();
      assert.equal(await selected(), 'catalog');
      assert.deepEqual((await view.message('open')).location, at('catalog', 14));
    });

    it('searches as one types, and reveals a hidden bean', async () => {
      await open(shop());
      await page.getByRole('combobox').pressSequentially('repo');
      assert.deepEqual(await page.getByRole('option').locator('.label').allInnerTexts(), [
        'orderRepository',
        'productRepository',
      ]);
      assert.equal(await page.locator('.node.match').count(), 2);
      await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Enter');
      assert.equal(await selected(), 'productRepository');
      await find('dataSourceProp');
      assert.deepEqual(await view.beans(), ['dataSource', 'dataSourceProperties']);
      assert.equal(await withKeyboard(), 'dataSourceProperties');
    });

    it('focuses with a depth and a direction, and comes back', async () => {
      await open(shop());
      await view.bean('orderRepository').dblclick();
      assert.deepEqual(await view.beans(), ['checkout', 'dataSource', 'orderRepository']);
      await region('Focus').getByRole('button', { name: 'Needed by' }).click();
      await view.button('2').click();
      assert.deepEqual(await view.beans(), ['checkout', 'orderController', 'orderRepository']);
      await view.button('Show the whole graph').click();
      assert.equal((await view.beans()).length, 18);
    });

    it('shows the path between two beans', async () => {
      await open(shop());
      await view.bean('dataSource').click();
      await view.button('Path to…').click();
      await view.bean('orderController').click();
      assert.deepEqual(await view.beans(), ['checkout', 'dataSource', 'orderController', 'orderRepository']);
      assert.equal(await region('Path').innerText(), 'orderController needs dataSource in 3 steps');
    });

    it('toggles library, inactive and unused beans, and switches context', async () => {
      await open(shop());
      await view.button('View').click();
      await page.getByLabel('All library beans').check();
      await page.getByLabel('Inactive beans').check();
      assert.equal((await view.beans()).length, 20);
      await page.getByLabel('Only unused beans').check();
      assert.deepEqual(await view.beans(), ['giftWrap']);
      await view.button(/^Context/).click();
      await view.button(/^CheckoutTest/).click();
      assert.deepEqual(await view.beans(), ['checkout', 'fakePayment']);
    });

    it('opens a large graph as groups that expand and collapse in place', async () => {
      await open(generatedGraph(240));
      assert.deepEqual(await view.beans(), []);
      await view.button(/^app\.billing,/).click();
      assert.equal((await view.beans()).filter((name) => name.startsWith('billing')).length, 18);
      assert.equal(await page.locator('.node.group').count(), 11);
      await page.locator('.frame .header').click();
      assert.deepEqual(await view.beans(), []);
    });

    it('shows the bean that the editor asks for', async () => {
      await open(shop());
      await view.post({ type: 'focus', context: 'shop.CheckoutTest', bean: 'fakePayment' });
      assert.equal(await selected(), 'fakePayment');
      await view.show(generatedGraph(240));
      await view.post({ type: 'focus', context: 'app.Generated', bean: 'edge7Dao' });
      assert.equal(await selected(), 'edge7Dao');
      assert.ok((await view.beans()).includes('edge7Repository'));
    });

    it('asks for a context that was left out, and then shows the bean in it', async () => {
      await open(excerptFor(shop(), undefined));
      await view.post({ type: 'focus', context: 'shop.CheckoutTest', bean: 'fakePayment' });
      const { context } = await view.message('needContext');
      await view.show(excerptFor(shop(), context));
      assert.equal(await selected(), 'fakePayment');
      await view.button(/^Context/).click();
      await view.button('ShopApplication').click();
      assert.equal((await view.message('needContext')).context, 'shop.ShopApplication');
    });

    it('animates a switch of profile, and shows it as a difference', async () => {
      await open(shop('dev'), { reducedMotion: 'no-preference' });
      await view.button('Profiles: dev').click();
      await view.button('Only prod').click();
      assert.deepEqual((await view.message('chooseProfiles')).profiles, ['prod']);
      await page.evaluate(`new MutationObserver(() => { window.faded ||= !!document.querySelector('.node.leaving'); })
        .observe(document.querySelector('.world'), { attributes: true, subtree: true })`);
      await view.show({ ...shop('prod'), chosenProfiles: ['prod'] });
      assert.equal(await page.evaluate('window.faded'), true);
      assert.deepEqual(
        (await view.beans()).filter((name) => name.endsWith('Mailer')),
        ['smtpMailer'],
      );

      await view.button('Use the application’s own settings').click();
      assert.equal((await view.message('chooseProfiles')).profiles, undefined);
      await view.button('Show difference').click();
      await view.settled();
      for (const [name, change] of [
        ['smtpMailer', 'added'],
        ['logMailer', 'removed'],
        ['checkout', 'rewired'],
      ]) {
        assert.ok((await view.bean(name).getAttribute('aria-label'))?.endsWith(change), name);
      }
    });

    it('keeps zoom, selection and place through an edit and a reload', async () => {
      await open(shop());
      await view.button('Zoom out').click();
      await view.bean('pricing').click();
      const standing = async () => [await zoom(), await selected(), await view.bean('pricing').boundingBox()];
      const before = await standing();
      const edited = withBean(shop(), 'audit', 'orderController');
      await view.show(edited);
      assert.ok((await view.beans()).includes('audit'));
      assert.deepEqual(await standing(), before);

      const place = await view.bean('audit').boundingBox();
      await page.reload();
      await view.message('ready');
      await view.show(edited);
      assert.deepEqual(await standing(), before);
      assert.deepEqual(await view.bean('audit').boundingBox(), place);
    });

    it('pans by dragging, without taking that for a click', async () => {
      await open(shop());
      const { x, y } = (await view.bean('cart').boundingBox())!;
      await page.mouse.move(x + 10, y + 10);
      await page.mouse.down();
      await page.mouse.move(x + 110, y + 60, { steps: 3 });
      await page.mouse.up();
      const after = (await view.bean('cart').boundingBox())!;
      assert.deepEqual([Math.round(after.x - x), Math.round(after.y - y)], [100, 50]);
      assert.equal(await page.locator('.node.selected').count(), 0);
    });

    it('works by keyboard alone', async () => {
      await open(shop());
      const press = async (...keys: string[]) => {
        for (const key of keys) await page.keyboard.press(key).then(() => view.settled());
      };
      await view.button('Export').focus();
      await press('Tab');
      assert.match((await withKeyboard())!, /Controller$/);
      await press('/', ...'catalogC', 'Enter', 'ArrowRight');
      assert.equal(await withKeyboard(), 'catalog');
      await press('Enter');
      assert.deepEqual((await view.message('open')).location, at('Catalog'));
      await press('f');
      assert.deepEqual(await view.beans(), ['catalog', 'catalogController', 'inventory', 'productRepository']);
      await press('p', ...'clock', 'Enter');
      assert.deepEqual(await view.beans(), ['catalog', 'clock', 'inventory', 'pricing']);
      await press('Escape');
      assert.equal((await view.beans()).length, 18);
      assert.ok(await withKeyboard());
    });

    it('exports what is shown in five formats', async () => {
      await open(shop());
      await view.bean('orderRepository').dblclick();
      const shown = await view.beans();
      assert.deepEqual(
        JSON.parse((await exported('JSON')).content)
          .contexts[0].beans.map(({ name }) => name)
          .sort(),
        shown,
      );
      assert.equal((await exported('DOT')).content.match(/->/g)?.length, 2);
      const mermaid = await exported('Mermaid');
      assert.deepEqual([mermaid.fileName, mermaid.content.match(/-->/g)?.length], ['ShopApplication-beans.mmd', 2]);
      const { content } = await exported('SVG');
      assert.deepEqual([...content.matchAll(/data-bean="(\w+)"/g)].map(([, name]) => name).sort(), shown);
      assert.doesNotMatch(content, /var\(|color\(|class=/);
      const png = Buffer.from((await exported('PNG')).content, 'base64');
      assert.deepEqual(
        [png.toString('latin1', 1, 4), png.readUInt32BE(16)],
        ['PNG', 2 * Number(/width="(\d+)"/.exec(content)![1])],
      );
    });

    it('keeps the selected bean clear of the details in a narrow editor', async () => {
      await open(shop(), { viewport: { width: 420, height: 700 } });
      await find('giftWrap');
      const [node, details] = [(await view.bean('giftWrap').boundingBox())!, (await region('Details').boundingBox())!];
      assert.ok(node.x >= 0 && node.x + node.width <= 420 && node.y + node.height <= details.y);
      const last = (await view.button('Export').boundingBox())!;
      assert.ok(last.x + last.width <= 420);
    });

    it('says what to do when there is nothing to draw, and recovers', async () => {
      await open(graphOf());
      assert.match(await page.locator('.empty').innerText(), /No application found\s+Open the folder/);
      await view.show(shop());
      assert.equal((await view.beans()).length, 18);
      assert.ok(await page.locator('.empty').isHidden());
    });
  });

  describe('as an exported page', () => {
    let folder: string;
    before(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens-page-'))));
    after(() => fs.rmSync(folder, { recursive: true }));

    async function openPage(data: GraphData, focus?: Focus) {
      const file = path.join(folder, 'graph.html');
      fs.writeFileSync(file, exportGraph(data, 'html', { focus, bundle: readBundle }));
      await create({ offline: true });
      await page.goto(pathToFileURL(file).href);
    }

    it('keeps every name as text, also in the SVG that it saves', async () => {
      await openPage(awkwardGraph());
      assert.deepEqual(await view.beans(), AWKWARD_NAMES.toSorted());
      assert.equal(page.workers().length, 1);
      await find('<img');
      assert.equal(
        await region('Details').getByRole('heading', { level: 2 }).innerText(),
        '<img src=x onerror=alert(1)>',
      );

      await view.button('Export').click();
      const [download] = await Promise.all([page.waitForEvent('download'), view.button(/^SVG/).click()]);
      await download.saveAs(path.join(folder, 'graph.svg'));
      await page.goto(pathToFileURL(path.join(folder, 'graph.svg')).href);
      const names = await page.evaluate(
        `[...document.querySelectorAll('[data-bean]')].map((each) => each.getAttribute('data-bean'))`,
      );
      assert.deepEqual(names, AWKWARD_NAMES);
    });

    it('starts at its focus, and offers nothing that needs an editor', async () => {
      await openPage(shop(), { bean: 'orderRepository', direction: 'needs' });
      assert.deepEqual(await view.beans(), ['dataSource', 'dataSourceProperties', 'orderRepository']);
      await view.bean('orderRepository').click();
      assert.equal(
        await region('Details').getByTitle('src/OrderRepository.java:9').innerText(),
        'OrderRepository.java:9',
      );
      assert.equal(await page.locator('.link').or(view.button('Source')).count(), 0);
      await view.button('Profiles: dev').click();
      assert.match(await page.getByRole('group', { name: 'Profiles' }).innerText(), /export it again with --profile/);
    });
  });
});
