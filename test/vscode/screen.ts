import type { Page } from 'playwright-core';
import { frameWith } from './workbench';

const ACTION_TIMEOUT = { timeout: 15_000 };

/** What the suite may do to the real DOM, in the workbench or in a webview. It runs in the launcher's process. */
export function screenOf(page: Page) {
  const all = async (selector: string) => (await (await frameWith(page, selector))?.locator(selector).all()) ?? [];
  const first = async (selector: string) => {
    const [element] = await all(selector);
    if (!element) throw new Error(`Nothing on the screen matches ${selector}`);
    return element;
  };
  return {
    texts: async (selector: string) =>
      ((await (await frameWith(page, selector))?.locator(selector).allTextContents()) ?? []).map((text) =>
        text.replace(/\s+/g, ' ').trim(),
      ),
    attributes: async (selector: string, name: string) =>
      Promise.all((await all(selector)).map((element) => element.getAttribute(name, ACTION_TIMEOUT))),
    click: async (selector: string) => (await first(selector)).click(ACTION_TIMEOUT).then(() => true),
    hover: async (selector: string) => (await first(selector)).hover(ACTION_TIMEOUT).then(() => true),
    press: (key: string) => page.keyboard.press(key),
  };
}

export type Screen = ReturnType<typeof screenOf>;
