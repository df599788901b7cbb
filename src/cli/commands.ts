import { createNodeHost } from '../node/host';
import { run } from './program';
import { recordCheck } from './repeated-check';
import type { Terminal } from './terminal';

/** Makes its own host, because only this bundle's `InputError` is the class that the analysers catch. */
export function runCommand(args: readonly string[], terminal: Terminal): Promise<number> {
  return recordCheck(args, createNodeHost(), terminal, run);
}
