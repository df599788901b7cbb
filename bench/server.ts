import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type MessageConnection,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { DIST } from './processes';

const PATIENCE_MS = 120_000;

/** The built server, which also answers a message with its use of memory. */
const SERVE_AND_TELL_MEMORY = `
  process.on('message', () => {
    const peakBytes = process.resourceUsage().maxRSS * 1024;
    require('node:v8').setFlagsFromString('--expose-gc');
    require('node:vm').runInNewContext('gc')();
    const { heapUsed, external } = process.memoryUsage();
    process.send({ peakBytes, liveBytes: heapUsed + external });
  });
  require(${JSON.stringify(path.join(DIST, 'server.js'))});`;

export interface Memory {
  readonly peakBytes: number;
  /** After a full collection. */
  readonly liveBytes: number;
}

/** A language server in its own process, driven as an editor would. */
export class Server {
  private readonly child: ChildProcess;
  private readonly connection: MessageConnection;
  private readonly uri: string;
  private version = 0;

  constructor(
    private readonly dir: string,
    file: string,
  ) {
    this.uri = pathToFileURL(file).href;
    this.child = spawn(process.execPath, ['-e', SERVE_AND_TELL_MEMORY, '--', 'server', '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
    });
    const { stdin, stdout } = this.child;
    if (!stdin || !stdout) throw new Error('The server has no standard streams.');
    this.connection = createMessageConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin));
    this.connection.onRequest(() => null);
    this.connection.listen();
  }

  /** Resolves when the file's diagnostics mention `expected`. */
  async open(text: string, expected: string): Promise<void> {
    const rootUri = pathToFileURL(this.dir).href;
    const workspaceFolders = [{ uri: rootUri, name: 'bench' }];
    await this.connection.sendRequest('initialize', { processId: null, rootUri, workspaceFolders, capabilities: {} });
    await this.connection.sendNotification('initialized', {});
    const textDocument = { uri: this.uri, languageId: 'java', version: ++this.version, text };
    await this.sendAndAwait('textDocument/didOpen', { textDocument }, expected);
  }

  change(text: string, expected: string): Promise<void> {
    const textDocument = { uri: this.uri, version: ++this.version };
    return this.sendAndAwait('textDocument/didChange', { textDocument, contentChanges: [{ text }] }, expected);
  }

  /** Opens another file with this text, and closes it again once the applications are up to date. */
  async tryText(file: string, languageId: string, text: string): Promise<void> {
    const textDocument = { uri: pathToFileURL(file).href, languageId, version: 1, text };
    await this.connection.sendNotification('textDocument/didOpen', { textDocument });
    await this.settle(false);
    await this.connection.sendNotification('textDocument/didClose', { textDocument });
  }

  /** Resolves when the applications are up to date, and with `allTests` every other context too. */
  async settle(allTests: boolean): Promise<void> {
    await this.connection.sendRequest('wirelens/folderStatus', {
      folder: pathToFileURL(this.dir).href,
      allTests,
    });
  }

  async memory(): Promise<Memory> {
    this.child.send('memory');
    const [memory] = await once(this.child, 'message');
    return memory;
  }

  async stop(): Promise<void> {
    await this.connection.sendRequest('shutdown');
    this.connection.dispose();
    if (this.child.kill()) await once(this.child, 'exit');
  }

  private sendAndAwait(method: string, params: object, expected: string): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`No diagnostic mentioned ${expected}.`)), PATIENCE_MS);
      this.connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }: PublishDiagnosticsParams) => {
        if (!diagnostics.some(({ message }) => message.includes(expected))) return;
        clearTimeout(timer);
        resolve();
      });
      this.connection.sendNotification(method, params).catch(reject);
    });
  }
}
