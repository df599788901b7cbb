import type { Screen } from '../screen';
import type { Launcher } from '.';

let send: Launcher['screen'];

export function connectScreen(connection: Launcher['screen']) {
  send = connection;
}

/** A test that reads or clicks the real DOM. It is skipped where the launcher cannot reach that. */
export function itOnScreen(title: string, test: (screen: Screen) => Promise<void>) {
  const screen = new Proxy({} as Screen, {
    get:
      (_target, action: string) =>
      (...args: unknown[]) =>
        send!(action, args),
  });
  it(title, send && (() => test(screen)));
}
