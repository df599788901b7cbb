import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type Diagnostic,
} from 'vscode-languageserver/node';
import { LineIndex } from '../../src/model/location';
import { until } from '../vscode/until';
import { BAKERY, SOURCES, writeFixture } from './bakery';

const CLI = path.resolve(__dirname, '../../dist/cli.js');

export type Client = Awaited<ReturnType<typeof startClient>>;

/** A plain LSP client of `wirelens lsp --stdio`, on a fresh copy of the bakery in a folder with an awkward name. */
export async function startClient(initialize: (root: string) => object) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens-lsp-')));
  const dir = path.join(scratch, 'café #1 (new)');
  writeFixture(dir, BAKERY);
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], {
    env: { ...process.env, XDG_CACHE_HOME: path.join(scratch, 'cache') },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );

  const received: { method: string; params: Record<string, unknown> }[] = [];
  const published = new Map<string, Diagnostic[]>();
  const record = (method: string, params: unknown) => {
    received.push({ method, params: params as Record<string, unknown> });
    return null;
  };
  connection.onRequest(record);
  connection.onNotification(record);
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    record('textDocument/publishDiagnostics', params);
    published.set(decodeURIComponent(params.uri), params.diagnostics);
  });
  const progress: { kind: string; cancellable?: boolean }[] = [];
  connection.onUnhandledProgress(({ value }) => progress.push(value));
  connection.listen();
  const root = pathToFileURL(dir).href;
  await connection.sendRequest('initialize', { processId: process.pid, capabilities: {}, ...initialize(root) });
  await connection.sendNotification('initialized', {});

  /** A bare name is one of the bakery's classes. */
  const file = (name: string) => path.join(dir, name.includes('.') ? name : `${SOURCES}/${name}.java`);
  const uri = (name: string) => pathToFileURL(file(name)).href;
  const texts = new Map<string, string>();
  const text = (name: string) => texts.get(name) ?? fs.readFileSync(file(name), 'utf8');
  const position = (name: string, offset: number) => {
    const { line, column } = new LineIndex(name, text(name)).position(offset);
    return { line: line - 1, character: column - 1 };
  };
  const diagnostics = (name: string, code: string) =>
    (published.get(decodeURIComponent(uri(name))) ?? []).filter((each) => each.code === code);
  let version = 0;

  const open = async (name: string) => {
    if (texts.has(name)) return;
    texts.set(name, text(name));
    const textDocument = { uri: uri(name), languageId: 'java', version: ++version, text: text(name) };
    await connection.sendNotification('textDocument/didOpen', { textDocument });
  };

  return {
    connection,
    scratch,
    root,
    file,
    uri,
    open,
    diagnostics,
    received,
    progress,
    all: (method: string) => received.filter((each) => each.method === method).map(({ params }) => params),
    at: (name: string, marker: string) => ({
      textDocument: { uri: uri(name) },
      position: position(name, text(name).indexOf(marker)),
    }),
    appears: (name: string, code: string) => until(`${code} in ${name}`, () => diagnostics(name, code)[0]),
    goes: (name: string, code: string) => until(`${code} to leave ${name}`, () => !diagnostics(name, code)[0]),
    /** Resolves when the server has analysed all that it was told, and has published the result. */
    settled: () => connection.sendRequest('wirelens/folderStatus', { folder: root }),
    async replace(name: string, old: string, replacement: string) {
      await open(name);
      const start = text(name).indexOf(old);
      const range = { start: position(name, start), end: position(name, start + old.length) };
      texts.set(name, text(name).replace(old, replacement));
      await connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uri(name), version: ++version },
        contentChanges: [{ range, text: replacement }],
      });
    },
    async close(name: string) {
      if (!texts.delete(name)) return;
      await connection.sendNotification('textDocument/didClose', { textDocument: { uri: uri(name) } });
    },
    /** Returns the server's exit status. */
    async stop() {
      await connection.sendRequest('shutdown');
      const exited = once(server, 'exit');
      await connection.sendNotification('exit');
      const [status] = await exited;
      connection.dispose();
      fs.rmSync(scratch, { recursive: true, force: true });
      return status;
    },
  };
}
