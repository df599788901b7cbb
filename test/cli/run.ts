import fs from 'node:fs';
import path from 'node:path';
import { ASSETS } from '../../scripts/assets';
import { run } from '../../src/cli/program';
import type { Host } from '../../src/model/host';
import { nodeFileSystem } from '../../src/node/file-system';
import { parseFixture, ROOT } from '../support/fixture';
import { memoryHost } from '../support/memory-host';

const DIST = path.resolve(__dirname, '../../dist');

/** Runs a command line in this process. */
export async function wirelens(host: Host, args: string[], colour = false) {
  const asset = (name: string) => (name in ASSETS ? host.asset(name) : fs.readFileSync(path.join(DIST, name)));
  const written = { stdout: '', stderr: '' };
  const status = await run(
    args,
    { ...host, asset },
    {
      out: (text) => void (written.stdout += text),
      err: (text) => void (written.stderr += text),
      progress: () => undefined,
      colour,
      interactive: false,
    },
  );
  return { status, ...written };
}

/** Runs a command line on a fixture, whose folder is added as the last argument. */
export function onFixture(fixture: string, ...args: string[]) {
  return wirelens(memoryHost(parseFixture(fixture).files), [...args, ROOT]);
}

/** The real disk, on a machine with no jars and an empty cache. */
export function diskHost(): Host {
  return { ...memoryHost(), files: nodeFileSystem };
}
