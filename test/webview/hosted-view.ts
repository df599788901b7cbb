import fs from 'node:fs';
import path from 'node:path';
import { chromium, type Browser, type BrowserContextOptions, type Locator, type Page } from 'playwright-core';
import type { ViewBundle } from '../../src/export/html';
import type { GraphData, MessageFromView, MessageToView } from '../../src/model/graph';

/** Requests to it are answered inside the browser; no server listens there. */
const ORIGIN = 'http://view.localhost';
const POLICY = `default-src 'none'; style-src ${ORIGIN}; script-src 'nonce-n'; worker-src blob:; img-src data:`;
const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="stylesheet" href="webview.css"><body><script nonce="n" src="webview.js"></script>`;
const EDITOR_API = `
  window.sent = [];
  window.acquireVsCodeApi = () => ({
    postMessage: (message) => window.sent.push(message),
    getState: () => JSON.parse(sessionStorage.state ?? 'null'),
    setState: (state) => { sessionStorage.state = JSON.stringify(state); },
  });`;

export function launchBrowser(): Promise<Browser> {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const executablePath = folders.flatMap((folder) => names.map((name) => path.join(folder, name))).find(fs.existsSync);
  if (!executablePath) throw new Error(`None of ${names.join(', ')} is on PATH.`);
  const args = ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND'];
  return chromium.launch({ executablePath, args });
}

export function readBundle(): ViewBundle {
  const read = (name: string): string => fs.readFileSync(path.join(__dirname, '../../dist', name), 'utf8');
  return { script: read('webview.js'), style: read('webview.css') };
}

/** The built view in a page, with a stand-in for the editor and under the editor's content security policy. */
export class HostedView {
  /** Exceptions and violations of the policy. */
  readonly errors: string[] = [];

  private constructor(readonly page: Page) {
    page.on('pageerror', (error) => this.errors.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static async create(browser: Browser, options: BrowserContextOptions = {}): Promise<HostedView> {
    return new HostedView(
      await browser.newPage({ viewport: { width: 1400, height: 850 }, reducedMotion: 'reduce', ...options }),
    );
  }

  /** Loads the view as an editor does, and waits for it to ask for data. */
  async load(): Promise<void> {
    const { script, style } = readBundle();
    const files = [
      ['/', 'text/html', PAGE],
      ['/webview.js', 'text/javascript', script],
      ['/webview.css', 'text/css', style],
    ];
    for (const [name, contentType, body] of files) {
      await this.page.route(ORIGIN + name, (route) => route.fulfill({ contentType, body }));
    }
    await this.page.addInitScript(EDITOR_API);
    await this.page.goto(`${ORIGIN}/`);
    await this.message('ready');
  }

  async show(data: GraphData): Promise<void> {
    await this.post({ type: 'graph', data });
  }

  async post(message: MessageToView): Promise<void> {
    await this.page.evaluate(
      `dispatchEvent(new MessageEvent('message', { data: JSON.parse(${JSON.stringify(JSON.stringify(message))}) }))`,
    );
    await this.settled();
  }

  async settled(): Promise<void> {
    await this.page.locator('.viewport[aria-busy=false]').waitFor({ state: 'attached' });
  }

  /** Takes the oldest message of a type that the view has sent, waiting for one if need be. */
  async message<T extends MessageFromView['type']>(type: T): Promise<MessageFromView & { type: T }> {
    const index = `sent.findIndex((message) => message.type === '${type}')`;
    const deadline = Date.now() + 20_000;
    while ((await this.page.evaluate<number>(index)) < 0) {
      if (Date.now() > deadline) throw new Error(`The view sent no '${type}' message.`);
      await this.page.waitForTimeout(20);
    }
    return this.page.evaluate(`sent.splice(${index}, 1)[0]`);
  }

  bean(name: string): Locator {
    return this.page.locator(`svg [data-bean=${JSON.stringify(name)}]`);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** The names of the drawn beans, sorted. */
  async beans(): Promise<string[]> {
    await this.settled();
    return this.page.evaluate(`[...document.querySelectorAll('[data-bean]')].map((each) => each.dataset.bean).sort()`);
  }
}
