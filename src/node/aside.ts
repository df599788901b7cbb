import { spawn } from 'node:child_process';
import os from 'node:os';
import type { Host } from '../model/host';
import { ANALYSERS } from '../service/analysers';
import { LanguageService } from '../service/language-service';
import { tuneForShortRun } from './engine-flags';
import { createNodeHost } from './host';

/** The first argument of a process that {@link asideRunner} starts. */
export const ASIDE = '--analyse-aside';

/**
 * `Host.analyseAside`, where there is a core for it. `entry` is a program that hands the arguments after {@link ASIDE} to
 * {@link analyseForCache}. A process, unlike a thread, gives all its memory back when it ends.
 */
export function asideRunner(entry: string): Host['analyseAside'] {
  if (os.availableParallelism() < 2) return undefined;
  return (analyser, root) =>
    new Promise((resolve) => {
      // Without it, an editor's executable would open a window.
      const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
      // If it fails, the cache stays empty and this process does the work, and reports the failure if it recurs.
      spawn(process.execPath, [entry, ASIDE, analyser, root], { env, stdio: 'ignore', windowsHide: true })
        .on('error', () => resolve())
        .on('exit', () => resolve());
    });
}

export async function analyseForCache([analyser, root]: readonly string[]): Promise<void> {
  if (root === undefined) return;
  tuneForShortRun();
  const kinds = ANALYSERS.filter(({ name }) => name === analyser);
  await new LanguageService(createNodeHost(), root, kinds).analyse();
}
