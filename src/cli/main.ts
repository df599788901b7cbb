#!/usr/bin/env node
import { createNodeHost } from '../node/host';
import { repeatCheck } from './repeated-check';
import { processTerminal } from './terminal';

async function main(args: readonly string[]): Promise<number> {
  const terminal = processTerminal();
  // The commands and their analysers are a bundle of their own, which a repeated check never loads.
  return repeatCheck(args, createNodeHost(), terminal) ?? (await import('./commands')).runCommand(args, terminal);
}

void main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
