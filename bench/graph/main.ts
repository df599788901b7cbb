import { execFileSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { excerptFor, pickContext } from '../../src/export/excerpt';
import { SNAPSHOT_ELEMENT_ID, type Snapshot } from '../../src/export/html';
import type { Context } from '../../src/model/context';
import type { GraphData } from '../../src/model/graph';
import { HostedView, launchBrowser } from '../../test/webview/hosted-view';
import { sum } from '../../webview/layout/geometry';
import { BeanGraph } from '../../webview/state/bean-graph';
import { generatedGraph } from './generated-graph';

const GENERATED_BEANS = 1500;
const PAGES = 5;
const SAMPLED_BEANS = 12;
const BEANS_ON_SCREEN = 500;
/** Lets an animation end, as a user would, before the next thing is timed. */
const PAUSE_MS = 700;
const DRAG_STEPS = 60;

interface Sample {
  readonly value: number;
  /** Milliseconds, in all of Chromium's processes together. It depends less on the machine's load than the value does. */
  readonly cpu: number;
}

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
    const firstDraws: Sample[] = [];
    for (let page = 0; page < PAGES; page++) {
      await withView(browser, async (view) => firstDraws.push(await sample(view, 'post', { type: 'graph', data })));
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
  const searches: Sample[] = [];
  for (const name of names) {
    for (const length of [1, 3, 8]) searches.push(await sample(view, 'type', name.slice(0, length)));
  }
  await sample(view, 'type', '');
  report('Search', searches, 'ms', (median) => median <= 100);

  const focuses: Sample[] = [];
  for (const bean of names) {
    focuses.push(await sample(view, 'post', { type: 'focus', context: context.name, bean }));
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
  report('Ungrouping every bean', [await sample(view, 'choose', 'Never')], 'ms');
  await page.waitForTimeout(PAUSE_MS);
  while ((await probe(view, 'beansOnScreen')) >= BEANS_ON_SCREEN) await page.keyboard.press('+');
  await page.keyboard.press('-');
  const onScreen = await probe(view, 'beansOnScreen');
  await page.waitForTimeout(PAUSE_MS);

  const rates: Sample[] = [];
  for (let drag = 0; drag < 3; drag++) {
    await page.mouse.move(600, 400);
    await page.mouse.down();
    const rate = sample(view, 'framesPerSecond');
    await page.waitForTimeout(PAUSE_MS);
    await page.mouse.move(900, 550, { steps: DRAG_STEPS / 2 });
    await page.mouse.move(600, 400, { steps: DRAG_STEPS / 2 });
    await page.mouse.up();
    const { value, cpu } = await rate;
    rates.push({ value, cpu: cpu / DRAG_STEPS });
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

function probe(view: HostedView, method: string): Promise<number> {
  return view.page.evaluate(`probe.${method}(window.argument)`);
}

/** The argument is sent ahead, so that carrying megabytes into the page is not counted. */
async function sample(view: HostedView, method: string, argument: unknown = null): Promise<Sample> {
  await view.page.evaluate(`void (window.argument = JSON.parse(${JSON.stringify(JSON.stringify(argument))}))`);
  const session = await view.page.context().browser()?.newBrowserCDPSession();
  const cpuSeconds = async (): Promise<number> =>
    sum((await session?.send('SystemInfo.getProcessInfo'))?.processInfo ?? [], ({ cpuTime }) => cpuTime);
  const before = await cpuSeconds();
  const value = await probe(view, method);
  const cpu = ((await cpuSeconds()) - before) * 1000;
  await session?.detach();
  return { value, cpu };
}

function report(
  name: string,
  samples: readonly Sample[],
  unit: string,
  meetsTarget?: (median: number) => boolean,
): void {
  const values = samples.map(({ value }) => Math.round(value)).sort((a, b) => a - b);
  const cpus = samples.map(({ cpu }) => Math.round(cpu)).sort((a, b) => a - b);
  const middle = samples.length >> 1;
  const isMiss = meetsTarget?.(values[middle] ?? NaN) === false;
  if (isMiss) process.exitCode = 1;
  const columns = [
    name.padEnd(24),
    `${values[middle]} ${unit}`.padStart(9),
    `${values[0]} to ${values.at(-1)}`.padStart(16),
    `CPU ${cpus[middle]} ms`.padStart(14),
  ];
  console.log(columns.join('') + (isMiss ? '  MISSES ITS TARGET' : ''));
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
});
