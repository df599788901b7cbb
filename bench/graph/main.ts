import { execFileSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { excerptFor, pickContext } from '../../src/export/excerpt';
import { SNAPSHOT_ELEMENT_ID, type Snapshot } from '../../src/export/html';
import type { Context } from '../../src/model/context';
import type { GraphData } from '../../src/model/graph';
import { HostedView, launchBrowser } from '../../test/webview/hosted-view';
import { BeanGraph } from '../../webview/state/bean-graph';
import { generatedGraph } from './generated-graph';

const GENERATED_BEANS = 1500;
const PAGES = 5;
const SAMPLED_BEANS = 12;
const BEANS_ON_SCREEN = 500;
/** Lets an animation end, as a user would, before the next thing is timed. */
const PAUSE_MS = 700;

/** `npm run bench:graph -- [DIR [OPTIONS]]`: times the view in Chromium, and fails if a median misses its target. */
async function main([folder, ...options]: readonly string[]): Promise<void> {
  const data = folder === undefined ? generatedGraph(GENERATED_BEANS) : analyse(folder, options);
  const context = pickContext(data, undefined);
  if (!context) throw new Error(`${folder} has no context to draw.`);
  console.log(`${context.name}: ${context.beans.length} beans, ${context.injections.length} injections`);
  const browser = await launchBrowser();
  try {
    console.log(
      `Chromium ${browser.version()}, ${os.cpus().length} × ${os.cpus()[0]?.model}, load ${os.loadavg()[0]}\n`,
    );
    const firstDraws: number[] = [];
    for (let page = 0; page < PAGES; page++) {
      await withView(browser, async (view) => firstDraws.push(await probe(view, 'post', { type: 'graph', data })));
    }
    report('First draw', firstDraws, 'ms', (median) => median <= 1000);
    await withView(browser, (view) => timeSearchAndFocus(view, data, context));
    await withView(browser, (view) => timePanning(view, data));
  } finally {
    await browser.close();
  }
}

/** What an editor would send the view, taken from an exported page. */
function analyse(folder: string, options: readonly string[]): GraphData {
  const command = [path.join(__dirname, '../../dist/cli.js'), 'graph', folder, '--format', 'html', ...options];
  const page = execFileSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 29 });
  const start = page.indexOf('>', page.indexOf(`id="${SNAPSHOT_ELEMENT_ID}"`)) + 1;
  const snapshot: Snapshot = JSON.parse(page.slice(start, page.indexOf('</script>', start)));
  return excerptFor(snapshot.data, undefined);
}

async function timeSearchAndFocus(view: HostedView, data: GraphData, context: Context): Promise<void> {
  await view.show(data);
  const names = sampleNames(new BeanGraph(data, context));
  const searches: number[] = [];
  for (const name of names) {
    for (const length of [1, 3, 8]) searches.push(await probe(view, 'type', name.slice(0, length)));
  }
  await probe(view, 'type', '');
  report('Search', searches, 'ms', (median) => median <= 100);

  const focuses: number[] = [];
  for (const bean of names) {
    focuses.push(await probe(view, 'post', { type: 'focus', context: context.name, bean }));
    await view.page.waitForTimeout(PAUSE_MS);
  }
  report('Focus', focuses, 'ms', (median) => median <= 100);
}

/** Evenly spread over the workspace's beans by their number of injections, from the least to the busiest hub. */
function sampleNames({ beans }: BeanGraph): string[] {
  const sorted = beans
    .filter(({ bean }) => bean.origin === 'workspace' && bean.state !== 'inactive')
    .sort((a, b) => a.needs.length + a.neededBy.length - b.needs.length - b.neededBy.length);
  return Array.from({ length: SAMPLED_BEANS }, (_, index) =>
    Math.round((index * (sorted.length - 1)) / (SAMPLED_BEANS - 1)),
  ).flatMap((index) => sorted[index]?.bean.name ?? []);
}

/** Without groups, and as close up as still has enough beans on screen, so that the most detail is drawn. */
async function timePanning(view: HostedView, data: GraphData): Promise<void> {
  const { page } = view;
  await view.show(data);
  report('Ungrouping every bean', [await probe(view, 'choose', 'Never')], 'ms');
  await page.waitForTimeout(PAUSE_MS);
  while ((await probe(view, 'beansOnScreen')) >= BEANS_ON_SCREEN) await page.keyboard.press('+');
  await page.keyboard.press('-');
  const onScreen = await probe(view, 'beansOnScreen');
  await page.waitForTimeout(PAUSE_MS);

  const rates: number[] = [];
  for (let drag = 0; drag < 3; drag++) {
    await page.mouse.move(600, 400);
    await page.mouse.down();
    const rate = probe(view, 'framesPerSecond');
    await page.mouse.move(900, 550, { steps: 60 });
    await page.mouse.move(600, 400, { steps: 60 });
    await page.mouse.up();
    rates.push(await rate);
  }
  report(`Panning ${onScreen} beans`, rates, 'fps', (median) => median >= 30);
}

async function withView(browser: Browser, use: (view: HostedView) => Promise<unknown>): Promise<void> {
  const view = await HostedView.create(browser, { reducedMotion: 'no-preference' });
  await view.page.addInitScript({ path: path.join(__dirname, 'probe.js') });
  await view.load();
  await use(view);
  await view.page.context().close();
}

function probe(view: HostedView, method: string, argument: unknown = null): Promise<number> {
  return view.page.evaluate(`probe.${method}(JSON.parse(${JSON.stringify(JSON.stringify(argument))}))`);
}

function report(
  name: string,
  samples: readonly number[],
  unit: string,
  meetsTarget?: (median: number) => boolean,
): void {
  const sorted = samples.toSorted((a, b) => a - b).map(Math.round);
  const median = sorted[sorted.length >> 1] ?? NaN;
  const isMiss = meetsTarget?.(median) === false;
  if (isMiss) process.exitCode = 1;
  const range = sorted.length > 1 ? `  (${sorted[0]} to ${sorted.at(-1)}, ${sorted.length} samples)` : '';
  console.log(`${name.padEnd(24)}${String(median).padStart(6)} ${unit}${range}${isMiss ? '  MISSES ITS TARGET' : ''}`);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
});
