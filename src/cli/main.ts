#!/usr/bin/env node
import { createNodeHost } from '../node/host';
import { run } from './program';
import { processTerminal } from './terminal';

void run(process.argv.slice(2), createNodeHost(), processTerminal()).then((status) => {
  process.exitCode = status;
});
