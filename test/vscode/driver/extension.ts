import net from 'node:net';
import * as vscode from 'vscode';
import { createMessageConnection, SocketMessageReader, SocketMessageWriter } from 'vscode-languageserver/node';
import type { Launcher } from '../suite';

/** A second extension beside Wirelens: it runs the functions that the launcher sends inside the extension host. */
export function activate() {
  const address = process.env.WIRELENS_TEST_SOCKET;
  if (!address) return;
  const socket = net.connect(address);
  const launcher = createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket));
  launcher.onRequest('evaluate', ({ source, argument }) => {
    // tsx wraps named functions in calls of `__name`, which the source of a function does not bring along.
    const action = new Function('__name', `return ${source}`)((named: unknown) => named);
    return action(vscode, argument);
  });
  launcher.onRequest('runSuite', ({ file, phase }) =>
    module.require(file).runPhase(phase, {
      log: (line) => void launcher.sendNotification('log', { line }),
      failed: (title) => launcher.sendRequest('failed', { title }),
      screen: (action, args) => launcher.sendRequest('screen', { action, args }),
    } satisfies Launcher),
  );
  launcher.listen();
}
