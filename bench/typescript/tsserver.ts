import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';

export const PLUGIN_NAME = 'wirelens-tsplugin';

/** As VS Code starts it. The second leaves it to the editor to ask for diagnostics after a refresh. */
const EDITOR_FLAGS = ['--disableAutomaticTypingAcquisition', '--noGetErrOnBackgroundUpdate'];

const REFRESH_TIMEOUT_MILLISECONDS = 30_000;

export interface Response<Body> {
  readonly success: boolean;
  readonly message?: string;
  readonly body: Body;
}

/** A real tsserver, spoken to over its own protocol. */
export class TsServer {
  /** How often it has told the editor to ask for diagnostics again. */
  refreshes = 0;
  private readonly events = new EventEmitter();
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly waiting = new Map<
    number,
    { resolve(response: Response<never>): void; reject(error: Error): void }
  >();
  private sequence = 0;

  /** `typescript` is the folder of the package. */
  constructor(typescript: string, flags: readonly string[]) {
    const script = path.join(typescript, 'lib/tsserver.js');
    this.child = spawn(process.execPath, [script, ...EDITOR_FLAGS, ...flags]);
    readline.createInterface({ input: this.child.stdout }).on('line', (line) => {
      const message = line.startsWith('{') ? JSON.parse(line) : undefined;
      if (message?.type === 'response') this.waiting.get(message.request_seq)?.resolve(message);
      if (message?.event === 'projectsUpdatedInBackground') this.events.emit('refresh', ++this.refreshes);
    });
    this.child.on('exit', (code) =>
      this.waiting.forEach(({ reject }) => reject(new Error(`tsserver ended with ${code}`))),
    );
  }

  /** The number that the next request will have. */
  get nextSequence(): number {
    return this.sequence + 1;
  }

  request<Body>(command: string, args: object): Promise<Response<Body>> {
    const seq = ++this.sequence;
    this.child.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`);
    return new Promise((resolve, reject) => this.waiting.set(seq, { resolve, reject }));
  }

  async open(file: string): Promise<void> {
    await this.request('updateOpen', { openFiles: [{ file, fileContent: fs.readFileSync(file, 'utf8') }] });
  }

  /** Waits until {@link refreshes} is above an earlier count. */
  async refreshed(count: number): Promise<void> {
    if (this.refreshes <= count)
      await once(this.events, 'refresh', { signal: AbortSignal.timeout(REFRESH_TIMEOUT_MILLISECONDS) });
  }

  /** Types text at a place; lines and offsets start at 1. */
  insert(file: string, line: number, offset: number, newText: string): Promise<void> {
    return this.replace(file, line, offset, 0, newText);
  }

  async replace(file: string, line: number, offset: number, length: number, newText: string): Promise<void> {
    const change = { start: { line, offset }, end: { line, offset: offset + length }, newText };
    await this.request('updateOpen', { changedFiles: [{ fileName: file, textChanges: [change] }] });
  }

  close(): void {
    this.waiting.clear();
    this.child.kill();
  }
}

/** Installs the built plugin below `folder`, and returns the flags with which VS Code has tsserver load it. */
export function pluginFlags(folder: string, bundle: string): string[] {
  const home = path.join(folder, 'node_modules', PLUGIN_NAME);
  fs.mkdirSync(home, { recursive: true });
  fs.writeFileSync(path.join(home, 'index.js'), `module.exports = require(${JSON.stringify(bundle)});\n`);
  return ['--globalPlugins', PLUGIN_NAME, '--pluginProbeLocations', folder];
}
