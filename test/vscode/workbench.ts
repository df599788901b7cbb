import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import type { Page } from 'playwright-core';
import type * as VSCode from 'vscode';
import { createMessageConnection, SocketMessageReader, SocketMessageWriter } from 'vscode-languageserver/node';
import { buildDriver } from './driver/build';
import { launchChromium } from './launchers/chromium';
import { startCodeServer } from './launchers/code-server';
import { createProfile } from './launchers/profile';
import { until } from './until';

export const THEMES = {
  dark: 'Dark Modern',
  light: 'Light Modern',
  contrast: 'Default High Contrast',
  'contrast-light': 'Default High Contrast Light',
};

export interface WorkbenchOptions {
  /** A folder or a `.code-workspace` file. */
  open: string;
  theme?: keyof typeof THEMES;
  settings?: Record<string, unknown>;
  /** False opens it in Restricted Mode. */
  trusted?: boolean;
  viewport?: { width: number; height: number };
  scale?: number;
  env?: NodeJS.ProcessEnv;
}

export type Workbench = Awaited<ReturnType<typeof connect>>;

/** Opens a real VS Code with `wirelens.vsix` installed, hands it to `use`, and leaves nothing behind. */
export async function withWorkbench<T>(options: WorkbenchOptions, use: (workbench: Workbench) => Promise<T>) {
  const cleanUps: (() => unknown)[] = [];
  try {
    return await use(await connect(options, (cleanUp) => cleanUps.unshift(cleanUp)));
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}

async function connect(options: WorkbenchOptions, atEnd: (cleanUp: () => unknown) => void) {
  const profile = createProfile({ 'workbench.colorTheme': THEMES[options.theme ?? 'dark'], ...options.settings });
  atEnd(profile.remove);
  buildDriver(profile.driver);

  const address = path.join(profile.dir, 'driver.sock');
  const listener = net.createServer().listen(address);
  atEnd(() => listener.close());
  const env = { WIRELENS_TEST_SOCKET: address, ...options.env };
  const server = await startCodeServer(profile, { trusted: options.trusted ?? true, env });
  atEnd(server.stop);

  const browser = await launchChromium();
  atEnd(() => browser.close());
  const page = await browser.newPage({
    viewport: options.viewport ?? { width: 1440, height: 900 },
    deviceScaleFactor: options.scale ?? 1,
  });
  page.setDefaultTimeout(120_000);

  /** The extension host starts when the page connects, and the driver then calls back. */
  const driverAfter = async (loading: Promise<unknown>) => {
    const [[socket]] = await Promise.all([
      once(listener, 'connection', { signal: AbortSignal.timeout(240_000) }),
      loading,
    ]);
    const connection = createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket));
    connection.onClose(() => connection.dispose());
    connection.listen();
    return connection;
  };
  const target = path.resolve(options.open);
  const kind = target.endsWith('.code-workspace') ? 'workspace' : 'folder';
  let driver = await driverAfter(page.goto(`${server.url}?${kind}=${encodeURIComponent(target)}`));

  /** Runs `action` in the extension host. It is sent as text, so it sees only its two parameters. */
  const evaluate = <A, R>(action: (vscode: typeof VSCode, argument: A) => R, argument?: A) =>
    driver.sendRequest<Awaited<R>>('evaluate', { source: action.toString(), argument });

  return {
    page,
    profile,
    driver: () => driver,
    evaluate,
    command: (id: string, ...args: unknown[]) =>
      evaluate(async (vscode, call) => void (await vscode.commands.executeCommand(call.id, ...call.args)), {
        id,
        args,
      }),
    /** Opens a file, relative to the first folder, with the cursor at the start of `text`. */
    show: (file: string, text = '') => evaluate(show, { file, text }),
    setTheme: (theme: keyof typeof THEMES) =>
      evaluate(
        (vscode, name) => vscode.workspace.getConfiguration().update('workbench.colorTheme', name, true),
        THEMES[theme],
      ),
    /** The webview's frame, once it holds an element that matches. */
    webview: (selector = '[data-bean]') => until(`${selector} in a webview`, () => frameWith(page, selector)),
    async reload() {
      // The workbench saves its layout every five seconds, and gives no sign of it.
      await page.waitForTimeout(8000);
      driver = await driverAfter(page.reload());
    },
  };
}

async function show(vscode: typeof VSCode, { file, text }: { file: string; text: string }) {
  const document = await vscode.workspace.openTextDocument(
    vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0]!.uri, file),
  );
  const cursor = document.positionAt(document.getText().indexOf(text));
  await vscode.window.showTextDocument(document, { viewColumn: 1, selection: new vscode.Range(cursor, cursor) });
}

export async function frameWith(page: Page, selector: string) {
  for (const frame of page.frames()) {
    // A frame may be torn down while it is asked.
    const count = await frame
      .locator(selector)
      .count()
      .catch(() => 0);
    if (count > 0) return frame;
  }
  return undefined;
}
