import assert from 'node:assert/strict';
import type { Browser, Page } from 'playwright-core';
import { toMermaid } from '../../src/export/mermaid';
import { launchBrowser } from '../webview/hosted-view';
import { AWKWARD_NAMES, awkwardGraph, shop } from '../webview/sample-graphs';

// Mermaid's parser needs a DOM, and only its drawing shows what has become of a label.
describe('graph as Mermaid', () => {
  let browser: Browser;
  let page: Page;

  before(async () => {
    browser = await launchBrowser();
    page = await browser.newPage();
    await page.addScriptTag({ path: require.resolve('mermaid/dist/mermaid.min.js') });
  });
  after(() => browser.close());

  async function draw(text: string): Promise<void> {
    await page.evaluate(
      `mermaid.render('drawing', ${JSON.stringify(text)}).then(({ svg }) => { document.body.innerHTML = svg; })`,
    );
  }

  it('is drawn by Mermaid with every name as it is', async () => {
    await draw(toMermaid(awkwardGraph().contexts));
    const labels = await page.locator('.node .nodeLabel').allInnerTexts();
    assert.deepEqual(
      labels.map((label) => label.replaceAll('\u2060', '').trim().split('\n')[0]).sort(),
      [...AWKWARD_NAMES, 'other'].sort(),
    );
    assert.deepEqual((await page.locator('.cluster-label').allTextContents()).sort(), ['</title>"end', 'subgraph']);
    assert.equal(await page.locator('.flowchart-link').count(), AWKWARD_NAMES.length - 1);
  });

  it('draws a missing bean, and names faults in words', async () => {
    await draw(toMermaid(shop().contexts));
    assert.equal(await page.locator('.node.missing').textContent(), 'SearchIndex(missing)');
    const words = await page.locator('span.edgeLabel').allTextContents();
    for (const word of ['missing', 'ambiguous', 'cycle', 'collection', 'deferred'])
      assert.ok(words.includes(word), word);
  });
});
