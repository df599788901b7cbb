import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export interface ToolRun {
  readonly signal: AbortSignal;
  readonly log: (text: string) => void;
}

export interface Tool {
  /** The project's own launcher, which wins over `command`, on Unix and on Windows. */
  readonly wrapper: readonly [unix: string, windows: string];
  readonly command: string;
}

export class BuildFailure extends Error {}

const IS_WINDOWS = process.platform === 'win32';

/** Runs Maven or Gradle in `dir` and returns what it printed. */
export function runTool(tool: Tool, args: readonly string[], dir: string, { signal, log }: ToolRun): Promise<string> {
  signal.throwIfAborted();
  const wrapper = tool.wrapper[IS_WINDOWS ? 1 : 0];
  const hasWrapper = fs.existsSync(path.join(dir, wrapper));
  const program = hasWrapper ? `.${path.sep}${wrapper}` : tool.command;
  log(`${dir}> ${[program, ...args].join(' ')}\n`);
  const child = IS_WINDOWS ? spawnOnWindows(program, args, dir) : spawnOnUnix(program, args, dir);
  const stop = (): void => killTree(child);
  signal.addEventListener('abort', stop);

  return new Promise<string>((resolve, reject) => {
    let output = '';
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      output += text;
      log(text);
    });
    child.stderr?.setEncoding('utf8').on('data', log);
    child.on('error', (error) => reject(new Error(`${program} could not be started (${error.message})`)));
    child.on('close', (status) => {
      if (signal.aborted) reject(signal.reason);
      else if (status === 0) resolve(output);
      else reject(new BuildFailure(`${program} ended with status ${status}`));
    });
  }).finally(() => signal.removeEventListener('abort', stop));
}

/** A wrapper often loses its executable bit in an archive. The process leads a group, so that all of it can be ended. */
function spawnOnUnix(program: string, args: readonly string[], cwd: string): ChildProcess {
  const isPlainFile = program.startsWith('./') && (fs.statSync(path.join(cwd, program)).mode & 0o111) === 0;
  return spawn(isPlainFile ? 'sh' : program, isPlainFile ? [program, ...args] : args, {
    cwd,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
}

/** Only cmd.exe runs a batch file. Each argument travels in a variable, so that the command line holds no path. */
function spawnOnWindows(program: string, args: readonly string[], cwd: string): ChildProcess {
  const variables = Object.fromEntries(args.map((argument, index) => [`WIRELENS_ARGUMENT_${index}`, argument]));
  const line = [program, ...Object.keys(variables).map((name) => `"%${name}%"`)].join(' ');
  return spawn(process.env.ComSpec ?? 'cmd.exe', ['/d', '/s', '/c', `"${line}"`], {
    cwd,
    env: { ...process.env, ...variables },
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
    windowsVerbatimArguments: true,
  });
}

function killTree({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (IS_WINDOWS) spawn('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    else process.kill(-pid);
  } catch {
    // It has ended already.
  }
}
