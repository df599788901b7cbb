#!/usr/bin/env node
import path from 'node:path';
import { requireWithBytecode } from '../node/bytecode';
import { tuneForShortRun } from '../node/engine-flags';
import { createNodeHost } from '../node/host';
import type { DiskAnswers } from '../node/remembering-files';
import type * as Commands from './commands';
import { repeatCheck } from './repeated-check';
import { processTerminal } from './terminal';

async function main(args: readonly string[]): Promise<number> {
  const terminal = processTerminal();
  const answers: DiskAnswers = { stats: new Map(), lists: new Map() };
  const repeated = repeatCheck(args, createNodeHost(), terminal, answers);
  if (repeated !== undefined) return repeated;
  const { runCommand } = loadCommands();
  if (args[0] !== 'lsp') tuneForShortRun();
  return runCommand(args, terminal, __filename, answers);
}

/** The commands and their analysers are a bundle of their own, which a repeated check never loads. */
function loadCommands(): typeof Commands {
  return requireWithBytecode(path.join(__dirname, 'commands.js')) as typeof Commands;
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
